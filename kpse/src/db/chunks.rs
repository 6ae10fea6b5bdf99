//! Reading ls-R piece by piece, in whole lines.

use std::io::{self, Read};
use std::ops::ControlFlow;

use crate::base::limits;
use crate::base::text::{self, Marks};

/// Small enough to stay in the processor's cache and to touch few fresh pages.
pub(super) const CHUNK_BYTES: usize = 32 << 10;

/// Takes a run of whole lines, which begins and ends with a line feed and is free of NUL and CR.
pub(super) type Visit<'a> = &'a mut dyn FnMut(&[u8]) -> ControlFlow<()>;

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

    pub(super) fn read(&mut self, mut source: impl Read, visit: Visit<'_>) -> io::Result<()> {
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

    fn read_plain(&mut self, source: &mut dyn Read, visit: Visit<'_>) -> io::Result<()> {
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
                if visit(&self.buffer[..=fresh + last]).is_break() {
                    return Ok(());
                }
                self.buffer.copy_within(fresh + last..filled, 0);
                filled -= fresh + last;
            }
        }
        if filled > 1 {
            self.buffer[filled] = b'\n';
            let _ = visit(&self.buffer[..=filled]);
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
