//! Asking about files, and holding them open.

use std::fs::File;
use std::io::{self, Read};
use std::os::fd::AsRawFd;
use std::os::unix::fs::FileExt;
use std::time::{Duration, SystemTime};

use rustix::fs::{Access, FileType, Stat};
use rustix::io::Errno;

use super::names::as_path;

/// Tells a file from every other, whatever its names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileId(u64, u64);

/// What `stat` says of a file.
pub struct Status(Stat);

// The fields' types vary between systems.
#[allow(clippy::unnecessary_cast)]
impl Status {
    /// Follows symbolic links.
    pub fn of(name: &[u8]) -> Option<Self> {
        rustix::fs::stat(name).ok().map(Self)
    }

    pub fn id(&self) -> FileId {
        FileId(self.0.st_dev as u64, self.0.st_ino as u64)
    }

    fn kind(&self) -> FileType {
        FileType::from_raw_mode(self.0.st_mode)
    }

    pub fn is_folder(&self) -> bool {
        self.kind().is_dir()
    }

    /// Whether anybody may run it.
    pub fn is_program(&self) -> bool {
        !self.is_folder() && self.0.st_mode & 0o111 != 0
    }

    /// On most file systems, a folder with two hard links has no subfolders.
    pub fn has_two_links(&self) -> bool {
        self.0.st_nlink == 2
    }

    /// When its content or its permissions last changed.
    pub fn changed(&self) -> Option<SystemTime> {
        let seconds = Duration::from_secs(u64::try_from(self.0.st_ctime as i64).ok()?);
        let nanoseconds = Duration::from_nanos(self.0.st_ctime_nsec as u64);
        SystemTime::UNIX_EPOCH.checked_add(seconds.checked_add(nanoseconds)?)
    }
}

/// Whether two names lead to one file.
pub fn is_same_file(first: &[u8], second: &[u8]) -> bool {
    let id = |name| Status::of(name).map(|status| status.id());
    id(first).is_some_and(|first| Some(first) == id(second))
}

/// The reasons for not reading a file that a search acts on.
#[derive(Debug)]
pub enum Refusal {
    NameTooLong,
    Forbidden(io::Error),
}

/// Devices and pipes count as files.
pub fn is_readable_file(name: &[u8]) -> Result<bool, Refusal> {
    let status = rustix::fs::access(name, Access::READ_OK).and_then(|()| rustix::fs::stat(name));
    match status {
        Ok(status) => Ok(!Status(status).is_folder()),
        Err(Errno::NAMETOOLONG) => Err(Refusal::NameTooLong),
        Err(error @ Errno::ACCESS) => Err(Refusal::Forbidden(error.into())),
        Err(_) => Ok(false),
    }
}

pub fn open_for_appending(name: &[u8]) -> io::Result<File> {
    let mut options = File::options();
    off_the_streams(options.append(true).create(true).open(as_path(name))?)
}

/// A file that stays open must not take the place of a standard stream that is closed.
fn off_the_streams(file: File) -> io::Result<File> {
    match file.as_raw_fd() {
        0..=2 => Ok(rustix::io::fcntl_dupfd_cloexec(&file, 3)?.into()),
        _ => Ok(file),
    }
}

/// Leaves the low descriptors to the program, which may show their numbers, as upTeX does.
fn out_of_the_way(file: File) -> io::Result<File> {
    /// Past all that TeX can have open, yet within the table that a process starts with.
    const FIRST: i32 = 56;
    match rustix::io::fcntl_dupfd_cloexec(&file, FIRST) {
        Ok(moved) => Ok(moved.into()),
        Err(_) => off_the_streams(file),
    }
}

/// A file as it was when opened: neither a new file under its name nor an addition to it shows.
pub struct HeldFile {
    file: File,
    id: FileId,
    /// A pipe or a device has none, and can be read only once.
    length: Option<u64>,
}

impl HeldFile {
    pub fn open(name: &[u8]) -> io::Result<Self> {
        let file = out_of_the_way(File::open(as_path(name))?)?;
        let status = Status(rustix::fs::fstat(&file)?);
        Ok(Self {
            file,
            id: status.id(),
            length: status.kind().is_file().then_some(status.0.st_size as u64),
        })
    }

    pub fn length(&self) -> Option<u64> {
        self.length
    }

    /// A C program may close descriptors that it did not open, and reuse their numbers.
    pub fn is_still_held(&self) -> bool {
        rustix::fs::fstat(&self.file).is_ok_and(|status| Status(status).id() == self.id)
    }

    /// Reads from the start. It leaves the descriptor's offset alone, which a forked child shares.
    pub fn reader(&self) -> impl Read + '_ {
        Reader {
            held: self,
            offset: 0,
        }
    }
}

struct Reader<'a> {
    held: &'a HeldFile,
    offset: u64,
}

impl Read for Reader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(length) = self.held.length else {
            return (&self.held.file).read(buffer);
        };
        let count = match (length - self.offset).min(buffer.len() as u64) as usize {
            0 => 0,
            wanted => self.held.file.read_at(&mut buffer[..wanted], self.offset)?,
        };
        self.offset += count as u64;
        Ok(count)
    }
}
