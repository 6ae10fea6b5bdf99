//! A copy of one version of an ls-R, which nothing that happens to the file can change.
//!
//! fmtutil rewrites ls-R in place, as does `ls -LAR ./ >ls-R`, so neither an open descriptor nor a
//! memory map would do. A C program may also close descriptors that it did not open.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::ops::Deref;

use crate::base::text::{self, Reading};
use crate::os::{LargeBuffer, Status, large_buffer};

/// How often a file is read while someone keeps writing to it. The last reading stands.
const ATTEMPTS: usize = 4;

/// The text of an ls-R. It begins and ends with a line feed, and is free of NUL and CR.
pub(super) struct Snapshot {
    buffer: LargeBuffer,
    length: usize,
}

impl Deref for Snapshot {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.buffer[..self.length]
    }
}

impl Snapshot {
    /// Copies a file of at most `limit` bytes.
    pub(super) fn of_file(mut file: File, reading: Reading, limit: usize) -> io::Result<Self> {
        for _ in 1..ATTEMPTS {
            let before = Status::of_open(&file)?;
            let Some(size) = before.length() else {
                break;
            };
            let size = usize::try_from(size).ok().filter(|&size| size <= limit);
            let mut copy = Self::with_room(size.ok_or(io::ErrorKind::FileTooLarge)?)?;
            let is_whole = file.read_exact(copy.content()).is_ok() && file.read(&mut [0])? == 0;
            if is_whole && Status::of_open(&file)?.changed() == before.changed() {
                return copy.cleaned(reading);
            }
            file.rewind()?;
        }
        Self::of_bytes(&text::read_to_limit(file, limit)?, reading)
    }

    pub(super) fn of_bytes(bytes: &[u8], reading: Reading) -> io::Result<Self> {
        Self::holding(bytes)?.cleaned(reading)
    }

    /// Makes all letters small.
    pub(super) fn fold_case(&mut self) {
        self.content().make_ascii_lowercase();
    }

    fn holding(bytes: &[u8]) -> io::Result<Self> {
        let mut copy = Self::with_room(bytes.len())?;
        copy.content().copy_from_slice(bytes);
        Ok(copy)
    }

    /// Room for a file's content between two line feeds.
    fn with_room(size: usize) -> io::Result<Self> {
        let length = size + 2;
        let mut buffer = large_buffer(length)?;
        (buffer[0], buffer[length - 1]) = (b'\n', b'\n');
        Ok(Self { buffer, length })
    }

    fn content(&mut self) -> &mut [u8] {
        &mut self.buffer[1..self.length - 1]
    }

    fn cleaned(mut self, reading: Reading) -> io::Result<Self> {
        if let Some(text) = reading.converted(self.content()) {
            self = Self::holding(&text)?;
        }
        self.length = clean(&mut self.buffer[..self.length]);
        Ok(self)
    }
}

/// Drops NULs and turns CRs into line feeds, in place. Returns the new length.
fn clean(bytes: &mut [u8]) -> usize {
    let Some(first) = memchr::memchr2(0, b'\r', bytes) else {
        return bytes.len();
    };
    let mut kept = first;
    for at in first..bytes.len() {
        let byte = bytes[at];
        bytes[kept] = if byte == b'\r' { b'\n' } else { byte };
        kept += usize::from(byte != 0);
    }
    kept
}
