//! The packed font (PK) format: bytes to typed records and back.
//!
//! A file is a preamble, character packets with specials among them, and a postamble. A packet's
//! pixels are one stream, row after row from the top, held as plain bits or as run counts.

pub mod check;
mod counts;
mod pack;
mod reader;
mod summary;
mod unpack;
mod writer;

pub use pack::Packer;
pub use reader::{MissingOffsets, Reader};
pub use summary::Summary;
pub use unpack::unpack;
pub use writer::Writer;

use crate::format::bitmap::Advance;

/// The second byte of a PK file.
pub const ID: u8 = 89;

/// The first byte of each command. Any smaller byte is the [`Flag`] of a character.
pub mod opcode {
    pub const XXX1: u8 = 240;
    pub const YYY: u8 = 244;
    pub const POST: u8 = 245;
    pub const NO_OP: u8 = 246;
    pub const PRE: u8 = 247;
}

/// A command after the preamble.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command<'a> {
    /// See [`Reader::packet`].
    Character(Flag),
    /// `size` bytes held the `length`, which may be negative. `text` is shorter if cut off.
    Special {
        size: u8,
        length: i32,
        text: &'a [u8],
    },
    NumSpecial(i32),
    NoOp,
    Post,
    /// A second preamble, or an opcode with no meaning.
    Unexpected(u8),
}

/// The first byte of a packet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flag(pub u8);

impl Flag {
    /// The `dyn_f` that stands for plain bits.
    const BITMAP: u8 = 14;

    /// The longest run that takes one nybble, unless the packet [is a bitmap](Flag::is_bitmap).
    pub fn dyn_f(self) -> u8 {
        self.0 >> 4
    }

    pub fn is_bitmap(self) -> bool {
        self.dyn_f() == Self::BITMAP
    }

    pub fn starts_black(self) -> bool {
        self.0 & 8 != 0
    }

    /// How many bytes each of the packet's length, width, height and offsets takes.
    pub fn field_size(self) -> u8 {
        match self.0 & 7 {
            ..4 => 1,
            4..7 => 2,
            _ => 4,
        }
    }
}

/// The box of a glyph, in pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Frame {
    pub width: i32,
    pub height: i32,
    /// How far right of the top left pixel the reference point is.
    pub x_offset: i32,
    /// How far below the top left pixel the reference point is.
    pub y_offset: i32,
}

impl Frame {
    /// The number of pixels; none if a side is negative.
    pub fn area(&self) -> u64 {
        let side = |length| u64::try_from(length).unwrap_or(0);
        side(self.width) * side(self.height)
    }
}

/// A character's packet, up to its pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Packet {
    pub flag: Flag,
    /// The stated length of the whole packet.
    pub length: i32,
    /// The position at which it should end.
    pub end: i64,
    pub code: i32,
    pub advance: Advance,
    pub frame: Frame,
}
