//! Reads a whole input file, within the limit on its size.

use std::fs::{File, Metadata};
use std::io::{self, Read};
use std::os::unix::fs::MetadataExt;

/// The most that is read from one file.
pub const SIZE_LIMIT: u64 = 256 << 20;

/// Tells whether two names are the same file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FileId {
    device: u64,
    inode: u64,
}

impl From<&Metadata> for FileId {
    fn from(metadata: &Metadata) -> Self {
        Self {
            device: metadata.dev(),
            inode: metadata.ino(),
        }
    }
}

/// Reads `file` to its end.
pub fn read(file: File) -> io::Result<(Vec<u8>, FileId)> {
    let too_large = || {
        let reason = format!("Larger than the limit of {} MiB", SIZE_LIMIT >> 20);
        io::Error::new(io::ErrorKind::FileTooLarge, reason)
    };
    let metadata = file.metadata()?;
    if metadata.len() > SIZE_LIMIT {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    // The spare byte lets one read take the whole file, and the next find its end.
    bytes.try_reserve_exact(metadata.len() as usize + 1)?;
    file.take(SIZE_LIMIT + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > SIZE_LIMIT {
        return Err(too_large());
    }
    Ok((bytes, FileId::from(&metadata)))
}
