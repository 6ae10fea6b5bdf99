//! What the GF and PK formats share: a font's numbers, a glyph's pixels, and the limits on both.

pub mod limits;
mod raster;

pub use limits::{Refusal, Stop};
pub use raster::{Band, Raster};

use crate::format::padded::PaddedCursor;

/// Receives what a check meets, with the position of its command. A closure will do.
pub trait Sink<E> {
    /// A refusal ends the check.
    fn accept(&mut self, position: usize, event: E) -> Result<(), Refusal>;
}

impl<E, F: FnMut(usize, E)> Sink<E> for F {
    fn accept(&mut self, position: usize, event: E) -> Result<(), Refusal> {
        self(position, event);
        Ok(())
    }
}

/// What follows the first byte of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Preamble<'a> {
    /// Names the format.
    pub id: u8,
    /// The stated length of the comment, which is shorter only in a cut-off file.
    pub length: u8,
    pub comment: &'a [u8],
}

impl<'a> Preamble<'a> {
    pub fn read(input: &mut PaddedCursor<'a>) -> Self {
        let (id, length) = (input.byte(), input.byte());
        let comment = input.bytes(length.into());
        Self {
            id,
            length,
            comment,
        }
    }

    /// How many bytes of the comment the file lacks.
    pub fn missing(&self) -> usize {
        usize::from(self.length) - self.comment.len()
    }
}

/// The first bytes of a file. Only 255 bytes of `comment` fit.
pub fn start_file(opcode: u8, id: u8, comment: &[u8]) -> Vec<u8> {
    let length = u8::try_from(comment.len()).unwrap_or(u8::MAX);
    [&[opcode, id, length], &comment[..length.into()]].concat()
}

/// What identifies a bitmap font. GF and PK files hold the same four numbers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FontInfo {
    /// In points, times 2^20.
    pub design_size: i32,
    pub check_sum: i32,
    /// Horizontal pixels per point, times 2^16.
    pub hppp: i32,
    /// Vertical pixels per point, times 2^16.
    pub vppp: i32,
}

impl FontInfo {
    pub fn read(input: &mut PaddedCursor) -> Self {
        Self {
            design_size: input.i32(),
            check_sum: input.i32(),
            hppp: input.i32(),
            vppp: input.i32(),
        }
    }

    pub fn write(&self, out: &mut Vec<u8>) {
        put_words(
            out,
            [self.design_size, self.check_sum, self.hppp, self.vppp],
        );
    }

    pub fn has_square_pixels(&self) -> bool {
        self.hppp == self.vppp
    }
}

/// How far a character moves the reference point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Advance {
    /// In pixels, times 2^16.
    pub dx: i32,
    /// In pixels, times 2^16.
    pub dy: i32,
    /// In design sizes, times 2^20.
    pub tfm_width: i32,
}

impl Advance {
    /// The advance in pixels, if it is a whole number of them straight to the right.
    pub fn whole_pixels(&self) -> Option<i32> {
        (self.dy == 0 && self.dx >= 0 && self.dx & 0xffff == 0).then_some(self.dx >> 16)
    }
}

/// Appends the last `size` bytes of `value`.
#[inline]
pub fn put_number(out: &mut Vec<u8>, size: u8, value: i32) {
    out.extend_from_slice(&value.to_be_bytes()[4 - usize::from(size)..]);
}

/// Appends four bytes for each of `words`.
pub fn put_words<const N: usize>(out: &mut Vec<u8>, words: [i32; N]) {
    out.extend(words.into_iter().flat_map(i32::to_be_bytes));
}

/// How a byte of a comment or a special is shown.
pub fn printable(byte: u8) -> u8 {
    if matches!(byte, b' '..=b'~') {
        byte
    } else {
        b'?'
    }
}
