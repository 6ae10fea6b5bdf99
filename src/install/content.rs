//! Tells files apart by what they hold, since a replaced file can keep its name and date.

use std::path::Path;
use std::{fmt, fs, io};

use memchr::memmem;
use os::OsBytes;
use sha2::{Digest, Sha256};

use super::error::{Error, Result};

/// What a directory entry holds. The text is a SHA-256 digest in hexadecimal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    Absent,
    File(String),
    /// The digest is that of the link's own text.
    Link(String),
}

impl Content {
    pub fn of(path: &Path) -> Result<Self> {
        let content = match path.symlink_metadata() {
            Ok(found) if found.is_file() => fs::read(path).map(|bytes| Self::File(digest(&bytes))),
            Ok(found) if found.is_symlink() => {
                fs::read_link(path).map(|target| Self::Link(digest(target.as_os_str().as_bytes())))
            }
            Ok(_) => return Err(Error::NotAFile(path.to_owned())),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Self::Absent),
            Err(error) => Err(error),
        };
        content.map_err(Error::at(path))
    }

    /// Reads what `Display` writes.
    pub fn parse(text: &str) -> Option<Self> {
        let is_digest = |hex: &str| hex.len() == 64 && hex.bytes().all(|b| b.is_ascii_hexdigit());
        match text.split_once(':') {
            Some(("file", hex)) if is_digest(hex) => Some(Self::File(hex.into())),
            Some(("link", hex)) if is_digest(hex) => Some(Self::Link(hex.into())),
            _ => (text == "none").then_some(Self::Absent),
        }
    }

    pub fn exists(&self) -> bool {
        *self != Self::Absent
    }
}

impl fmt::Display for Content {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Absent => write!(out, "none"),
            Self::File(hex) => write!(out, "file:{hex}"),
            Self::Link(hex) => write!(out, "link:{hex}"),
        }
    }
}

fn digest(bytes: &[u8]) -> String {
    let digest = Sha256::digest(bytes);
    digest.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Whether this is one of our programs, of any version: each holds these words of `--version`.
pub fn is_fontware(program: &Path) -> bool {
    program.is_file()
        && fs::read(program).is_ok_and(|bytes| memmem::find(&bytes, b"Part of fontware").is_some())
}
