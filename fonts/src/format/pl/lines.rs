//! A text as PLtoTF's `fill_buffer` sees it: a window on one line, or on a piece of a very long
//! one.
//!
//! A line ends in a blank that the file does not have. After the last line comes an endless
//! supply of `)`, which closes whatever is open.

use std::io::{self, Read};
use std::ops::Range;

use super::place::Place;
use super::search::line_length;
use crate::format::kanji::Text;

/// The longest piece of a line that a message shows.
const WINDOW: usize = 2998;
/// A window, with the CR and LF before it and the byte after it.
const LOOKAHEAD: usize = WINDOW + 3;
/// How much of the text is in memory. More would cost page faults.
const CHUNK: usize = 16 << 10;

pub struct Lines<'a> {
    /// `None` once it has ended.
    source: Option<&'a mut dyn Read>,
    /// For JPL, this stands in the source's place.
    japanese: Option<&'a mut dyn Text>,
    /// Why the source ended early.
    pub failure: Option<io::Error>,
    /// A zero byte, which PLtoTF's `backup` finds before the start of a window; then
    /// the window, and the text after it. The indices below are into this.
    buffer: Vec<u8>,
    start: usize,
    /// The end of the window's own bytes.
    stop: usize,
    /// The end of the window, with the blank that ends a line.
    end: usize,
    position: usize,
    number: usize,
    pub starts_line: bool,
    pub ends_line: bool,
    pub is_exhausted: bool,
}

impl<'a> Lines<'a> {
    pub fn new(source: &'a mut dyn Read) -> Self {
        Self::of(Some(source), None)
    }

    pub fn of_japanese(text: &'a mut dyn Text) -> Self {
        Self::of(None, Some(text))
    }

    fn of(source: Option<&'a mut dyn Read>, japanese: Option<&'a mut dyn Text>) -> Self {
        Self {
            source,
            japanese,
            failure: None,
            buffer: vec![0],
            start: 1,
            stop: 1,
            end: 1,
            position: 1,
            number: 0,
            starts_line: true,
            ends_line: true,
            is_exhausted: false,
        }
    }

    pub fn japanese(&self) -> Option<&dyn Text> {
        self.japanese.as_deref().map(|text| text as &dyn Text)
    }

    /// The rest of the window's own bytes.
    pub fn unread(&self) -> &[u8] {
        self.buffer
            .get(self.position..self.stop)
            .unwrap_or_default()
    }

    pub fn is_at_end_of_window(&self) -> bool {
        self.position >= self.end
    }

    pub fn peek(&self) -> u8 {
        self.byte_at(self.position)
    }

    /// The next byte, unless the window has no more of the file's.
    #[inline(always)]
    pub fn peek_in_window(&self) -> Option<u8> {
        (self.position < self.stop).then(|| self.buffer[self.position])
    }

    /// The byte that was passed last.
    pub fn last(&self) -> u8 {
        self.byte_at(self.position.saturating_sub(1))
    }

    /// Passes the bytes of the window for as long as `accepts` holds, and returns them.
    #[inline]
    pub fn take_while(&mut self, mut accepts: impl FnMut(u8) -> bool) -> &[u8] {
        let from = self.position;
        let unread = self.buffer.get(from..self.stop).unwrap_or_default();
        let count = unread.iter().take_while(|&&byte| accepts(byte)).count();
        self.position += count;
        &unread[..count]
    }

    /// Passes as many bytes of the window as `search` counts, and returns their number.
    /// It is shown a little more than the window, so that it can go by whole words.
    #[inline(always)]
    pub fn pass_counted(&mut self, search: impl Fn(&[u8]) -> usize) -> usize {
        let shown = self.position..self.buffer.len().min(self.stop + 8);
        let count = self.buffer.get(shown).map_or(0, search);
        let count = count.min(self.stop.saturating_sub(self.position));
        self.position += count;
        count
    }

    /// Passes what `read` makes a value of, if anything.
    #[inline(always)]
    pub fn take<T>(&mut self, read: impl Fn(&[u8]) -> Option<(T, usize)>) -> Option<T> {
        let (value, length) = read(self.unread())?;
        self.position += length;
        Some(value)
    }

    pub fn advance(&mut self) {
        self.position += 1;
    }

    pub fn step_back(&mut self) {
        self.position = self.position.max(self.start) - 1;
    }

    /// Passes the rest of the window, with the blank at its end.
    pub fn skip_window(&mut self) {
        self.position = self.end;
    }

