//! Virtual font files: a title, the fonts mapped to, and a packet of DVI commands per character.

mod actions;
mod contents;
mod packet;
mod read;
mod write;

pub use actions::{Action, Actions, Registers};
pub use contents::Contents;
pub use packet::{Axis, Command, Operand, PacketReader, opcode};
pub use read::{PacketHead, ReadError, Reader, Record};
pub use write::Writer;

use crate::format::tfm::FixWord;

/// How many bytes of strings and packets TeX Live's programs hold.
pub const CAPACITY: usize = 100_000;
/// How deep a packet's pushes may nest.
pub const STACK_LIMIT: usize = 100;

const LONG_PACKET: u8 = 242;
const FONT_DEFINITION: u8 = 243;
const PREAMBLE: u8 = 247;
const POSTAMBLE: u8 = 248;
const FORMAT_VERSION: u8 = 202;

/// A font that packets can select.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FontDefinition<'a> {
    pub number: i32,
    pub check_sum: u32,
    /// Relative to the virtual font's design size.
    pub size: FixWord,
    pub design_size: FixWord,
    pub area: &'a [u8],
    pub name: &'a [u8],
}
