//! The stored record of an installation. Every version ever written must stay readable.

use std::fmt;
use std::path::Path;

use super::content::Content;
use super::error::{Error, Result};

const HEADING: &str = "fontware install record, version ";
const VERSION: u32 = 1;
/// Without this last line, a record cut off after a whole line would pass for complete.
const END: &str = "end";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Record(pub Vec<Entry>);

/// The file that had a program's name before the installation, and the file that we put there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub name: String,
    pub original: Content,
    pub ours: Content,
}

impl Record {
    /// `path` is only for messages.
    pub fn parse(text: &str, path: &Path) -> Result<Self> {
        let damaged = || Error::DamagedRecord(path.to_owned());
        let mut lines = text.lines();
        let version = lines.next().and_then(|line| line.strip_prefix(HEADING));
        match version.and_then(|number| number.parse().ok()) {
            Some(VERSION) if lines.next_back() == Some(END) => {
                let entries: Option<_> = lines.map(Entry::parse).collect();
                entries.map(Self).ok_or_else(damaged)
            }
            Some(version) if version > VERSION => Err(Error::NewerRecord(path.into(), version)),
            _ => Err(damaged()),
        }
    }

    /// Whether any program was put aside, which `--user` never does.
    pub fn has_originals(&self) -> bool {
        self.0.iter().any(|entry| entry.original.exists())
    }
}

impl Entry {
    fn parse(line: &str) -> Option<Self> {
        let [name, original, ours] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            return None;
        };
        // A name must not lead out of the directory.
        let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric());
        is_plain.then_some(Self {
            name: name.into(),
            original: Content::parse(original)?,
            ours: Content::parse(ours)?,
        })
    }
}

impl fmt::Display for Record {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "{HEADING}{VERSION}")?;
        for entry in &self.0 {
            writeln!(out, "{} {} {}", entry.name, entry.original, entry.ours)?;
        }
        writeln!(out, "{END}")
    }
}
