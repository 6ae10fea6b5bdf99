//! The files of a font package, in a directory or a zip archive. An archive is never unpacked.

mod archive;
pub mod limits;

use std::ffi::OsStr;
use std::fmt::{self, Display};
use std::path::{Path, PathBuf};

use crate::os::OsBytes;
use crate::os::errors::strerror;
use crate::texmf::{disk, walk};
use archive::Archive;

/// A file that cannot be used, and why.
#[derive(Clone, Debug)]
pub struct Trouble(pub PathBuf, pub String);

impl Trouble {
    pub fn new(path: &Path, reason: impl Display) -> Self {
        Self(path.into(), reason.to_string())
    }
}

impl Display for Trouble {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {}", self.0.display(), self.1)
    }
}

pub struct Package {
    pub root: PathBuf,
    /// In the order of their paths.
    pub members: Vec<Member>,
    archive: Option<Archive>,
}

/// One file of a package.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Member {
    /// From the package's root.
    pub path: PathBuf,
    /// Its number in the archive.
    entry: usize,
}

impl Member {
    pub fn name(&self) -> &OsStr {
        self.path.file_name().unwrap_or_default()
    }

    pub fn stem(&self) -> &OsStr {
        self.path.file_stem().unwrap_or_default()
    }

    pub fn suffix(&self) -> &str {
        suffix_of(&self.path)
    }
}

/// Without its dot, and without the resolution in the suffix of a bitmap font.
pub fn suffix_of(path: &Path) -> &str {
    let suffix = path.extension().and_then(OsStr::to_str).unwrap_or_default();
    match suffix.trim_start_matches(|letter: char| letter.is_ascii_digit()) {
        bitmap @ ("pk" | "gf") => bitmap,
        _ => suffix,
    }
}

impl Package {
    /// Whether `path` is a directory or has the name of an archive.
    pub fn is_at(path: &Path) -> bool {
        path.is_dir() || suffix_of(path).eq_ignore_ascii_case("zip")
    }

    pub fn open(root: &Path) -> Result<Self, Trouble> {
        let (mut members, archive) = if root.is_dir() {
            (members_below(root)?, None)
        } else {
            let (archive, members) = Archive::open(root).map_err(|it| Trouble::new(root, it))?;
            (members, Some(archive))
        };
        members.retain(|member| !member.path.iter().any(is_hidden));
        members.sort();
        Ok(Self {
            root: root.into(),
            members,
            archive,
        })
    }

    /// The path by which a person finds the file.
    pub fn path_of(&self, member: &Member) -> PathBuf {
        self.root.join(&member.path)
    }

    pub fn read(&self, member: &Member) -> Result<Vec<u8>, Trouble> {
        let path = self.path_of(member);
        match &self.archive {
            Some(archive) => archive.read(member.entry).map_err(|it| Trouble(path, it)),
            None => read(&path),
        }
    }

    pub fn member_at(&self, path: &Path) -> Option<&Member> {
        let path = path.strip_prefix(&self.root).ok()?;
        let index = self
            .members
            .binary_search_by(|member| member.path.as_path().cmp(path));
        self.members.get(index.ok()?)
    }

    /// A file of the package or else of the disk, which must not be empty.
    pub fn read_path(&self, path: &Path) -> Result<Vec<u8>, String> {
        match self.archive.as_ref().zip(self.member_at(path)) {
            Some((archive, member)) => match archive.read(member.entry)? {
                bytes if bytes.is_empty() => Err(disk::EMPTY.into()),
                bytes => Ok(bytes),
            },
            None => disk::read_font(path),
        }
    }

    pub fn with_suffix<'a>(&'a self, suffixes: &[&str]) -> impl Iterator<Item = &'a Member> {
        (self.members.iter()).filter(|member| suffixes.contains(&member.suffix()))
    }
}

/// A whole file of the disk.
pub fn read(path: &Path) -> Result<Vec<u8>, Trouble> {
    disk::read(path).map_err(|reason| Trouble(path.into(), reason))
}

/// What version control and macOS leave among a package's files.
fn is_hidden(name: &OsStr) -> bool {
    name.as_bytes().starts_with(b".") || name == "__MACOSX"
}

/// A dead symlink is a member, which fails when it is read.
fn members_below(root: &Path) -> Result<Vec<Member>, Trouble> {
    let (mut members, mut trouble) = (Vec::new(), None);
    walk::files_below([root.into()], |path, error| {
        match error.filter(|_| path.is_dir()) {
            Some(error) => trouble = Some(Trouble::new(&path, strerror(error))),
            None => members.push(Member {
                path: path.strip_prefix(root).unwrap_or(&path).into(),
                entry: 0,
            }),
        }
    });
    trouble.map_or(Ok(members), Err)
}
