//! A file's lines to the internal encoding.

use std::io::Write;

use super::encoding::Encoding;
use super::internal::{Internal, Text};
use super::jis::Jis;
use super::{MARK, sequences, unicode, utf8};

const ESCAPE: u8 = 0x1b;
const REPLACEMENT: u32 = char::REPLACEMENT_CHARACTER as u32;
/// A line is cut once this many bytes have come of it.
const PIECE: usize = 2968;

/// Reads a whole file.
pub struct Decoder<'a> {
    rest: &'a [u8],
    /// A byte that was looked at and put back. ptexenc keeps it to itself, so the tests for the
    /// end of a line or of the file look past it.
    put_back: Option<u8>,
    encoding: Encoding,
    internal: Internal,
    /// Whether an escape sequence has switched to kanji.
    is_shifted: bool,
    line: Vec<u8>,
}

impl<'a> Decoder<'a> {
    /// A file that [is marked](Decoder::is_marked) is in UTF-8, whatever `encoding` says.
    pub fn new(file: &'a [u8], encoding: Encoding, internal: Internal) -> Self {
        let (rest, encoding) = match Self::is_marked(file) {
            true => (&file[MARK.len()..], Encoding::Utf8),
            false => (file, encoding),
        };
        Self {
            rest,
            put_back: None,
            encoding,
            internal,
            is_shifted: false,
            line: Vec::new(),
        }
    }

    /// Whether it starts with a byte-order mark and some ASCII.
    pub fn is_marked(file: &[u8]) -> bool {
        matches!(file.strip_prefix(MARK), Some([1..=b'~', ..]))
    }

    fn byte(&mut self) -> Option<u8> {
        (self.put_back.take()).or_else(|| self.rest.split_off_first().copied())
    }

    /// Takes the next byte if `accept` makes something of it.
    fn byte_if<T>(&mut self, accept: impl FnOnce(u8) -> Option<T>) -> Option<T> {
        let byte = self.byte();
        let accepted = byte.and_then(accept);
        self.put_back = byte.filter(|_| accepted.is_none());
        accepted
    }

    /// The next byte, in the middle of something. Only here is CR LF passed as one.
    fn byte_in_line(&mut self) -> Option<u8> {
        match self.byte()? {
            b'\r' => self.byte_if(|byte| (byte == b'\n').then_some(())).and(None),
            b'\n' => None,
            byte => Some(byte),
        }
    }

    /// `None` if the line has ended.
    fn convert_next(&mut self) -> Option<()> {
        match (self.byte()?, self.encoding) {
            (b'\n' | b'\r', _) => return None,
            (ESCAPE, _) => self.escape()?,
            (row, _) if self.is_shifted => self.shifted(row)?,
            (first, Encoding::Euc) if Jis::starts_euc(first) => self.pair(first, Jis::from_euc),
            (first, Encoding::ShiftJis) if Jis::starts_shift_jis(first) => {
                self.pair(first, Jis::from_shift_jis)
            }
            (first, Encoding::Utf8) if utf8::length(first).is_some() => self.utf8(first),
            (byte, _) => self.line.push(byte),
        }
        Some(())
    }

    /// A sequence that is not known stays in the line.
    fn escape(&mut self) -> Option<()> {
        let start = self.line.len();
        self.line.push(ESCAPE);
        loop {
            let byte = self.byte_in_line()?;
            self.line.push(byte);
            self.is_shifted = match self.line[start + 1..] {
                [b'$' | b'('] => continue,
                [b'$', b'@' | b'B'] => true,
                [b'(', b'B' | b'H' | b'J'] => false,
                _ => return Some(()),
            };
            self.line.truncate(start);
            return Some(());
        }
    }

    fn shifted(&mut self, row: u8) -> Option<()> {
        let Some(cell) = self.byte_in_line() else {
            self.line.push(row);
            return None;
        };
        if !self.push_jis(Jis([row, cell])) && !self.push_unicode(REPLACEMENT) {
            self.line.extend([0, 0]);
        }
        Some(())
    }

    fn pair(&mut self, first: u8, decode: fn([u8; 2]) -> Option<Jis>) {
        match self.byte_if(|second| Some((second, decode([first, second])?))) {
            None => self.line.push(first),
            Some((second, _)) if self.encoding.internal() == self.internal => {
                self.line.extend([first, second])
            }
            Some((_, jis)) if self.push_jis(jis) => {}
            Some(_) => self.line.extend([0, 0]),
        }
    }

