//! Encodes PK commands, each packet in the smallest of the three sizes that holds it.

use super::opcode::*;
use super::pack::Packed;
use super::{Frame, ID};
use crate::format::bitmap::{Advance, FontInfo, put_number, put_words, start_file};

/// A PK file in the making.
#[derive(Debug)]
pub struct Writer {
    bytes: Vec<u8>,
}

impl Writer {
    /// Starts with the preamble.
    pub fn new(comment: &[u8], font: &FontInfo) -> Self {
        let mut bytes = start_file(PRE, ID, comment);
        font.write(&mut bytes);
        Self { bytes }
    }

    /// A special whose `length` takes `size` bytes.
    pub fn special(&mut self, size: u8, length: i32, text: &[u8]) {
        self.bytes.push(XXX1 + size - 1);
        put_number(&mut self.bytes, size, length);
        self.bytes.extend_from_slice(text);
    }

    pub fn num_special(&mut self, value: i32) {
        self.bytes.push(YYY);
        put_words(&mut self.bytes, [value]);
    }

    pub fn character(&mut self, code: i32, advance: Advance, frame: Frame, pixels: &Packed) {
        let mut shapes = [ShortShape::ONE_BYTE, ShortShape::TWO_BYTES].into_iter();
        let Frame {
            width,
            height,
            x_offset,
            y_offset,
        } = frame;
        let (flag, out) = (pixels.flag.0, &mut self.bytes);
        let pixel_bytes = pixels.bytes.len() as i32;
        if let Some(shape) = shapes.find(|shape| shape.holds(code, advance, frame, pixel_bytes)) {
            let (size, length) = (shape.field_size, shape.length(pixel_bytes));
            out.push(flag + shape.flag_bits + (length >> (8 * size)) as u8);
            put_number(out, size, length);
            put_number(out, 1, code);
            put_number(out, 3, advance.tfm_width);
            for field in [advance.dx >> 16, width, height, x_offset, y_offset] {
                put_number(out, size, field);
            }
        } else {
            let Advance { dx, dy, tfm_width } = advance;
            out.push(flag + 7);
            put_words(out, [7 * 4 + pixel_bytes, code]);
            put_words(out, [tfm_width, dx, dy, width, height, x_offset, y_offset]);
        }
        out.extend_from_slice(pixels.bytes);
    }

    /// Adds the postamble, and returns the file.
    pub fn finish(mut self) -> Vec<u8> {
        self.bytes.push(POST);
        self.bytes
            .resize(self.bytes.len().next_multiple_of(4), NO_OP);
        self.bytes
    }
}

/// One of the two sizes of packet whose length starts in the flag.
struct ShortShape {
    field_size: u8,
    flag_bits: u8,
    length_limit: i32,
}

impl ShortShape {
    const ONE_BYTE: Self = Self {
        field_size: 1,
        flag_bits: 0,
        length_limit: 4 << 8,
    };
    const TWO_BYTES: Self = Self {
        field_size: 2,
        flag_bits: 4,
        length_limit: 3 << 16,
    };

    /// The length of what follows the character code.
    fn length(&self, pixel_bytes: i32) -> i32 {
        3 + 5 * i32::from(self.field_size) + pixel_bytes
    }

    fn holds(&self, code: i32, advance: Advance, frame: Frame, pixel_bytes: i32) -> bool {
        let limit = 1 << (8 * self.field_size);
        let is_offset = |offset| (-limit / 2..limit / 2).contains(&offset);
        (0..1 << 8).contains(&code)
            && (0..1 << 24).contains(&advance.tfm_width)
            && advance.whole_pixels().is_some_and(|dx| dx < limit)
            && frame.width.max(frame.height) < limit
            && is_offset(frame.x_offset)
            && is_offset(frame.y_offset)
            && self.length(pixel_bytes) < self.length_limit
    }
}
