//! The files of a font package, in a directory or a zip archive. An archive is never unpacked.

mod archive;

use std::ffi::OsStr;
use std::fmt::Display;
use std::io::{BufReader, Cursor};
use std::path::{Path, PathBuf};

use os::OsBytes;
use os::errors::strerror;

use self::archive::Archive;
use super::disk::Disk;
use crate::read::FileKind;

/// A file that cannot be used, and why.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}: {}", .0.display(), .1)]
pub struct Trouble(pub PathBuf, pub String);

impl Trouble {
    pub fn new(path: &Path, reason: impl Display) -> Self {
        Self(path.into(), reason.to_string())
    }
}

pub struct Package {
    pub root: PathBuf,
    /// In the order of their paths.
    pub members: Vec<Member>,
    archive: Option<Archive>,
    disk: Disk,
}

/// One file of a package.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Member {
    /// From the package's root.
    pub path: PathBuf,
    pub kind: FileKind,
    /// Its number in the archive.
    entry: usize,
}

impl Member {
    fn new(path: PathBuf, entry: usize) -> Self {
        Self {
            kind: FileKind::of(&path),
            path,
            entry,
        }
    }

    pub fn name(&self) -> &OsStr {
        self.path.file_name().unwrap_or_default()
    }

    pub fn stem(&self) -> &OsStr {
        self.path.file_stem().unwrap_or_default()
    }
}

impl Package {
    /// Whether `path` is a directory or has the name of an archive.
    pub fn is_at(path: &Path, disk: &Disk) -> bool {
        disk.is_dir(path) || FileKind::of(path) == FileKind::Zip
    }

    pub fn open(root: &Path, disk: &Disk) -> Result<Self, Trouble> {
        let (members, archive) = if disk.is_dir(root) {
            (members_below(root, disk)?, None)
        } else {
            let opened = disk
                .open(root)
                .and_then(|file| Archive::open(Box::new(BufReader::new(file))));
            let (archive, members) = opened.map_err(|it| Trouble::new(root, it))?;
            (members, Some(archive))
        };
        Ok(Self::new(root, members, archive, disk))
    }

    /// The package in a member that is an archive.
    pub fn open_inner(&self, member: &Member) -> Result<Self, Trouble> {
        let (root, bytes) = (self.path_of(member), Cursor::new(self.read(member)?));
        let (archive, members) =
            Archive::open(Box::new(bytes)).map_err(|it| Trouble::new(&root, it))?;
        Ok(Self::new(&root, members, Some(archive), &self.disk))
    }

    fn new(root: &Path, mut members: Vec<Member>, archive: Option<Archive>, disk: &Disk) -> Self {
        members.retain(|member| !member.path.iter().any(is_hidden));
        members.sort();
        Self {
            root: root.into(),
            members,
            archive,
            disk: disk.clone(),
        }
    }

    pub fn is_archive(&self) -> bool {
        self.archive.is_some()
    }

    /// The path by which a person finds the file.
    pub fn path_of(&self, member: &Member) -> PathBuf {
        self.root.join(&member.path)
    }

    pub fn read(&self, member: &Member) -> Result<Vec<u8>, Trouble> {
        let path = self.path_of(member);
        match &self.archive {
            Some(archive) => archive.read(member.entry).map_err(|it| Trouble(path, it)),
            None => self.disk.read_named(&path),
        }
    }

    pub fn member_at(&self, path: &Path) -> Option<&Member> {
        let path = path.strip_prefix(&self.root).ok()?;
        let index = self
            .members
            .binary_search_by(|member| member.path.as_path().cmp(path));
        self.members.get(index.ok()?)
    }

    pub fn of_kinds<'a>(&'a self, kinds: &[FileKind]) -> impl Iterator<Item = &'a Member> {
        self.members
            .iter()
            .filter(|member| kinds.contains(&member.kind))
    }
}

impl Disk {
    /// Like [`read`](Self::read), for a file that a person has named.
    pub fn read_named(&self, path: &Path) -> Result<Vec<u8>, Trouble> {
        self.read(path)
            .map_err(|reason| Trouble(path.into(), reason))
    }
}

/// What version control and macOS leave among a package's files.
fn is_hidden(name: &OsStr) -> bool {
    name.as_bytes().starts_with(b".") || name == "__MACOSX"
}

/// A dead symlink is a member, which fails when it is read.
fn members_below(root: &Path, disk: &Disk) -> Result<Vec<Member>, Trouble> {
    let (mut members, mut trouble) = (Vec::new(), None);
    disk.files_below([root.into()], |path, error| {
        match error.filter(|_| disk.is_dir(&path)) {
            Some(error) => trouble = Some(Trouble::new(&path, strerror(error))),
            None => members.push(Member::new(
                path.strip_prefix(root).unwrap_or(&path).into(),
                0,
            )),
        }
    });
    trouble.map_or(Ok(members), Err)
}
