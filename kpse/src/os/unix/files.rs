//! Asking about files.

use std::fs::File;
use std::io;
use std::os::fd::AsRawFd;
use std::time::{Duration, SystemTime};

use rustix::fs::{Access, FileType, Stat};
use rustix::io::Errno;

use crate::os::{FileId, Refusal};

/// What `stat` says of a file.
pub struct Status(Stat);

// The fields' types vary between systems.
#[allow(clippy::unnecessary_cast)]
impl Status {
    /// Follows symbolic links.
    pub fn of(name: &[u8]) -> io::Result<Self> {
        Ok(Self(rustix::fs::stat(name)?))
    }

    /// That of an open file.
    pub fn of_open(file: &File) -> io::Result<Self> {
        Ok(Self(rustix::fs::fstat(file)?))
    }

    /// Its identity.
    pub fn id(&self) -> FileId {
        FileId(self.0.st_dev as u64, self.0.st_ino as u64)
    }

    fn kind(&self) -> FileType {
        FileType::from_raw_mode(self.0.st_mode)
    }

    /// Whether it is a directory.
    pub fn is_folder(&self) -> bool {
        self.kind().is_dir()
    }

    pub(crate) fn is_pipe(&self) -> bool {
        self.kind().is_fifo()
    }

    /// A pipe or a device has none.
    pub fn length(&self) -> Option<u64> {
        self.kind().is_file().then_some(self.0.st_size as u64)
    }

    /// Whether anybody may run it.
    pub fn is_program(&self) -> bool {
        !self.is_folder() && self.0.st_mode & 0o111 != 0
    }

    /// On most file systems, a directory with two hard links has no subdirectories.
    pub fn has_two_links(&self) -> bool {
        self.0.st_nlink == 2
    }

    /// Whether a file has hard links.
    pub fn has_other_names(&self) -> bool {
        self.0.st_nlink != 1
    }

    /// When its content or its permissions last changed.
    pub fn changed(&self) -> Option<SystemTime> {
        let seconds = Duration::from_secs(u64::try_from(self.0.st_ctime as i64).ok()?);
        let nanoseconds = Duration::from_nanos(self.0.st_ctime_nsec as u64);
        SystemTime::UNIX_EPOCH.checked_add(seconds.checked_add(nanoseconds)?)
    }
}

/// Devices and pipes count as files, and a directory does not.
pub fn is_readable_file(name: &[u8]) -> io::Result<bool> {
    rustix::fs::access(name, Access::READ_OK)?;
    Ok(!Status::of(name)?.is_folder())
}

impl Refusal {
    pub fn of(error: &io::Error) -> Option<Self> {
        match Errno::from_io_error(error)? {
            Errno::NAMETOOLONG => Some(Self::NameTooLong),
            Errno::ACCESS => Some(Self::Forbidden),
            _ => None,
        }
    }
}

/// A file that stays open must not take the place of a standard stream that is closed.
pub fn off_the_streams(file: File) -> io::Result<File> {
    match file.as_raw_fd() {
        0..=2 => Ok(rustix::io::fcntl_dupfd_cloexec(&file, 3)?.into()),
        _ => Ok(file),
    }
}
