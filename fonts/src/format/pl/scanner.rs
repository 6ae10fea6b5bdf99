//! The structure of a property list: parentheses, names, indentation, and recovery from errors.
//!
//! Reading a character never passes a parenthesis. Only opening and finishing a property do, so
//! the depth is always right, whatever errors lie between.

use std::io;

use super::{Dialect, Keyword, Lines, List, Place, SyntaxError, search, usual};

/// The deepest nesting of parentheses that is read.
pub const NESTING_LIMIT: usize = 10_000_000;

/// What a control character reads as.
pub(super) const ILLEGAL: u8 = 0x7f;

/// Receives errors as they are found.
pub trait Reporter {
    fn syntax_error(&mut self, error: SyntaxError, place: Place);
}

pub struct Scanner<'a> {
    pub(super) lines: Lines<'a>,
    pub(super) dialect: Dialect,
    /// The character read last, in upper case; a blank when it has been dealt with.
    pub(super) current: u8,
    reporter: &'a mut dyn Reporter,
    tab_is_blank: bool,
    depth: usize,
    /// The blanks per level that recent lines agree on, or 0.
    indent: usize,
    consistent_lines: usize,
    pub has_errors: bool,
    pub is_too_deep: bool,
}

impl<'a> Scanner<'a> {
    pub fn new(
        lines: Lines<'a>,
        dialect: Dialect,
        tab_is_blank: bool,
        reporter: &'a mut dyn Reporter,
    ) -> Self {
        Self {
            lines,
            dialect,
            current: b' ',
            reporter,
            tab_is_blank,
            depth: 0,
            indent: 0,
            consistent_lines: 0,
            has_errors: false,
            is_too_deep: false,
        }
    }

    /// Why the text could not be read to its end.
    pub fn take_failure(&mut self) -> Option<io::Error> {
        self.lines.failure.take()
    }

    #[cold]
    pub fn error(&mut self, error: SyntaxError) {
        self.has_errors = true;
        if !self.is_too_deep && self.lines.failure.is_none() {
            self.reporter.syntax_error(error, self.lines.place());
        }
    }

    /// Reports an error in a value, and passes the rest of that value.
    #[cold]
    pub fn reject_value(&mut self, error: SyntaxError) {
        self.error(error);
        self.skip_to_parenthesis();
    }

    /// Reports an error, and passes the rest of the property with its closing parenthesis.
    #[cold]
    pub fn reject_property(&mut self, error: SyntaxError) {
        self.error(error);
        self.skip_property();
    }

    /// Rejects a property that does not belong in the list called `name`.
    pub fn reject_in(&mut self, name: &'static str) {
        self.reject_property(SyntaxError::Misplaced(List::Inside(name)));
    }

    /// Opens the next property on the outer level.
    pub fn next_outer_property(&mut self) -> Option<Keyword> {
        while !self.lines.is_exhausted {
            match self.skip_blanks() {
                b'(' => match self.open_property() {
                    Some(keyword) => return Some(keyword),
                    None => continue,
                },
                _ if self.lines.is_exhausted => {}
                b')' => {
                    self.error(SyntaxError::ExtraParenthesis);
                    self.lines.advance();
                    self.current = b' ';
                }
                _ => self.reject_value(SyntaxError::JunkBetweenProperties),
            }
        }
        None
    }

    /// Opens the next property of a nested list, or passes the list's closing parenthesis.
    pub fn next_property(&mut self) -> Option<Keyword> {
        loop {
            match self.skip_blanks() {
                b'(' => match self.open_property() {
                    Some(keyword) => return Some(keyword),
                    None => continue,
                },
                b')' => {
                    self.skip_property();
                    return None;
                }
                _ => self.reject_value(SyntaxError::JunkBetweenProperties),
            }
        }
    }

    /// Steps back before the parenthesis that ended a list, so that it is finished like any value.
    pub fn reopen(&mut self) {
        self.lines.step_back();
        self.depth += 1;
        self.current = b')';
    }

    /// Closes a property whose value has been read.
    #[inline]
    pub fn finish_property(&mut self) {
        if self.skip_blanks() != b')' {
            self.error(SyntaxError::JunkAfterValue);
        }
        // A short cut for the usual case.
        if self.lines.peek_in_window() == Some(b')') && self.depth > 0 && !self.lines.is_exhausted {
            self.lines.advance();
            (self.depth, self.current) = (self.depth - 1, b' ');
        } else {
            self.skip_property();
        }
    }

    /// Passes everything up to and including the parenthesis that closes the open property.
    pub fn skip_property(&mut self) {
        let depth = self.depth;
        while self.depth >= depth.max(1) {
            self.fill();
            self.lines.pass_counted(search::before_parenthesis);
            let Some(parenthesis) = self.lines.peek_in_window() else {
                self.lines.skip_window();
                continue;
            };
            self.lines.advance();
            match parenthesis {
                b'(' => self.descend(),
                _ => self.depth -= 1,
            }
        }
        if self.lines.is_exhausted {
            self.error(SyntaxError::UnexpectedEnd);
        }
        self.current = b' ';
    }

    /// The next character of a value that keeps its case and its balanced parentheses.
    /// `depth` is what [`Scanner::start_raw_text`] returned.
    pub fn next_raw(&mut self, depth: usize) -> Option<u8> {
        self.fill();
        let byte = self.translate(self.lines.peek());
        match byte {
            b')' if self.depth == depth => return None,
            b')' => self.depth -= 1,
            b'(' => self.descend(),
            _ => {}
        }
        self.lines.advance();
        Some(if byte == ILLEGAL {
            self.illegal_character()
        } else {
            byte
        })
    }

