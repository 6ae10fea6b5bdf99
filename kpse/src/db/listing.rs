//! One ls-R file: its syntax, and reading it piece by piece.
//!
//! A line such as `./fonts/tfm:` is a heading, and the lines under it are that folder's entries.

use std::fs::File;
use std::io::{self, Read};
use std::sync::OnceLock;

use crate::bytes::{as_path, is_explicit};
use crate::text::{self, Marks};
use crate::{Error, Result, limits};

/// Small enough to stay in the processor's cache and to touch few fresh pages.
pub(super) const CHUNK_BYTES: usize = 32 << 10;

pub(super) struct Listing {
    pub(super) file: Vec<u8>,
    /// Whether it has any entry; known once it has been read.
    pub(super) is_usable: OnceLock<bool>,
}

pub(super) fn is_heading(line: &[u8]) -> bool {
    line.ends_with(b":") && is_explicit(line)
}

pub(super) fn is_entry(line: &[u8]) -> bool {
    !matches!(line, b"" | b"." | b"..") && !is_heading(line)
}

/// Whether a heading names a folder with no hidden component. Other folders' entries are ignored.
pub(super) fn is_visible(heading: &[u8]) -> bool {
    !memchr::memchr_iter(b'.', heading)
        .any(|dot| heading[..dot].ends_with(b"/") && !heading[dot + 1..].starts_with(b"/"))
}

impl Listing {
    pub(super) fn new(file: Vec<u8>) -> Self {
        Self {
            file,
            is_usable: OnceLock::new(),
        }
    }

    /// The folder that it describes, with a final slash.
    pub(super) fn root(&self) -> &[u8] {
        &self.file[..self.file.len().saturating_sub("ls-R".len())]
    }

    /// The folder that a heading names, with a final slash.
    pub(super) fn folder(&self, heading: &[u8]) -> Vec<u8> {
        match heading.strip_suffix(b":").unwrap_or(heading) {
            [b'.', _, relative @ ..] => [self.root(), relative, b"/"].concat(),
            absolute => [absolute, b"/"].concat(),
        }
    }

    pub(super) fn size(&self) -> usize {
        let size = as_path(&self.file)
            .metadata()
            .map_or(0, |found| found.len());
        size.min(limits::DATABASE_BYTES as u64) as usize
    }
}

/// Reads ls-R files in chunks. Unlike a memory map, this survives a file being rewritten.
pub(super) struct ChunkReader {
    buffer: Vec<u8>,
    marks: Marks,
    bytes_left: usize,
}

impl ChunkReader {
    pub(super) fn new(marks: Marks, chunk_bytes: usize) -> Self {
        Self {
            buffer: vec![0; 1 + chunk_bytes.max(text::UTF8_MARK.len())],
            marks,
            bytes_left: limits::DATABASE_BYTES,
        }
    }

    /// Gives `visit` runs of whole lines, each run beginning and ending with a line feed,
    /// and free of NUL and CR. A file that can no longer be opened counts as empty.
    pub(super) fn read(&mut self, listing: &Listing, visit: &mut dyn FnMut(&[u8])) -> Result<()> {
        let path = as_path(&listing.file);
        let Ok(file) = File::open(path) else {
            return Ok(());
        };
        if file
            .metadata()
            .is_ok_and(|found| found.len() > self.bytes_left as u64)
        {
            return Err(Error::FileTooLarge(path.into()));
        }
        self.read_marked(file, visit)
            .map_err(|error| match error.kind() {
                io::ErrorKind::FileTooLarge => Error::FileTooLarge(path.into()),
                _ => Error::unreadable(path, &error),
            })
    }

    pub(super) fn read_marked(
        &mut self,
        mut source: impl Read,
        visit: &mut dyn FnMut(&[u8]),
    ) -> io::Result<()> {
        let mut start = Vec::new();
        if self.marks == Marks::Honoured {
            source
                .by_ref()
                .take(text::UTF8_MARK.len() as u64)
                .read_to_end(&mut start)?;
            if text::is_utf16(&start) {
                source
                    .by_ref()
                    .take(self.bytes_left as u64)
                    .read_to_end(&mut start)?;
            }
            start = text::decode(start);
        }
        self.read_plain(&mut start.as_slice().chain(source), visit)
    }

    fn read_plain(
        &mut self,
        source: &mut dyn Read,
        visit: &mut dyn FnMut(&[u8]),
    ) -> io::Result<()> {
        // The buffer always begins with the line feed before its first line.
        self.buffer[0] = b'\n';
        let mut filled = 1;
        loop {
            if filled > limits::DATABASE_LINE_BYTES {
                return Err(io::ErrorKind::FileTooLarge.into());
            }
            if filled == self.buffer.len() {
                self.buffer.resize(2 * filled, 0);
            }
            let count = match source.read(&mut self.buffer[filled..]) {
                Ok(0) => break,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                result => result?,
            };
            self.bytes_left = self
                .bytes_left
                .checked_sub(count)
                .ok_or(io::ErrorKind::FileTooLarge)?;
            let fresh = filled;
            filled += clean(&mut self.buffer[fresh..fresh + count]);
            if let Some(last) = memchr::memrchr(b'\n', &self.buffer[fresh..filled]) {
                visit(&self.buffer[..=fresh + last]);
                self.buffer.copy_within(fresh + last..filled, 0);
                filled -= fresh + last;
            }
        }
        if filled > 1 {
            self.buffer[filled] = b'\n';
            visit(&self.buffer[..=filled]);
        }
        Ok(())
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
