//! A text as the originals see it: a window on one line, or on a piece of a very long one.
//!
//! A line ends in a blank that the file does not have. After the last line comes an endless
//! supply of `)`, which closes whatever is open.

/// The longest piece of a line that a message shows.
const WINDOW: usize = 2998;

/// Where an error was found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    pub line: usize,
    /// The window's text, split at the error.
    pub read: Vec<u8>,
    pub unread: Vec<u8>,
    pub starts_line: bool,
    pub ends_line: bool,
}

pub struct Lines<'a> {
    window: &'a [u8],
    rest: &'a [u8],
    /// The index of the next byte. It is -1 after stepping back from the start of the window,
    /// where the originals find a zero byte.
    position: isize,
    /// The window's length, with the blank that ends a line.
    end: isize,
    number: usize,
    pub starts_line: bool,
    pub ends_line: bool,
    pub is_exhausted: bool,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self {
            window: &[],
            rest: text,
            position: 0,
            end: 0,
            number: 0,
            starts_line: true,
            ends_line: true,
            is_exhausted: false,
        }
    }

    pub fn is_at_end_of_window(&self) -> bool {
        self.position >= self.end
    }

    pub fn peek(&self) -> u8 {
        self.byte_at(self.position)
    }

    /// The byte that was passed last.
    pub fn last(&self) -> u8 {
        self.byte_at(self.position - 1)
    }

    /// The bytes of the file that remain in the window.
    pub fn unread(&self) -> &'a [u8] {
        self.window
            .get(self.position.max(0) as usize..)
            .unwrap_or_default()
    }

    pub fn advance(&mut self) {
        self.position += 1;
    }

    pub fn step_back(&mut self) {
        self.position -= 1;
    }

    /// Moves to `count` bytes into [`Lines::unread`].
    pub fn skip(&mut self, count: usize) {
        self.position = self.position.max(0) + count as isize;
    }

    /// Passes the rest of the window, with the blank at its end.
    pub fn skip_window(&mut self) {
        self.position = self.end;
    }

    /// Pretends that the file ends after this window.
    pub fn abandon(&mut self) {
        self.rest = &[];
    }

    pub fn next_window(&mut self) {
        self.starts_line = self.ends_line;
        if self.starts_line {
            if self.number > 0 {
                let line_end = if self.rest.starts_with(b"\r\n") { 2 } else { 1 };
                self.rest = self.rest.get(line_end..).unwrap_or_default();
            }
            self.number += 1;
        }
        self.is_exhausted = self.rest.is_empty();
        if self.is_exhausted {
            (self.window, self.ends_line) = (b")", false);
        } else {
            let most = &self.rest[..self.rest.len().min(WINDOW)];
            let length = memchr::memchr2(b'\n', b'\r', most).unwrap_or(most.len());
            (self.window, self.rest) = self.rest.split_at(length);
            self.ends_line = matches!(self.rest, [] | [b'\n' | b'\r', ..]);
        }
        self.position = 0;
        self.end = self.window.len() as isize + isize::from(self.ends_line);
    }

    pub fn place(&self) -> Place {
        let text = |range: std::ops::Range<isize>| range.map(|index| self.byte_at(index)).collect();
        Place {
            line: self.number,
            read: text(0..self.position),
            unread: text(self.position..self.end),
            starts_line: self.starts_line,
            ends_line: self.ends_line,
        }
    }

    fn byte_at(&self, index: isize) -> u8 {
        match self.window.get(index as usize) {
            Some(&byte) => byte,
            None if index < 0 => 0,
            None => b' ',
        }
    }
}