    /// Passes the blanks before such a value.
    pub fn start_raw_text(&mut self) -> usize {
        self.fill();
        while self.translate(self.lines.peek()) == b' ' {
            self.lines.advance();
            self.fill();
        }
        self.depth
    }

    pub fn skip_to_parenthesis(&mut self) {
        while !is_parenthesis(self.next()) {}
    }

    /// The current character if it is no blank, or else the next such.
    #[inline]
    pub fn skip_blanks(&mut self) -> u8 {
        while self.current == b' ' {
            self.next();
        }
        self.current
    }

    /// Undoes the reading of the current character.
    pub fn unread(&mut self) {
        if !is_parenthesis(self.current) {
            self.lines.step_back();
        }
    }

    #[inline]
    pub(super) fn next_nonblank(&mut self) -> u8 {
        while self.next() == b' ' {}
        self.current
    }

    /// Nearly all of a text takes the first two arms, which are inlined.
    #[inline(always)]
    pub(super) fn next(&mut self) -> u8 {
        self.current = match self.lines.peek_in_window() {
            Some(byte @ (b' ' | b'*'..=b'Z')) => {
                self.lines.advance();
                byte
            }
            Some(byte @ (b'(' | b')')) => byte,
            _ => self.next_of_any_kind(),
        };
        self.current
    }

    #[inline(never)]
    fn next_of_any_kind(&mut self) -> u8 {
        self.fill();
        let byte = self.translate(self.lines.peek());
        if !is_parenthesis(byte) {
            self.lines.advance();
        }
        if byte == ILLEGAL {
            self.illegal_character()
        } else {
            byte.to_ascii_uppercase()
        }
    }

    /// PLtoTF's `get_next` reads a byte above ASCII as zero, without complaint.
    pub(super) fn translate(&self, byte: u8) -> u8 {
        match byte {
            b' '..=b'~' => byte,
            128.. => 0,
            b'\t' if self.tab_is_blank => b' ',
            _ => ILLEGAL,
        }
    }

    fn illegal_character(&mut self) -> u8 {
        self.error(SyntaxError::IllegalCharacter);
        b'?'
    }

    /// Passes `(` and a name. A comment or an unknown property is passed whole, and gives `None`.
    fn open_property(&mut self) -> Option<Keyword> {
        self.lines.advance();
        self.descend();
        let usual = self.lines.take(|text| usual::name(text, self.dialect));
        let keyword = usual.or_else(|| self.name());
        self.current = b' ';
        match keyword {
            Some(Keyword::Comment) => self.skip_property(),
            None => self.reject_property(SyntaxError::UnknownName),
            keyword => return keyword,
        }
        None
    }

    #[cold]
    fn name(&mut self) -> Option<Keyword> {
        self.next_nonblank();
        self.unread();
        // One more than the longest name, so that no longer word is cut down to a name.
        let (mut name, mut length) = ([0; 21], 0);
        loop {
            let piece = self
                .lines
                .take_while(|byte| matches!(byte, b'A'..=b'Z' | b'a'..=b'z' | b'/'..=b'9' | b'>'));
            for (slot, byte) in name[length..].iter_mut().zip(piece) {
                *slot = byte.to_ascii_uppercase();
                length += 1;
            }
            if !self.lines.is_at_end_of_window() || self.lines.ends_line {
                break;
            }
            self.next_window();
        }
        Keyword::parse(&name[..length], self.dialect)
    }

    fn descend(&mut self) {
        self.depth += 1;
        if self.depth > NESTING_LIMIT {
            self.is_too_deep = true;
            self.lines.abandon();
        }
    }

    #[inline]
    fn fill(&mut self) {
        while self.lines.is_at_end_of_window() {
            self.next_window();
        }
    }

    fn next_window(&mut self) {
        self.lines.next_window();
        if !self.lines.starts_line || self.lines.is_exhausted {
            return;
        }
        let blanks = self.lines.pass_counted(search::leading_blanks);
        match self.lines.peek_in_window() {
            None => self.lines.skip_window(),
            // How wide a tab is depends on the editor.
            Some(b'\t') if self.tab_is_blank => (self.indent, self.consistent_lines) = (0, 0),
            Some(_) => self.check_indentation(blanks),
        }
    }

    /// A break in regular indentation shows where a parenthesis is missing.
    fn check_indentation(&mut self, blanks: usize) {
        const LINES_THAT_SET_A_PATTERN: usize = 10;
        if self.depth > 0 && self.indent == 0 {
            let is_regular = blanks.is_multiple_of(self.depth);
            self.indent = if is_regular { blanks / self.depth } else { 0 };
            self.consistent_lines = is_regular.into();
        } else if self.indent.saturating_mul(self.depth) == blanks {
            self.consistent_lines += 1;
        } else {
            if self.consistent_lines >= LINES_THAT_SET_A_PATTERN {
                self.error(match self.depth {
                    0 => SyntaxError::IndentedAtTop,
                    depth => SyntaxError::Indentation(depth),
                });
            }
            (self.indent, self.consistent_lines) = (0, 0);
        }
    }
}

pub(super) fn is_parenthesis(byte: u8) -> bool {
    matches!(byte, b'(' | b')')
}
