//! Typed items to text.

use std::io::Write;

use super::{FACE_LETTERS, Keyword};
use crate::format::kanji::Internal;
use crate::format::tfm::FixWord;

/// A piece of a property list. Each value brings the blank before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item<'a> {
    Open(Keyword),
    /// Ends a property and its line.
    Close,
    /// Ends a property; the next one follows on the same line.
    CloseInLine,
    /// Ends the line that opens a nested list.
    LineEnd,
    Letter(u8),
    Decimal(usize),
    Octal(u32),
    Real(FixWord),
    Face(u8),
    Text(&'a [u8]),
    Hex(&'a [u8]),
    /// A Japanese font's code, with no blank before it.
    KanjiNumber(Internal, u32),
    /// Text as it is.
    Verbatim(&'a str),
}

/// Collects the text of a property list.
#[derive(Default)]
pub struct Writer {
    pub text: Vec<u8>,
    depth: usize,
}

impl Writer {
    /// Always inlined: nearly every caller names the kind of item outright.
    #[inline(always)]
    pub fn write(&mut self, item: Item) {
        match item {
            Item::Open(keyword) => self.open(keyword.name().unwrap_or_default()),
            Item::Close => self.close(),
            Item::CloseInLine => self.close_in_line(),
            Item::LineEnd => self.end_line(),
            Item::Letter(letter) => self.text.extend_from_slice(&[b' ', b'C', b' ', letter]),
            Item::Decimal(number) => self.number::<10>(*b" D ", number as u32),
            Item::Octal(number) => self.number::<8>(*b" O ", number),
            Item::Real(number) => self.real(number),
            Item::Face(face) => self.face(face),
            Item::Text(text) => self.text.extend(b" ".iter().chain(text)),
            Item::Hex(bytes) => self.hex(bytes),
            Item::KanjiNumber(internal, code) => self.kanji_number(internal, code),
            Item::Verbatim(words) => self.text.extend_from_slice(words.as_bytes()),
        }
    }

    #[inline]
    fn open(&mut self, name: &[u8]) {
        self.depth += 1;
        self.text.push(b'(');
        self.text.extend_from_slice(name);
    }

    fn close(&mut self) {
        self.close_in_line();
        self.end_line();
    }

    fn close_in_line(&mut self) {
        self.depth = self.depth.saturating_sub(1);
        self.text.push(b')');
    }

    fn end_line(&mut self) {
        self.text.push(b'\n');
        for _ in 0..self.depth {
            self.text.extend_from_slice(b"   ");
        }
    }

    fn number<const RADIX: u32>(&mut self, prefix: [u8; 3], number: u32) {
        self.text.extend_from_slice(&prefix);
        self.digits::<RADIX>(number);
    }

    fn digits<const RADIX: u32>(&mut self, number: u32) {
        if number >= RADIX {
            self.digits::<RADIX>(number / RADIX);
        }
        self.text.push(b'0' + (number % RADIX) as u8);
    }

    /// Writes the shortest decimal that reads back as `number`.
    fn real(&mut self, FixWord(number): FixWord) {
        const ONE: u32 = FixWord::ONE.0 as u32;
        self.text.extend_from_slice(b" R -");
        self.text
            .truncate(self.text.len() - usize::from(number >= 0));
        match number.unsigned_abs() / ONE {
            whole @ ..10 => self.text.push(b'0' + whole as u8),
            whole => self.digits::<10>(whole),
        }
        let (mut fraction, mut length) = ([b'.'; 8], 1);
        // `rest` is the upper end of the interval that rounds to `number`, less the digits so far,
        // and `width` is that interval's width; both grow tenfold with each digit.
        let (mut rest, mut width) = (10 * (number.unsigned_abs() % ONE) + 5, 10);
        for digit in &mut fraction[1..] {
            if width > ONE {
                // Several last digits would do, so take the nearest.
                rest = rest + ONE / 2 - width / 2;
            }
            (*digit, length) = (b'0' + (rest / ONE) as u8, length + 1);
            (rest, width) = (10 * (rest % ONE), 10 * width);
            if rest <= width {
                break;
            }
        }
        // A copy of a fixed size needs no call.
        let end = self.text.len() + length;
        self.text.extend_from_slice(&fraction);
        self.text.truncate(end);
    }

    fn kanji_number(&mut self, internal: Internal, code: u32) {
        let notation = if internal == Internal::Unicode {
            'U'
        } else {
            'J'
        };
        let _ = write!(self.text, "{notation} {code:04X}");
    }

    fn face(&mut self, face: u8) {
        let [weights, slopes, expansions] = FACE_LETTERS;
        let code = usize::from(face);
        match expansions.get(code / 6) {
            Some(&expansion) => self.text.extend([
                b' ',
                b'F',
                b' ',
                weights[code / 2 % 3],
                slopes[code % 2],
                expansion,
            ]),
            None => self.number::<8>(*b" O ", face.into()),
        }
    }

    /// Groups of four bytes and lines of 32 are counted from the end.
    fn hex(&mut self, bytes: &[u8]) {
        self.text.push(b' ');
        for (index, byte) in bytes.iter().enumerate() {
            match bytes.len() - index {
                left if left % 32 == 0 => self.end_line(),
                left if left % 4 == 0 => self.text.push(b' '),
                _ => {}
            }
            self.text.extend(
                [byte >> 4, byte & 15].map(|digit| b"0123456789ABCDEF"[usize::from(digit)]),
            );
        }
    }
}

/// Whether `text` would read back unchanged as the value of a property.
pub fn is_balanced(text: &[u8]) -> bool {
    let depth = text.iter().try_fold(0usize, |depth, byte| match byte {
        b'(' => Some(depth + 1),
        b')' => depth.checked_sub(1),
        b' '..=b'~' => Some(depth),
        _ => None,
    });
    depth == Some(0) && !text.starts_with(b" ")
}
