//! The form in which a virtual font's packet is kept: a head, then scaled and tidied DVI commands.

use super::FontId;
use crate::format::dvi::encode::words;
use crate::format::dvi::{Command, Move, opcode};

/// A command in a packet that is being made. Lengths are in DVI units.
#[derive(Clone, Debug)]
pub enum Step {
    Character { code: i32, advances: bool },
    Rule { size: [i32; 2], advances: bool },
    Special(Vec<u8>),
    Move(Move, i32),
    Font(FontId),
    Push,
    Pop,
}

impl Step {
    /// How many bytes [`Step::write`] adds.
    pub fn size(&self) -> usize {
        self.command().map_or(1, Command::size)
            + match self {
                Self::Rule { .. } => 4,
                Self::Special(text) => text.len(),
                _ => 0,
            }
    }

    pub fn write(&self, out: &mut Vec<u8>) {
        if let Some(command) = self.command() {
            command.write(out);
        }
        match self {
            Self::Rule {
                size: [_, width], ..
            } => words(out, &[*width]),
            Self::Special(text) => out.extend(text),
            Self::Push => out.push(opcode::PUSH),
            Self::Pop => out.push(opcode::POP),
            _ => {}
        }
    }

    fn command(&self) -> Option<Command> {
        Some(match *self {
            Self::Character { code, advances } => Command::character(code, advances),
            Self::Rule {
                size: [height, _],
                advances,
            } => Command::rule(height, advances),
            Self::Special(ref text) => Command::special(text.len() as i32),
            Self::Move(how, distance) => Command::movement(how, distance),
            Self::Font(id) => Command::select_font(id as i32),
            Self::Push | Self::Pop => return None,
        })
    }
}

/// The number of an entry in the store.
pub type PacketId = u16;

/// The packets for codes that end in the same byte form a chain.
///
/// A head is stored as a byte of flags, the extension in up to three bytes, and perhaps two
/// for `previous`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Head {
    /// The other bytes of the code.
    pub extension: i32,
    pub previous: Option<PacketId>,
    /// Whether the last character that it puts is as wide as the virtual one, and can stand for it.
    pub ends_in_its_width: bool,
}

/// The flag for a `previous`. Above it is the size of the extension.
const CHAINED: u8 = 0x20;

impl Head {
    pub const LARGEST_SIZE: usize = 6;

    pub fn size(self) -> usize {
        1 + self.extension_size() + 2 * usize::from(self.previous.is_some())
    }

    pub fn write(self, out: &mut Vec<u8>) {
        let size = self.extension_size();
        let chained = self.previous.map_or(0, |_| CHAINED);
        out.push((size as u8) << 6 | chained | u8::from(!self.ends_in_its_width));
        out.extend(&self.extension.to_be_bytes()[4 - size..]);
        out.extend(self.previous.iter().flat_map(|id| id.to_be_bytes()));
    }

    /// `number` gives an unsigned number of so many bytes.
    #[inline(always)]
    pub fn read(flags: u8, mut number: impl FnMut(u8) -> i32) -> Self {
        Self {
            extension: match flags >> 6 {
                0 => 0,
                size => number(size) << 8 >> 8,
            },
            previous: (flags & CHAINED != 0).then(|| number(2) as PacketId),
            ends_in_its_width: flags & (CHAINED - 1) == 0,
        }
    }

    fn extension_size(self) -> usize {
        (32 - self.extension.leading_zeros()).div_ceil(8).min(3) as usize
    }
}
