//! Opening an output, without touching it.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use os::errors::no_such_file;
use os::replacing::{Audience, nameless};
use os::{FileId, Status, streams};

use super::names::{folder_of, follow_links, shares_a_descriptor, would_coincide};

/// A place that has been found writable, and is still untouched.
pub struct Output {
    pub(super) path: PathBuf,
    pub(super) place: Place,
}

pub(super) enum Place {
    /// No file has the name `target` yet.
    Vacant {
        target: PathBuf,
        /// The file that showed that one can be made.
        nameless: Option<File>,
    },
    /// An ordinary file.
    Taken { file: File, old: Box<Status> },
    /// A device, a pipe, or a descriptor that is shared with the caller.
    Stream(File),
}

impl Output {
    /// Fails where C's `fopen` for writing would, and with the same error.
    pub fn open(path: &Path) -> io::Result<Self> {
        let is_missing = fs::metadata(path).is_err_and(|e| e.kind() == io::ErrorKind::NotFound);
        let place = match is_missing.then(|| follow_links(path)).flatten() {
            Some(target) => Place::vacant(target)?,
            None => Place::existing(path)?,
        };
        let path = path.to_owned();
        Ok(Self { path, place })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The ordinary file that saving would overwrite.
    pub fn replaces(&self) -> Option<FileId> {
        match &self.place {
            Place::Taken { old, .. } => Some(old.id()),
            _ => None,
        }
    }

    /// Whether saving both would leave only one.
    pub fn collides_with(&self, other: &Self) -> bool {
        match (&self.place, &other.place) {
            (Place::Vacant { target: a, .. }, Place::Vacant { target: b, .. }) => {
                would_coincide(a, b)
            }
            _ => self.replaces().is_some() && self.replaces() == other.replaces(),
        }
    }
}

impl Place {
    /// Only making a file tells for certain whether one can be made, and if not, why.
    fn vacant(target: PathBuf) -> io::Result<Self> {
        let nameless = nameless(folder_of(&target), Audience::Usual);
        if nameless.is_none() {
            match File::create_new(&target).map(drop) {
                Ok(()) if fs::remove_file(&target).is_ok() => {}
                Err(error) if error.kind() != io::ErrorKind::AlreadyExists => return Err(error),
                _ => return Self::existing(&target),
            }
        }
        Ok(Self::Vacant { target, nameless })
    }

    /// `fopen`'s call, less the truncation. Asking to create decides the error for `FILE/`, and
    /// lets the system refuse a stranger's file in `/tmp` (`fs.protected_regular`).
    fn existing(path: &Path) -> io::Result<Self> {
        let mut options = File::options();
        let file = (options.write(true).create(true).truncate(false)).open(path)?;
        let old = Box::new(Status::of_open(&file)?);
        if old.length().is_some() && !shares_a_descriptor(path) {
            Ok(Self::Taken { file, old })
        } else if streams::is_closed(old.id()) {
            Err(no_such_file())
        } else {
            Ok(Self::Stream(file))
        }
    }
}
