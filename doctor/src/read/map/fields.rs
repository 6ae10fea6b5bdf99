//! Splits a map line into its fields.

use super::{Reader, take_until};

/// What stands before a file's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// `<`
    Subset,
    /// `<<`
    Whole,
    /// `<[`
    Encoding,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field<'a> {
    Word(&'a [u8]),
    /// PostScript between quotes. Without the second quote, it is the rest of the line.
    Code {
        text: &'a [u8],
        is_closed: bool,
    },
    File(Mark, &'a [u8]),
}

#[derive(Clone)]
pub struct Fields<'a> {
    rest: &'a [u8],
    reader: Reader,
}

impl<'a> Fields<'a> {
    pub fn new(line: &'a [u8], reader: Reader) -> Self {
        Self { rest: line, reader }
    }

    /// Only the engines need no space before `<` and `"`.
    fn word(&mut self) -> &'a [u8] {
        let reader = self.reader;
        take_until(&mut self.rest, |byte| {
            is_blank(byte, reader) || reader.is_engine() && matches!(byte, b'<' | b'"')
        })
    }

    fn quoted(&mut self) -> (&'a [u8], bool) {
        self.rest = &self.rest[1..];
        let text = take_until(&mut self.rest, |byte| byte == b'"');
        (text, self.rest.split_off_first().is_some())
    }

    fn skip_blanks(&mut self) {
        let reader = self.reader;
        take_until(&mut self.rest, |byte| !is_blank(byte, reader));
    }
}

/// To dvips, every control character is a space.
fn is_blank(byte: u8, reader: Reader) -> bool {
    matches!(byte, b' ' | b'\t' | b'\r') || reader == Reader::Dvips && byte < b' '
}

impl<'a> Iterator for Fields<'a> {
    type Item = Field<'a>;

    fn next(&mut self) -> Option<Field<'a>> {
        self.skip_blanks();
        let (mark, rest) = match self.rest {
            [] => return None,
            [b'"', ..] => {
                let (text, is_closed) = self.quoted();
                return Some(Field::Code { text, is_closed });
            }
            [b'<', b'<', rest @ ..] => (Mark::Whole, rest),
            [b'<', b'[', rest @ ..] => (Mark::Encoding, rest),
            [b'<', rest @ ..] => (Mark::Subset, rest),
            _ => return Some(Field::Word(self.word())),
        };
        self.rest = rest;
        self.skip_blanks();
        // Only dvipdfmx knows names between quotes.
        Some(match self.rest {
            [b'"', ..] if self.reader == Reader::Dvipdfmx => Field::File(mark, self.quoted().0),
            _ => Field::File(mark, self.word()),
        })
    }
}
