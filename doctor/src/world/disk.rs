//! The files of the machine, as they are named from one directory.
#![allow(clippy::disallowed_methods)]

use std::borrow::Cow;
use std::ffi::OsStr;
use std::fs::File;
use std::path::{Path, PathBuf};

use kpse::internals::Directory;
use os::errors::strerror;
use os::files::may;
use os::{OsBytes, Right, input};

pub const EMPTY: &str = "The file is empty";

#[derive(Clone, Default)]
pub struct Disk(pub(in crate::world) Directory);

impl Disk {
    /// The name by which this process reaches a file.
    pub fn at<'a>(&self, path: &'a Path) -> Cow<'a, Path> {
        self.0.path_to(path)
    }

    /// The way back from [`at`](Self::at), for a file that was met below `root`.
    pub(super) fn name_below(&self, root: &Path, reached: PathBuf) -> PathBuf {
        match self.at(root) {
            Cow::Owned(start) => reached
                .strip_prefix(start)
                .map_or(root.into(), |rest| root.join(rest)),
            Cow::Borrowed(_) => reached,
        }
    }

    /// The whole file, or the reason in the system's words.
    pub fn read(&self, path: &Path) -> Result<Vec<u8>, String> {
        let read = File::open(self.at(path)).and_then(input::read);
        let (bytes, _) = read.map_err(|error| strerror(&error))?;
        super::limits::admit(path, &bytes).map(|()| bytes)
    }

    pub fn open(&self, path: &Path) -> Result<File, String> {
        File::open(self.at(path)).map_err(|error| strerror(&error))
    }

    /// What is in a directory, in no order.
    pub fn entries(&self, directory: &Path) -> Vec<PathBuf> {
        let entries = self.at(directory).read_dir();
        let entries = entries.into_iter().flatten().flatten();
        entries
            .map(|entry| directory.join(entry.file_name()))
            .collect()
    }

    pub fn exists(&self, path: &Path) -> bool {
        self.at(path).exists()
    }

    pub fn is_file(&self, path: &Path) -> bool {
        self.at(path).is_file()
    }

    pub fn is_dir(&self, path: &Path) -> bool {
        self.at(path).is_dir()
    }

    /// Whether anything has this name, be it only a broken symlink.
    pub fn is_taken(&self, path: &Path) -> bool {
        self.at(path).symlink_metadata().is_ok()
    }

    pub fn is_broken_link(&self, path: &Path) -> bool {
        self.at(path).is_symlink() && !self.exists(path)
    }

    pub fn may_read(&self, path: &Path) -> bool {
        may(Right::Read, &self.at(path))
    }

    pub fn may_write(&self, path: &Path) -> bool {
        may(Right::Write, &self.at(path))
    }

    /// Whether this user may run a program, or enter a directory.
    pub fn may_run(&self, path: &Path) -> bool {
        may(Right::Run, &self.at(path))
    }

    /// `directory`, or the nearest above it that exists, if this user may not write there.
    pub fn closed(&self, directory: &Path) -> Option<PathBuf> {
        let nearest = directory.ancestors().find(|place| self.exists(place))?;
        let is_open = self.may_write(nearest) && (self.is_file(nearest) || self.may_run(nearest));
        (!is_open).then(|| nearest.into())
    }
}

pub fn not_empty<T: AsRef<[u8]>>(bytes: T) -> Result<T, String> {
    match bytes.as_ref() {
        [] => Err(EMPTY.into()),
        _ => Ok(bytes),
    }
}

/// The directory at which a path element starts, and whether it goes on with `//`.
pub fn start_of(element: &OsStr) -> (&Path, bool) {
    let element = element.as_bytes();
    let element = element.strip_prefix(b"!!").unwrap_or(element);
    let is_inner_pair = |at: &usize| element[*at..].starts_with(b"//") && element[*at - 1] != b'/';
    let wildcard = (1..element.len()).find(is_inner_pair);
    let start = &element[..wildcard.unwrap_or(element.len())];
    (Path::new(OsStr::from_bytes(start)), wildcard.is_some())
}
