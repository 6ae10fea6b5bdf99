//! What stands around and between the pages. The records are raw: nothing in them is checked.

use std::io;

use super::SIGNATURE;
use super::command::Command;
use super::encode::words;
use super::reader::Reader;

/// The unit of length: `numerator / denominator` times 10⁻⁷ m, magnified in thousandths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Unit {
    pub numerator: i32,
    pub denominator: i32,
    pub magnification: i32,
}

/// The start of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Preamble {
    pub opcode: u8,
    pub id: u8,
    pub unit: Unit,
    pub comment: Vec<u8>,
}

/// The ten numbers that identify a page.
pub type Counts = [i32; 10];

/// What follows a `bop`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PageHead {
    pub counts: Counts,
    /// Where the page before begins, or -1.
    pub previous: i32,
}

/// What follows the number in a font's definition.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Font {
    pub check_sum: i32,
    pub size: i32,
    pub design_size: i32,
    /// How much of `name` is a directory.
    pub area_length: u8,
    pub name: Vec<u8>,
}

/// What follows a `post`, up to the fonts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Postamble {
    /// Where the last page begins, or -1.
    pub last_page: i32,
    pub unit: Unit,
    pub max_v: i32,
    pub max_h: i32,
    pub max_stack_depth: u16,
    pub pages: u16,
}

impl Reader<'_> {
    pub fn preamble(&mut self) -> Preamble {
        Preamble {
            opcode: self.byte(),
            id: self.byte(),
            unit: self.unit(),
            comment: self.comment(),
        }
    }

    /// A text that follows a byte with its length.
    pub fn comment(&mut self) -> Vec<u8> {
        let length = self.byte();
        self.text(length.into())
    }

    pub fn page_head(&mut self) -> PageHead {
        PageHead {
            counts: std::array::from_fn(|_| self.word()),
            previous: self.word(),
        }
    }

    pub fn font(&mut self) -> Font {
        let [check_sum, size, design_size] = std::array::from_fn(|_| self.word());
        let area_length = self.byte();
        let length = usize::from(area_length) + usize::from(self.byte());
        Font {
            check_sum,
            size,
            design_size,
            area_length,
            name: self.text(length),
        }
    }

    pub fn postamble(&mut self) -> Postamble {
        Postamble {
            last_page: self.word(),
            unit: self.unit(),
            max_v: self.word(),
            max_h: self.word(),
            max_stack_depth: self.unsigned(2) as u16,
            pages: self.unsigned(2) as u16,
        }
    }

    /// `length` bytes, with zeros for those that the file lacks.
    pub fn text(&mut self, length: usize) -> Vec<u8> {
        let mut text = Vec::with_capacity(length);
        self.pieces(length, |piece| text.extend_from_slice(piece));
        text.resize(length, 0);
        text
    }

    /// Goes back from `position` over signature bytes, but not below `lowest`.
    /// Returns the byte at which it stopped, and stands after that.
    pub fn back_over_signature(&mut self, mut position: i32, lowest: i32) -> io::Result<u8> {
        loop {
            self.seek(position)?;
            let byte = self.byte();
            if byte != SIGNATURE || position <= lowest {
                return Ok(byte);
            }
            position -= 1;
        }
    }

    fn unit(&mut self) -> Unit {
        Unit {
            numerator: self.word(),
            denominator: self.word(),
            magnification: self.word(),
        }
    }
}

impl Unit {
    /// In the order in which a file has them.
    pub fn numbers(self) -> [i32; 3] {
        [self.numerator, self.denominator, self.magnification]
    }
}

impl Font {
    /// Adds the whole definition.
    pub fn write(&self, number: i32, out: &mut Vec<u8>) {
        Command::define_font(number).write(out);
        words(out, &[self.check_sum, self.size, self.design_size]);
        let rest = (self.name.len() as u8).wrapping_sub(self.area_length);
        out.extend([self.area_length, rest]);
        out.extend(&self.name);
    }
}

impl Postamble {
    pub fn write(self, out: &mut Vec<u8>) {
        words(out, &[self.last_page]);
        words(out, &self.unit.numbers());
        words(out, &[self.max_v, self.max_h]);
        out.extend(self.max_stack_depth.to_be_bytes());
        out.extend(self.pages.to_be_bytes());
    }
}
