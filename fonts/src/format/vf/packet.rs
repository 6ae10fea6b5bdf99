//! The DVI commands that may stand in a character's packet.

use std::ops::Range;

/// The first opcode of each family of commands.
pub mod opcode {
    pub const SET_CHAR: u8 = 128;
    pub const SET_RULE: u8 = 132;
    pub const PUT_CHAR: u8 = 133;
    pub const PUT_RULE: u8 = 137;
    pub const NOTHING: u8 = 138;
    pub const PUSH: u8 = 141;
    pub const POP: u8 = 142;
    pub const RIGHT: u8 = 143;
    pub const DOWN: u8 = 157;
    pub const FONT_ZERO: u8 = 171;
    pub const FONT: u8 = 235;
    pub const SPECIAL: u8 = 239;
    pub const LONG_SPECIAL: u8 = 242;
}

/// A direction of movement. Each has two registers that remember a distance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    Horizontal,
    Vertical,
}

impl Axis {
    /// The opcode of a move whose distance takes `width` bytes; none reuses the register's.
    pub fn opcode(self, register: Option<usize>, width: usize) -> u8 {
        let first = [opcode::RIGHT, opcode::DOWN][self as usize];
        first + register.map_or_else(|| width - 1, |register| 4 + 5 * register + width) as u8
    }
}

/// Where a command has its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    InOpcode(u8),
    Bytes(u8),
}

/// What an opcode asks for. "Put" is "set" without moving on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Character {
        code: Operand,
        is_put: bool,
    },
    Rule {
        is_put: bool,
    },
    Nothing,
    Push,
    Pop,
    Move {
        axis: Axis,
        register: Option<usize>,
        width: u8,
    },
    Font(Operand),
    Special {
        length: Operand,
    },
    Illegal(u8),
}

impl From<u8> for Command {
    #[inline]
    fn from(byte: u8) -> Self {
        use opcode::*;
        let bytes_after = |first: u8| Operand::Bytes(byte - first + 1);
        let movement = |axis, offset: u8| match offset.checked_sub(4) {
            None => Self::Move {
                axis,
                register: None,
                width: offset + 1,
            },
            Some(rest) => Self::Move {
                axis,
                register: Some(usize::from(rest / 5)),
                width: rest % 5,
            },
        };
        match byte {
            ..SET_CHAR => Self::Character {
                code: Operand::InOpcode(byte),
                is_put: false,
            },
            SET_CHAR..SET_RULE => Self::Character {
                code: bytes_after(SET_CHAR),
                is_put: false,
            },
            PUT_CHAR..PUT_RULE => Self::Character {
                code: bytes_after(PUT_CHAR),
                is_put: true,
            },
            SET_RULE | PUT_RULE => Self::Rule {
                is_put: byte == PUT_RULE,
            },
            NOTHING => Self::Nothing,
            PUSH => Self::Push,
            POP => Self::Pop,
            RIGHT..DOWN => movement(Axis::Horizontal, byte - RIGHT),
            DOWN..FONT_ZERO => movement(Axis::Vertical, byte - DOWN),
            FONT_ZERO..FONT => Self::Font(Operand::InOpcode(byte - FONT_ZERO)),
            FONT..SPECIAL => Self::Font(bytes_after(FONT)),
            SPECIAL..=LONG_SPECIAL => Self::Special {
                length: bytes_after(SPECIAL),
            },
            _ => Self::Illegal(byte),
        }
    }
}

/// Reads one packet out of all of a font's packets, laid end to end.
pub struct PacketReader<'a> {
    all_packets: &'a [u8],
    unread: Range<usize>,
}

impl<'a> PacketReader<'a> {
    pub fn new(all_packets: &'a [u8], packet: Range<usize>) -> Self {
        Self {
            all_packets,
            unread: packet,
        }
    }

    pub fn command(&mut self) -> Option<Command> {
        (!self.unread.is_empty()).then(|| self.byte().into())
    }

    /// How many bytes of all the packets lie before the next one.
    pub fn position(&self) -> usize {
        self.unread.start
    }

    /// Whether `count` more bytes lie inside the packet.
    pub fn has(&self, count: usize) -> bool {
        self.unread.start + count <= self.unread.end
    }

    /// A number of `width` bytes, or of as many as are left. If none is left, VFtoVP's
    /// `get_bytes` still takes one, from the packet after this.
    pub fn number(&mut self, width: u8, is_signed: bool) -> i32 {
        let width = self.unread.len().clamp(1, width.max(1).into());
        let first = self.byte();
        let first = if is_signed {
            i32::from(first as i8)
        } else {
            first.into()
        };
        (1..width).fold(first, |number, _| number << 8 | i32::from(self.byte()))
    }

    /// `count` bytes, or as many as are left.
    pub fn take(&mut self, count: usize) -> &'a [u8] {
        let start = self.unread.start;
        self.unread.start += count.min(self.unread.len());
        self.all_packets
            .get(start..self.unread.start)
            .unwrap_or_default()
    }

    fn byte(&mut self) -> u8 {
        self.unread.start += 1;
        self.all_packets
            .get(self.unread.start - 1)
            .copied()
            .unwrap_or(0)
    }
}
