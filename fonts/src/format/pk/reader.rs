//! The streaming decoder of PK commands.

use super::opcode::*;
use super::{Command, Flag, Frame, Packet};
use crate::format::bitmap::{Advance, FontInfo, Preamble};
use crate::format::padded::PaddedCursor;

/// What stands in for the offsets of a short packet when the file ends before them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MissingOffsets {
    /// As in `pktype`.
    Zero,
    /// As in `pktogf`.
    MinusOne,
}

/// Decodes records one at a time and judges nothing.
///
/// Past the end of the input it reads filler, as TeX Live does. The filler holds no postamble,
/// and makes a packet of the wrong length.
#[derive(Clone, Debug)]
pub struct Reader<'a> {
    input: PaddedCursor<'a>,
}

impl<'a> Reader<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let input = PaddedCursor::at(bytes, 0);
        Self { input }
    }

    pub fn position(&self) -> usize {
        self.input.position()
    }

    /// The bytes not yet read. After [`Reader::packet`], they start with its pixels.
    pub fn rest(&self) -> &'a [u8] {
        self.input.rest()
    }

    /// The next `count` bytes, or as many as there are.
    pub fn take(&mut self, count: u64) -> &'a [u8] {
        self.input.bytes(count.try_into().unwrap_or(usize::MAX))
    }

    /// `None` if the file starts with anything else.
    pub fn preamble(&mut self) -> Option<(Preamble<'a>, FontInfo)> {
        let is_preamble = self.input.byte() == PRE;
        is_preamble.then(|| {
            (
                Preamble::read(&mut self.input),
                FontInfo::read(&mut self.input),
            )
        })
    }

    /// The next command and its position. The filler's first command has the last byte's.
    pub fn command(&mut self) -> (usize, Command<'a>) {
        let opcode = self.input.byte();
        let position = self.position().saturating_sub(1);
        let command = match opcode {
            ..XXX1 => Command::Character(Flag(opcode)),
            XXX1..YYY => self.special(opcode - XXX1 + 1),
            YYY => Command::NumSpecial(self.input.i32()),
            POST => Command::Post,
            NO_OP => Command::NoOp,
            _ => Command::Unexpected(opcode),
        };
        (position, command)
    }

    fn special(&mut self, size: u8) -> Command<'a> {
        let length = (0..size).fold(0, |sum, _| sum << 8 | self.input.number(1));
        let text = self.take(length.try_into().unwrap_or(0));
        Command::Special { size, length, text }
    }

    /// What follows the flag of a character, up to its pixels.
    pub fn packet(&mut self, flag: Flag, missing_offsets: MissingOffsets) -> Packet {
        let size = flag.field_size();
        let (rest_length, code, code_size) = match size {
            4 => (self.input.i32(), self.input.i32(), 4),
            _ => {
                let high_bits = i32::from(flag.0 & 3) << (8 * size);
                (high_bits + self.input.number(size), self.input.number(1), 1)
            }
        };
        Packet {
            flag,
            length: rest_length.wrapping_add(1 + i32::from(size) + code_size),
            end: self.position() as i64 + i64::from(rest_length),
            code,
            advance: self.advance(size),
            frame: Frame {
                width: self.input.number(size),
                height: self.input.number(size),
                x_offset: self.offset(size, missing_offsets),
                y_offset: self.offset(size, missing_offsets),
            },
        }
    }

    /// Whether the reader stands where `packet` says that it ends.
    pub fn is_at_end_of(&self, packet: &Packet) -> bool {
        self.position() as i64 == packet.end
    }

    fn advance(&mut self, size: u8) -> Advance {
        let (tfm_width, dx, dy) = match size {
            4 => (self.input.i32(), self.input.i32(), self.input.i32()),
            _ => {
                let tfm_width = self.input.number(1) << 16 | self.input.number(2);
                (tfm_width, self.input.number(size) << 16, 0)
            }
        };
        Advance { dx, dy, tfm_width }
    }

    fn offset(&mut self, size: u8, missing: MissingOffsets) -> i32 {
        match (size, missing) {
            (1, MissingOffsets::Zero) => self.input.byte().cast_signed().into(),
            _ => self.input.signed(size),
        }
    }
}
