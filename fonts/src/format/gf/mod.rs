//! METAFONT's generic font (GF) format: bytes to typed commands and back.
//!
//! A file is a preamble, characters with specials among them, and a postamble. A character is a
//! [`Boc`], then commands that paint its rows from the top, then [`Command::Eoc`].

pub mod check;
mod painter;
pub mod problem;
mod reader;
mod writer;

pub use painter::Painter;
pub use reader::Reader;
pub use writer::Writer;

pub use crate::format::bitmap::{Advance, FontInfo, Preamble};

/// The second byte of a GF file, repeated near its end.
pub const ID: u8 = 131;
/// The byte that ends a GF file, at least four times.
pub const SIGNATURE: u8 = 223;

/// The first byte of each command. Of a family that differs in operand size, the first is named.
pub mod opcode {
    pub const PAINT1: u8 = 64;
    pub const BOC: u8 = 67;
    pub const BOC1: u8 = 68;
    pub const EOC: u8 = 69;
    pub const SKIP0: u8 = 70;
    pub const NEW_ROW_0: u8 = 74;
    pub const XXX1: u8 = 239;
    pub const YYY: u8 = 243;
    pub const NO_OP: u8 = 244;
    pub const CHAR_LOC: u8 = 245;
    pub const CHAR_LOC0: u8 = 246;
    pub const PRE: u8 = 247;
    pub const POST: u8 = 248;
    pub const POST_POST: u8 = 249;
}

/// Which of the two encodings of a [`Boc`] or a [`Locator`] follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Long,
    Short,
}

/// A command with its first operand.
///
/// Where a longer record follows, the variant names the [`Reader`] method for it. The caller
/// decides whether to read on, since the programs differ over a command in the wrong place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// Paints this many pixels in the current colour, then changes colour.
    Paint(i32),
    /// Passes over `rows` blank rows, and starts the next in white. `size` bytes held the number.
    Skip { size: u8, rows: i32 },
    /// Starts the next row in black, after this many white pixels.
    NewRow(u8),
    /// Begins a character; see [`Reader::boc`].
    Boc(Form),
    /// Ends a character.
    Eoc,
    /// A string (`xxx`); see [`Reader::text`]. `size` bytes held the length, which may be negative.
    Special { size: u8, length: i32 },
    /// A number for a special (`yyy`).
    NumSpecial(i32),
    /// Does nothing.
    NoOp,
    /// See [`Reader::locator`].
    Locator(Form),
    /// See [`Reader::preamble`].
    Pre,
    /// See [`Reader::postamble`].
    Post,
    /// See [`Reader::trailer`].
    PostPost,
    /// An opcode with no meaning.
    Undefined,
}

/// The commands that make up nearly all of a real font.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    /// A [`Command::Paint`] of 1 to 255 pixels.
    Paint(u8),
    /// A [`Command::NewRow`].
    NewRow(u8),
}

/// A command and where it stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    pub position: usize,
    pub opcode: u8,
    pub command: Command,
}

/// The columns (`m`) and rows (`n`) within which painting is said to stay.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bounds {
    pub min_m: i32,
    pub max_m: i32,
    pub min_n: i32,
    pub max_n: i32,
}

impl Bounds {
    /// The smallest bounds that enclose both.
    pub fn union(self, other: Self) -> Self {
        Self {
            min_m: self.min_m.min(other.min_m),
            max_m: self.max_m.max(other.max_m),
            min_n: self.min_n.min(other.min_n),
            max_n: self.max_n.max(other.max_n),
        }
    }
}

/// The beginning of a character. Painting starts in white at `(min_m, max_n)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Boc {
    pub code: i32,
    /// Where the previous character with the same residue begins, or -1.
    pub previous: i32,
    pub bounds: Bounds,
}

impl Boc {
    /// The code modulo 256. Characters with the same residue share a [`Locator`].
    pub fn residue(&self) -> u8 {
        self.code as u8
    }

    /// The rest of the code: `code == 256 * extension + residue`.
    pub fn extension(&self) -> i32 {
        self.code >> 8
    }
}

/// What follows [`Command::Post`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Postamble {
    /// The position after the last character.
    pub characters_end: i32,
    pub font: FontInfo,
    /// Encloses all characters.
    pub bounds: Bounds,
}

/// The postamble's entry for the characters of one residue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Locator {
    pub residue: u8,
    pub advance: Advance,
    /// Where the last such character begins, counting the specials before it, or -1.
    pub start: i32,
}

/// What follows [`Command::PostPost`], up to the signature bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Trailer {
    /// The position of [`Command::Post`].
    pub postamble: i32,
    /// Should be [`ID`].
    pub id: u8,
}
