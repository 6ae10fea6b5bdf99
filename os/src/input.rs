//! Reads an input file, within the limit on its size.

use std::fs::File;
use std::io::{self, Read};

use super::errors::no_such_file;
use super::{FileId, Status, streams};

/// The most that is read from one file.
pub const SIZE_LIMIT: u64 = 256 << 20;

/// An input file, of which the first part has been read.
pub struct Input {
    pub head: Vec<u8>,
    /// What follows, if anything does.
    pub tail: Option<io::Take<File>>,
    pub id: FileId,
}

impl Input {
    /// Reads `head_size` bytes of an ordinary file. Anything else is read to its end, since only
    /// that shows whether it is within the limit.
    pub fn new(file: File, head_size: u64) -> io::Result<Self> {
        let too_large = || {
            let reason = format!("Larger than the limit of {} MiB", SIZE_LIMIT >> 20);
            io::Error::new(io::ErrorKind::FileTooLarge, reason)
        };
        let status = identify(&file)?;
        let length = status.length().unwrap_or(0);
        if length > SIZE_LIMIT {
            return Err(too_large());
        }
        let has_tail = length > head_size;
        let mut head = Vec::new();
        // The spare byte lets one read take the whole file, and the next find its end.
        head.try_reserve_exact(length.min(head_size) as usize + 1)?;
        let most = if has_tail { head_size } else { SIZE_LIMIT + 1 };
        (&file).take(most).read_to_end(&mut head)?;
        if head.len() as u64 > SIZE_LIMIT {
            return Err(too_large());
        }
        Ok(Self {
            head,
            tail: has_tail.then(|| file.take(SIZE_LIMIT - head_size)),
            id: status.id(),
        })
    }
}

/// Fails for `/dev/stdin` if that is closed, as opening it would have without our stand-in.
pub fn identify(file: &File) -> io::Result<Status> {
    let status = Status::of_open(file)?;
    match streams::is_closed(status.id()) {
        true => Err(no_such_file()),
        false => Ok(status),
    }
}

/// Reads `file` to its end.
pub fn read(file: File) -> io::Result<(Vec<u8>, FileId)> {
    Input::new(file, SIZE_LIMIT).map(|input| (input.head, input.id))
}
