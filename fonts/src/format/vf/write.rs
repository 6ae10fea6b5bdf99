//! Records to bytes.

use super::{
    FONT_DEFINITION, FORMAT_VERSION, FontDefinition, LONG_PACKET, POSTAMBLE, PREAMBLE, PacketHead,
};
use crate::format::tfm::FixWord;

pub struct Writer {
    bytes: Vec<u8>,
    /// Bytes that a length field does not cover, and that the padding ignores too.
    uncounted: usize,
}

impl Writer {
    pub fn new(title: &[u8], check_sum: u32, design_size: FixWord) -> Self {
        let mut bytes = vec![PREAMBLE, FORMAT_VERSION, title.len() as u8];
        bytes.extend_from_slice(title);
        bytes.extend(check_sum.to_be_bytes());
        bytes.extend(design_size.0.to_be_bytes());
        Self {
            bytes,
            uncounted: 0,
        }
    }

    /// `name_length` is the length that the name is claimed to have.
    pub fn font(&mut self, font: FontDefinition, name_length: usize) {
        self.bytes.extend([FONT_DEFINITION, font.number as u8]);
        self.bytes.extend(font.check_sum.to_be_bytes());
        self.number(font.size.0);
        self.number(font.design_size.0);
        self.bytes
            .extend([font.area.len() as u8, name_length as u8]);
        self.bytes.extend_from_slice(font.area);
        self.bytes.extend_from_slice(font.name);
        self.uncounted += font.name.len().saturating_sub(name_length);
    }

    pub fn packet(&mut self, head: PacketHead, commands: &[u8]) {
        match head.width.0.to_be_bytes() {
            [0, width @ ..] if head.length < LONG_PACKET.into() => {
                self.bytes.extend([head.length as u8, head.code as u8]);
                self.bytes.extend(width);
            }
            _ => {
                self.bytes.push(LONG_PACKET);
                [head.length, head.code, head.width.0]
                    .into_iter()
                    .for_each(|field| self.number(field));
            }
        }
        self.bytes.extend_from_slice(commands);
        self.uncounted += commands.len().saturating_sub(head.length as usize);
    }

    pub fn finish(mut self) -> Vec<u8> {
        let padding = 4 - (self.bytes.len() - self.uncounted) % 4;
        self.bytes.extend(std::iter::repeat_n(POSTAMBLE, padding));
        self.bytes
    }

    /// Two's complement down to -16. Below that `vptovf` writes these bytes, which are not.
    fn number(&mut self, number: i32) {
        let (first, rest) = if number < 0 {
            (255, number + (1 << 24))
        } else {
            (number >> 24, number)
        };
        self.bytes
            .extend([first, rest / (1 << 16), rest / (1 << 8), rest].map(|byte| byte as u8));
    }
}