    /// What is broken, or has no place in the internal encoding, becomes TeX's `^^xx`.
    fn utf8(&mut self, first: u8) {
        let (mut bytes, mut count) = ([first, 0, 0, 0], 1);
        while Some(count) < utf8::length(first)
            && let Some(byte) = self.byte_if(|byte| utf8::is_continuation(byte).then_some(byte))
        {
            (bytes[count], count) = (byte, count + 1);
        }
        let is_done = match utf8::first(&bytes) {
            Some((number, 3)) if bytes.starts_with(MARK) || self.voice_last(number) => true,
            Some((number, _)) => self.push_unicode(number),
            None => false,
        };
        for byte in bytes[..count].iter().filter(|_| !is_done) {
            let _ = write!(self.line, "^^{byte:02x}");
        }
    }

    /// Merges a voicing mark into the kana before it, and tells whether that could be done.
    fn voice_last(&mut self, mark: u32) -> bool {
        let length = if self.internal == Internal::Unicode {
            3
        } else {
            2
        };
        let start = self.line.len().saturating_sub(length);
        let last = || match self
            .internal
            .first(&self.line[start..])
            .filter(|it| it.1 == length)?
        {
            (code, _) if self.internal == Internal::Unicode => Some(code.cast_unsigned()),
            (code, _) => unicode::in_table(Jis::new(code)?),
        };
        let base = sequences::is_voicing_mark(mark).then(last).flatten();
        let Some(voiced) = base.and_then(|base| sequences::compose(base, mark)) else {
            return false;
        };
        self.line.truncate(start);
        if !self.push_unicode(voiced) {
            self.line.extend([0, 0]);
        }
        true
    }

    /// Tells whether the internal encoding has the character.
    fn push_jis(&mut self, jis: Jis) -> bool {
        match (jis.on_grid(), self.internal) {
            (None, _) => return false,
            (Some(jis), Internal::Euc) => self.line.extend(jis.to_euc()),
            (Some(jis), Internal::ShiftJis) => self.line.extend(jis.to_shift_jis()),
            (Some(jis), Internal::Unicode) => {
                return unicode::from_jis(jis, self.internal)
                    .is_some_and(|it| self.push_unicode(it));
            }
        }
        true
    }

    /// Tells whether the internal encoding has the character.
    fn push_unicode(&mut self, number: u32) -> bool {
        match (number, self.internal) {
            (0 | utf8::END.., _) => return false,
            // Only an overlong form gives this.
            (..0x80, Internal::Unicode) => self.line.extend([0, number as u8]),
            (_, Internal::Unicode) => utf8::push(number, &mut self.line),
            _ => return unicode::to_jis(number).is_some_and(|jis| self.push_jis(jis)),
        }
        true
    }
}

impl Text for Decoder<'_> {
    fn internal(&self) -> Internal {
        self.internal
    }

    fn is_at_end(&self) -> bool {
        self.rest.is_empty()
    }

    fn is_at_line_end(&self) -> bool {
        matches!(self.rest, [] | [b'\n' | b'\r', ..])
    }

    fn pass_line_end(&mut self) {
        if let [b'\r', b'\n', rest @ ..] | [_, rest @ ..] = self.rest {
            self.rest = rest;
        }
    }

    fn read_line(&mut self, line: &mut Vec<u8>) {
        while self.line.len() < PIECE {
            if self.convert_next().is_none() {
                self.is_shifted = false;
                break;
            }
        }
        line.append(&mut self.line);
    }

    fn code_of_jis(&self, number: i32) -> i32 {
        let unicode = match (Jis::new(number), self.internal) {
            (Some(jis), Internal::Unicode) => unicode::from_jis(jis, self.internal),
            // Only the last two bytes are looked up.
            (None, Internal::Unicode) => unicode::in_table(Jis((number as u16).to_be_bytes())),
            (jis, _) => return jis.map_or(0, Jis::code),
        };
        unicode.map_or(0, u32::cast_signed)
    }

    fn code_of_unicode(&self, number: i32) -> i32 {
        match (number, self.internal) {
            // The package otf marks characters by adding this.
            (0x11_0000..0x22_0000, Internal::Unicode) => number - 0x11_0000,
            (_, Internal::Unicode) => number,
            _ => unicode::to_jis(number.cast_unsigned()).map_or(0, Jis::code),
        }
    }
}
