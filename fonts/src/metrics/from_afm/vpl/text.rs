//! The notation of `afm2tfm`, on top of the writer of property lists.

use crate::format::pl::{Item, Keyword, Writer};
use crate::metrics::from_afm::{Failure, SIZE_LIMIT};

/// A length in thousandths of the font's size.
#[derive(Clone, Copy)]
pub enum Length {
    Whole(i32),
    /// That of a small capital, which is written with one decimal place.
    Reduced(f32),
}

pub struct Text {
    writer: Writer,
    is_all_octal: bool,
}

impl Text {
    pub fn new(is_all_octal: bool) -> Self {
        let writer = Writer::default();
        Self {
            writer,
            is_all_octal,
        }
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.writer.text
    }

    /// Each kern is repeated for all codes of its glyphs, so a small file can call for gigabytes.
    pub fn check_size(&self) -> Result<(), Failure> {
        match self.writer.text.len() > SIZE_LIMIT {
            true => Err(Failure::TooLarge),
            false => Ok(()),
        }
    }

    /// Whether a code is written as its character, which needs no comment.
    pub fn is_letter(&self, code: u8) -> bool {
        code.is_ascii_alphanumeric() && !self.is_all_octal
    }

    pub fn open(&mut self, keyword: Keyword) {
        self.writer.write(Item::Open(keyword));
    }

    /// Starts a property that has others within it.
    pub fn open_list(&mut self, keyword: Keyword, value: Option<Item>) {
        self.open(keyword);
        value.into_iter().for_each(|item| self.writer.write(item));
        self.writer.write(Item::LineEnd);
    }

    pub fn close(&mut self) {
        self.writer.write(Item::Close);
    }

    pub fn write(&mut self, item: Item) {
        self.writer.write(item);
    }

    pub fn property(&mut self, keyword: Keyword, value: Item) {
        self.open(keyword);
        self.write(value);
        self.close();
    }

    pub fn decimal(&mut self, keyword: Keyword, value: i32) {
        self.open(keyword);
        self.integer(" D ", value.into());
        self.close();
    }

    pub fn slant(&mut self, value: f64) {
        self.open(Keyword::TextParameter(1));
        self.real(value, 6);
        self.close();
    }

    pub fn measure(&mut self, keyword: Keyword, length: Length) {
        self.open(keyword);
        self.length(length);
        self.close();
    }

    pub fn code(&mut self, code: u8) {
        self.write(match self.is_letter(code) {
            true => Item::Letter(code),
            false => Item::Octal(code.into()),
        });
    }

    /// Ends a line, with a glyph's name if there is one. The comment has at most `room` bytes.
    pub fn end_line(&mut self, name: Option<&[u8]>, room: usize) {
        if let Some(name) = name {
            let text = &mut self.writer.text;
            let end = text.len().saturating_add(room);
            for piece in [b" (comment ", name, b")"] {
                text.extend_from_slice(piece);
            }
            text.truncate(end);
        }
        self.write(Item::LineEnd);
    }

    pub fn length(&mut self, length: Length) {
        match length {
            Length::Whole(units) => self.integer(" R ", units.into()),
            Length::Reduced(units) => self.real(units.into(), 1),
        }
    }

    fn integer(&mut self, prefix: &str, value: i64) {
        self.write(Item::Verbatim(prefix));
        self.write(Item::Verbatim(itoa::Buffer::new().format(value)));
    }

    /// As C's `%f` writes it.
    fn real(&mut self, value: f64, places: usize) {
        use std::io::Write;
        let text = &mut self.writer.text;
        let _ = match (value.is_nan(), value.is_sign_negative()) {
            (false, _) => write!(text, " R {value:.places$}"),
            (true, false) => write!(text, " R nan"),
            (true, true) => write!(text, " R -nan"),
        };
    }
}
