//! TeX's device-independent (DVI) format: a preamble, pages of commands, and a postamble that
//! points back to them and repeats the definitions of the fonts.

mod command;
pub mod encode;
mod reader;
mod records;
pub mod usage;
mod writer;

pub use command::{Axis, Command, Kind, Move, Register};
pub use reader::{Reader, SIZE_LIMIT, Source};
pub use records::{Counts, Font, Postamble, Unit};
pub use writer::{FontDefinition, Summary, Writer};

/// The opcodes that have names. The rest of a family follows its first member.
pub mod opcode {
    pub const SET1: u8 = 128;
    pub const SET_RULE: u8 = 132;
    pub const PUT1: u8 = 133;
    pub const PUT_RULE: u8 = 137;
    pub const NOP: u8 = 138;
    pub const BOP: u8 = 139;
    pub const EOP: u8 = 140;
    pub const PUSH: u8 = 141;
    pub const POP: u8 = 142;
    pub const RIGHT1: u8 = 143;
    pub const RIGHT4: u8 = 146;
    pub const DOWN1: u8 = 157;
    pub const DOWN4: u8 = 160;
    pub const Z0: u8 = 166;
    pub const Z4: u8 = 170;
    pub const FNT_NUM_0: u8 = 171;
    pub const FNT1: u8 = 235;
    pub const XXX1: u8 = 239;
    pub const FNT_DEF1: u8 = 243;
    pub const PRE: u8 = 247;
    pub const POST: u8 = 248;
    pub const POST_POST: u8 = 249;
}

/// The version of the format, which stands at both ends of a file.
pub const ID: u8 = 2;
/// A file ends in at least four of these.
pub const SIGNATURE: u8 = 223;
/// The size of a `bop` command.
pub const PAGE_HEAD_SIZE: i32 = 45;
