//! The lines and words of both kinds of file.

use super::{AfmFault, Complaint};
use crate::format::c_numbers::{scan_float, scan_integer};

/// With its line end, of which a CRLF counts as one byte.
const LONGEST_LINE: usize = 1024;

/// `afm2tfm` compares signed bytes with a space, so all beyond ASCII separates words.
pub fn is_blank(byte: u8) -> bool {
    byte.cast_signed() <= b' '.cast_signed()
}

/// A place in a file.
pub struct Lines<'a> {
    unread: &'a [u8],
    number: usize,
    line: &'a [u8],
    /// What is left of the line.
    pub rest: &'a [u8],
}

impl<'a> Lines<'a> {
    pub fn new(unread: &'a [u8]) -> Self {
        Self {
            unread,
            number: 0,
            line: &[],
            rest: &[],
        }
    }

    /// Goes to the next line, if there is one. A null byte hides the rest of its line.
    pub fn advance(&mut self) -> Result<bool, AfmFault> {
        let end = memchr::memchr2(b'\n', b'\r', self.unread);
        let length = end.map_or(self.unread.len(), |end| end + 1);
        self.number += usize::from(length > 0);
        if length > LONGEST_LINE {
            self.rest = self.line;
            return Err(AfmFault::LongLine);
        }
        let is_crlf = end.is_some_and(|end| self.unread[end..].starts_with(b"\r\n"));
        (self.line, self.unread) = self.unread.split_at(length + usize::from(is_crlf));
        if let Some(null) = memchr::memchr(0, self.line) {
            self.line = &self.line[..null];
        }
        self.rest = self.line;
        Ok(length > 0)
    }

    /// Puts `fault` at the present place.
    pub fn complaint(&self, fault: AfmFault) -> Complaint<'a> {
        Complaint {
            fault,
            line_number: self.number,
            line: self.line,
            column: self.line.len() - self.rest.len(),
        }
    }

    pub fn take_while(&mut self, belongs: impl Fn(u8) -> bool) -> &'a [u8] {
        let length = self.rest.iter().take_while(|&&byte| belongs(byte)).count();
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    /// Takes a word and the blanks after it. The first word of an indented line is thus empty.
    pub fn word(&mut self) -> &'a [u8] {
        let word = self.take_while(|byte| !is_blank(byte));
        self.take_while(is_blank);
        word
    }

    pub fn expect(&mut self, word: &'static str) -> Result<(), AfmFault> {
        match self.word() == word.as_bytes() {
            true => Ok(()),
            false => Err(AfmFault::Expected(word)),
        }
    }

    /// A fraction, or whatever else follows the digits, is ignored.
    pub fn integer(&mut self) -> Result<i32, AfmFault> {
        scan_integer(self.word()).ok_or(AfmFault::NoInteger)
    }

    pub fn float(&mut self) -> Result<f32, AfmFault> {
        scan_float(self.word()).ok_or(AfmFault::NoNumber)
    }
}
