//! Output files that are written whole or not at all.
//!
//! New content goes to a new file beside the target, which is then renamed over it. Where a
//! rename would change more than the content (hard links, another owner, a read-only folder,
//! a mount point), the file is overwritten in place; devices and pipes are simply written to.

mod in_place;
mod replacement;

use std::fs::{self, File, Metadata};
use std::io::{self, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use rustix::fs::{Access, AtFlags, CWD};
use rustix::io::Errno;
use rustix::process::{Resource, getrlimit};

use super::input::FileId;
use crate::os::OsBytes;
use replacement::Replacement;

/// A place that has been found writable, and is still untouched.
#[derive(Debug)]
pub struct Output {
    path: PathBuf,
    /// Where symbolic links lead; `None` for a name of an open file, like `/dev/stdout`.
    target: Option<PathBuf>,
    existing: Option<(File, Metadata)>,
}

/// An [`Output`] and its content, one step from being saved.
pub struct Staged<'a> {
    output: Output,
    bytes: &'a [u8],
    replacement: Option<Replacement>,
}

impl Output {
    /// Fails where C's `fopen` for writing would, and with the same error.
    pub fn open(path: &Path) -> io::Result<Self> {
        let target = follow_links(path);
        let existing = match File::options().write(true).open(path) {
            Ok(file) => Some(file.metadata().map(|metadata| (file, metadata))?),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                check_creatable(target.as_deref().ok_or(error)?)?;
                None
            }
            Err(error) => return Err(error),
        };
        Ok(Self {
            path: path.to_owned(),
            target,
            existing,
        })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The ordinary file that saving would overwrite.
    pub fn replaces(&self) -> Option<FileId> {
        let (_, metadata) = self.existing.as_ref()?;
        metadata.is_file().then(|| metadata.into())
    }

    /// Whether saving both would leave only one.
    pub fn collides_with(&self, other: &Self) -> bool {
        let place = |output: &Self| {
            let target = output
                .target
                .as_deref()
                .filter(|_| output.existing.is_none())?;
            Some((
                FileId::from(&folder_of(target).metadata().ok()?),
                target.file_name()?.to_owned(),
            ))
        };
        match self.replaces() {
            Some(file) => other.replaces() == Some(file),
            None => place(self).is_some_and(|own| place(other) == Some(own)),
        }
    }

    /// Does all the work that can be done without touching the target.
    pub fn stage(self, bytes: &[u8]) -> io::Result<Staged<'_>> {
        if self.existing.is_none() || self.replaces().is_some() {
            check_size_limit(bytes.len())?;
        }
        let mut replacement = match (&self.target, &self.existing) {
            (Some(target), None) => Some(Replacement::new(target)?),
            (Some(target), Some((file, old))) if old.is_file() && old.nlink() == 1 => {
                Replacement::like(target, file, old).ok()
            }
            _ => None,
        };
        if let Some(replacement) = &mut replacement {
            replacement.file.write_all(bytes)?;
        }
        Ok(Staged {
            output: self,
            bytes,
            replacement,
        })
    }
}

impl Staged<'_> {
    /// Whether the content is on the disk already, so that [`Staged::commit`] can hardly fail.
    pub fn is_complete(&self) -> bool {
        self.replacement.is_some()
    }

    pub fn commit(self) -> io::Result<()> {
        let Output { path, existing, .. } = self.output;
        match (self.replacement.map(Replacement::install), existing) {
            (Some(Ok(())), _) => Ok(()),
            (_, Some((file, old))) if old.is_file() => {
                in_place::overwrite(&file, &path, self.bytes)
            }
            (_, Some((mut stream, _))) => stream.write_all(self.bytes),
            (failed, None) => failed.unwrap_or(Err(Errno::NOENT.into())),
        }
    }
}

/// The name that `path` finally stands for, unless that is an open file descriptor.
fn follow_links(path: &Path) -> Option<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let Ok(link) = fs::read_link(&path) else {
            return (!path.as_os_str().is_empty() && !path.starts_with("/dev/fd")).then_some(path);
        };
        if folder_of(&path).canonicalize().ok()?.starts_with("/proc") {
            break;
        }
        path = folder_of(&path).join(link);
    }
    None
}

fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

fn check_creatable(path: &Path) -> io::Result<()> {
    rustix::fs::accessat(CWD, folder_of(path), Access::WRITE_OK, AtFlags::EACCESS)?;
    if path.as_os_str().as_bytes().ends_with(b"/") {
        Err(Errno::ISDIR.into())
    } else {
        Ok(())
    }
}

/// Past `ulimit -f` the kernel would kill the process in mid-write, so ask first.
fn check_size_limit(size: usize) -> io::Result<()> {
    match getrlimit(Resource::Fsize).current {
        Some(limit) if size as u64 > limit => Err(Errno::FBIG.into()),
        _ => Ok(()),
    }
}