    /// Pretends that the file ends after this window.
    pub fn abandon(&mut self) {
        (self.source, self.japanese) = (None, None);
        self.buffer.truncate(self.stop);
    }

    #[inline]
    pub fn next_window(&mut self) {
        if self.buffer.len() - self.stop < LOOKAHEAD {
            if self.japanese.is_some() {
                return self.next_japanese_window();
            }
            self.refill();
        }
        self.starts_line = self.ends_line;
        self.start = self.stop;
        if self.starts_line {
            self.start += match self.buffer[self.stop..] {
                _ if self.number == 0 => 0,
                [b'\r', b'\n', ..] => 2,
                [_, ..] => 1,
                [] => 0,
            };
            self.number += 1;
        }
        self.buffer[self.start - 1] = 0;
        let rest = &self.buffer[self.start..];
        self.is_exhausted = rest.is_empty();
        if self.is_exhausted {
            return self.supply_parenthesis();
        }
        let length = line_length(&rest[..rest.len().min(WINDOW)]);
        let ends_line = matches!(rest[length..], [] | [b'\n' | b'\r', ..]);
        self.show(self.start..self.start + length, ends_line);
    }

    /// uppltotf.ch's `fill_buffer` asks whether the line has ended when it has passed that end.
    /// So it sees only the end of a line that a blank one follows, or that ends in CR LF. Other
    /// lines join with no blank between them, and are not counted.
    #[cold]
    fn next_japanese_window(&mut self) {
        let Some(text) = &mut self.japanese else {
            return;
        };
        self.starts_line = self.ends_line;
        if self.starts_line && self.number > 0 {
            text.pass_line_end();
        }
        self.number += usize::from(self.starts_line);
        if text.is_at_end() {
            self.is_exhausted = true;
            return self.supply_parenthesis();
        }
        self.buffer.truncate(1);
        text.read_line(&mut self.buffer);
        let ends_line = text.is_at_line_end();
        self.show(1..self.buffer.len(), ends_line);
    }

    fn supply_parenthesis(&mut self) {
        self.buffer = b"\0)".into();
        self.show(1..2, false);
    }

    #[inline]
    fn show(&mut self, window: Range<usize>, ends_line: bool) {
        (self.start, self.position, self.stop) = (window.start, window.start, window.end);
        (self.end, self.ends_line) = (window.end + usize::from(ends_line), ends_line);
    }

    pub fn place(&self) -> Place {
        let text = |range: Range<usize>| range.map(|index| self.byte_at(index)).collect();
        Place {
            line: self.number,
            read: text(self.start..self.position),
            unread: text(self.position..self.end),
            starts_line: self.starts_line,
            ends_line: self.ends_line,
        }
    }

    /// Drops the text up to the end of the window, and reads on.
    #[cold]
    fn refill(&mut self) {
        let Some(source) = &mut self.source else {
            return;
        };
        self.buffer.drain(1..self.stop);
        self.stop = 1;
        let room = CHUNK - self.buffer.len();
        self.buffer.reserve_exact(room);
        let read = source.take(room as u64).read_to_end(&mut self.buffer);
        if !matches!(read, Ok(count) if count == room) {
            (self.source, self.failure) = (None, read.err());
        }
    }

    fn byte_at(&self, index: usize) -> u8 {
        if index < self.stop {
            self.buffer[index]
        } else {
            b' '
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn windows(mut text: &[u8]) -> Vec<(usize, Vec<u8>)> {
        let mut lines = Lines::new(&mut text);
        let next = || {
            lines.next_window();
            (!lines.is_exhausted).then(|| (lines.number, lines.take_while(|_| true).to_vec()))
        };
        std::iter::from_fn(next).collect()
    }

    #[test]
    fn lines_are_the_same_wherever_a_chunk_ends() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..40 {
            let (mut text, mut expected) = (Vec::new(), Vec::new());
            for number in 1..40 {
                let length = [random.usize(1..30), WINDOW, 2 * WINDOW + 1][random.usize(..3)];
                let line: Vec<_> = (0..length).map(|_| b"a\t\xff"[random.usize(..3)]).collect();
                expected.extend(line.chunks(WINDOW).map(|piece| (number, piece.to_vec())));
                text.extend(line);
                text.extend(["\n", "\r", "\r\n"][random.usize(..3)].bytes());
            }
            assert!(windows(&text) == expected);
        }
    }
}
