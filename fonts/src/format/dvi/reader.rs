//! Reads a DVI file through a small window, so that its size does not matter.
//!
//! Past the end, TeX Live's programs get 0 for a single unsigned byte, and 255 for each byte of
//! any other field. `dvitype` goes on with such values, so a read never fails here;
//! [`Reader::first_gap`] tells if one was made up.

use std::io::{self, Read, Seek, SeekFrom};

use super::command::Command;

/// The longest file that is read or written. The format's pointers end at 2 GiB.
pub const SIZE_LIMIT: i32 = 2047 << 20;

const WINDOW_SIZE: i32 = 1 << 14;

/// Where the bytes come from. It is asked to seek only if the [`Reader`] is.
pub trait Source: Read + Seek {}

impl<T: Read + Seek> Source for T {}

/// A position in a DVI file, or in a virtual font, which has the same commands.
pub struct Reader<'a> {
    source: &'a mut dyn Source,
    window: Vec<u8>,
    /// The position of the window's first byte.
    start: i32,
    /// The index in the window of the next byte. Made-up bytes take it past the end.
    next: usize,
    has_ended: bool,
    first_gap: Option<i32>,
    is_too_long: bool,
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a mut dyn Source) -> Self {
        Self {
            source,
            window: Vec::new(),
            start: 0,
            next: 0,
            has_ended: false,
            first_gap: None,
            is_too_long: false,
        }
    }

    #[inline]
    pub fn position(&self) -> i32 {
        self.start + self.next as i32
    }

    /// Where the first field begins that the file did not have in full, since the last seek.
    #[inline]
    pub fn first_gap(&self) -> Option<i32> {
        self.first_gap
    }

    /// How much of the file has been fetched: after a gap, all of it.
    pub fn fetched(&self) -> i32 {
        self.start + self.window.len() as i32
    }

    /// Whether the file only seemed to end, because it is past [`SIZE_LIMIT`].
    pub fn is_too_long(&self) -> bool {
        self.is_too_long
    }

    #[inline]
    pub fn is_at_end(&mut self) -> bool {
        self.next >= self.window.len() && !self.advance_window()
    }

    /// The size of the file, which fails for a pipe.
    pub fn length(&mut self) -> io::Result<i32> {
        let here = self.source.stream_position()?;
        let length = self.source.seek(SeekFrom::End(0))?;
        self.source.seek(SeekFrom::Start(here))?;
        if length > SIZE_LIMIT as u64 {
            self.is_too_long = true;
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        Ok(length as i32)
    }

    pub fn seek(&mut self, position: i32) -> io::Result<()> {
        let position = position.clamp(0, SIZE_LIMIT);
        if !(self.start..self.fetched()).contains(&position) {
            // Windows lie on a grid, so that going backwards reads each only once.
            self.start = position - position % WINDOW_SIZE;
            self.window.clear();
            self.source.seek(SeekFrom::Start(self.start as u64))?;
            self.has_ended = false;
        }
        self.next = (position - self.start) as usize;
        self.first_gap = None;
        Ok(())
    }

    /// An opcode and its first parameter.
    #[inline(always)]
    pub fn command(&mut self) -> Command {
        let opcode = self.byte();
        self.command_after(opcode)
    }

    /// The command whose opcode has just been read.
    #[inline(always)]
    pub fn command_after(&mut self, opcode: u8) -> Command {
        Command::with_parameter(opcode, |size, is_signed| match (size, is_signed) {
            (_, true) => self.signed(size),
            (1, _) => self.byte().into(),
            _ => self.unsigned(size),
        })
    }

    #[inline(always)]
    pub fn byte(&mut self) -> u8 {
        let Some(&byte) = self.window.get(self.next) else {
            return self.bytes(1).first().copied().unwrap_or(0);
        };
        self.next += 1;
        byte
    }

    /// A number of one to four bytes, which is signed only if it has all four.
    #[inline]
    pub fn unsigned(&mut self, size: u8) -> i32 {
        (self.leading(size) >> (32 - 8 * size)).cast_signed()
    }

    /// A two's complement number of one to four bytes.
    #[inline]
    pub fn signed(&mut self, size: u8) -> i32 {
        self.leading(size).cast_signed() >> (32 - 8 * size)
    }

    pub fn word(&mut self) -> i32 {
        self.signed(4)
    }

    /// The next bytes: at least one and at most `most`, or none at the end of the file.
    pub fn bytes(&mut self, most: usize) -> &[u8] {
        if self.is_at_end() {
            self.first_gap.get_or_insert(self.start + self.next as i32);
            return &[];
        }
        let first = self.next;
        self.next += most.min(self.window.len() - first);
        &self.window[first..self.next]
    }

    /// The next bytes, as far as they have been fetched.
    #[inline]
    pub fn at_hand(&self) -> &[u8] {
        self.window.get(self.next..).unwrap_or_default()
    }

    /// Goes past so many of those.
    #[inline]
    pub fn skip_at_hand(&mut self, count: usize) {
        self.next += count;
    }

    /// Gives `take` the next `count` bytes in pieces, and returns how many were not there.
    pub fn pieces(&mut self, mut count: usize, mut take: impl FnMut(&[u8])) -> usize {
        while count > 0
            && let piece @ [_, ..] = self.bytes(count)
        {
            count -= piece.len();
            take(piece);
        }
        count
    }

    /// A word that begins with the next `size` bytes.
    #[inline]
    fn leading(&mut self, size: u8) -> u32 {
        match self.at_hand().first_chunk() {
            Some(&word) => {
                self.next += usize::from(size);
                u32::from_be_bytes(word)
            }
            None => self.leading_at_edge(size.into()),
        }
    }

    #[cold]
    fn leading_at_edge(&mut self, size: usize) -> u32 {
        let (start, mut word) = (self.position(), [u8::MAX; 4]);
        for byte in &mut word[..size] {
            if self.is_at_end() {
                self.first_gap.get_or_insert(start);
            } else {
                *byte = self.window[self.next];
            }
            self.next += 1;
        }
        u32::from_be_bytes(word)
    }

    /// Moves the window on until it holds the next byte, if there is one.
    #[cold]
    fn advance_window(&mut self) -> bool {
        while self.next >= self.window.len() && !self.has_ended {
            self.start += self.window.len() as i32;
            self.next -= self.window.len();
            if self.window.len() < WINDOW_SIZE as usize {
                self.window = vec![0; WINDOW_SIZE as usize];
            }
            let count = loop {
                match self.source.read(&mut self.window) {
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                    // To TeX Live's programs, what cannot be read (a directory, say) has ended.
                    read => break read.unwrap_or(0),
                }
            };
            self.is_too_long |= self.start + count as i32 > SIZE_LIMIT;
            self.has_ended = count == 0 || self.is_too_long;
            self.window.truncate(if self.has_ended { 0 } else { count });
        }
        self.next < self.window.len()
    }
}
