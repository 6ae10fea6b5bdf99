//! What a sound packet does, with DVI's registers and font numbers resolved.

use super::packet::opcode::SET_CHAR;
use super::{Axis, Command, Operand};
use crate::format::cursor::{Cursor, EndOfInput};
use crate::format::tfm::FixWord;

/// One step in setting a virtual character.
///
/// Distances are multiples of the size that the virtual font is used at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action<'a> {
    /// Sets a character of another font.
    Character {
        /// Which of the virtual font's mapped fonts, counted from 0.
        font: usize,
        /// Its code in that font.
        code: u32,
        /// Whether the position then moves right by its width.
        advances: bool,
    },
    /// Sets a rule with its lower left corner at the position, unless a side is zero or less.
    Rule {
        /// How far up it reaches.
        height: FixWord,
        /// How far right it reaches.
        width: FixWord,
        /// Whether the position then moves right by its width.
        advances: bool,
    },
    /// Moves the position right, or left if negative.
    Right(FixWord),
    /// Moves the position down, or up if negative.
    Down(FixWord),
    /// Remembers the position.
    Push,
    /// Returns to the position of the matching [`Action::Push`].
    Pop,
    /// A message to the driver, as from `\special`.
    Special(&'a [u8]),
}

/// Why a packet cannot be followed to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PacketFault {
    #[error("ends in the middle of a command")]
    CutOff,
    #[error("has the illegal command {0}")]
    IllegalCommand(u8),
    #[error("uses a font that is not declared")]
    UndeclaredFont,
    #[error("sets the negative code {0}")]
    NegativeCode(i32),
    #[error("has a pop without a push")]
    UnmatchedPop,
    #[error("has a push without a pop")]
    UnmatchedPush,
}

impl From<EndOfInput> for PacketFault {
    fn from(_: EndOfInput) -> Self {
        Self::CutOff
    }
}

/// For each axis, the two remembered distances.
pub type Registers = [[i32; 2]; 2];

/// The actions of one packet. A fault is the last item.
pub struct Actions<'a> {
    cursor: Cursor<'a>,
    font_numbers: &'a [i32],
    font: usize,
    registers: Registers,
    stack: Vec<Registers>,
}

impl<'a> Actions<'a> {
    /// `font_numbers` are those of the file's font definitions, in order.
    #[inline]
    pub fn new(commands: &'a [u8], font_numbers: &'a [i32]) -> Self {
        Self {
            cursor: Cursor::new(commands),
            font_numbers,
            font: 0,
            registers: Registers::default(),
            stack: Vec::new(),
        }
    }

    #[inline]
    fn plain_character(&mut self) -> Option<Action<'a>> {
        const SET_TWO_BYTES: u8 = SET_CHAR + 1;
        let (length, code) = match *self.cursor.rest() {
            _ if self.font_numbers.is_empty() => return None,
            [code @ ..SET_CHAR, ..] => (1, code.into()),
            [SET_CHAR, code, ..] => (2, code.into()),
            [SET_TWO_BYTES, high, low, ..] => (3, u16::from_be_bytes([high, low]).into()),
            _ => return None,
        };
        self.cursor.take(length).ok()?;
        Some(Action::Character {
            font: self.font,
            code,
            advances: true,
        })
    }

    #[inline(never)]
    fn next_action(&mut self) -> Result<Option<Action<'a>>, PacketFault> {
        while let Ok(opcode) = self.cursor.u8() {
            if let Some(action) = self.obey(opcode.into())? {
                return Ok(Some(action));
            }
        }
        match self.stack[..] {
            [] => Ok(None),
            _ => Err(PacketFault::UnmatchedPush),
        }
    }

    #[inline]
    fn obey(&mut self, command: Command) -> Result<Option<Action<'a>>, PacketFault> {
        Ok(Some(match command {
            Command::Nothing => return Ok(None),
            Command::Font(number) => return self.select_font(number).map(|()| None),
            Command::Character { code, is_put } => self.character(code, !is_put)?,
            Command::Rule { is_put } => Action::Rule {
                height: FixWord(self.cursor.i32()?),
                width: FixWord(self.cursor.i32()?),
                advances: !is_put,
            },
            Command::Move {
                axis,
                register,
                width,
            } => self.movement(axis, register, width)?,
            Command::Push => {
                self.stack.push(self.registers);
                Action::Push
            }
            Command::Pop => {
                self.registers = self.stack.pop().ok_or(PacketFault::UnmatchedPop)?;
                Action::Pop
            }
            Command::Special { length } => {
                let length = self.operand(length)?.cast_unsigned();
                Action::Special(self.cursor.take(length as usize)?)
            }
            Command::Illegal(opcode) => return Err(PacketFault::IllegalCommand(opcode)),
        }))
    }

    #[inline]
    fn select_font(&mut self, number: Operand) -> Result<(), PacketFault> {
        let number = self.operand(number)?;
        let index = self.font_numbers.iter().position(|&known| known == number);
        self.font = index.ok_or(PacketFault::UndeclaredFont)?;
        Ok(())
    }

    #[inline]
    fn character(&mut self, code: Operand, advances: bool) -> Result<Action<'a>, PacketFault> {
        let code = self.operand(code)?;
        if self.font_numbers.is_empty() {
            return Err(PacketFault::UndeclaredFont);
        }
        Ok(Action::Character {
            font: self.font,
            code: u32::try_from(code).map_err(|_| PacketFault::NegativeCode(code))?,
            advances,
        })
    }

    fn movement(
        &mut self,
        axis: Axis,
        register: Option<usize>,
        width: u8,
    ) -> Result<Action<'a>, EndOfInput> {
        let mut unremembered = 0;
        let distance = match register {
            Some(register) => &mut self.registers[axis as usize][register],
            None => &mut unremembered,
        };
        if width > 0 {
            let unused_bits = 32 - 8 * u32::from(width);
            *distance = (self.cursor.unsigned(width.into())? << unused_bits) as i32 >> unused_bits;
        }
        Ok([Action::Right, Action::Down][axis as usize](FixWord(
            *distance,
        )))
    }

    #[inline]
    fn operand(&mut self, operand: Operand) -> Result<i32, EndOfInput> {
        match operand {
            Operand::InOpcode(value) => Ok(value.into()),
            Operand::Bytes(width) => self.cursor.unsigned(width.into()).map(u32::cast_signed),
        }
    }
}

impl<'a> Iterator for Actions<'a> {
    type Item = Result<Action<'a>, PacketFault>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        // Most packets set one character, and a Japanese font has tens of thousands of them.
        if let Some(action) = self.plain_character() {
            return Some(Ok(action));
        }
        if self.cursor.is_at_end() && self.stack.is_empty() {
            return None;
        }
        let next = self.next_action();
        next.inspect_err(|_| *self = Self::new(&[], &[]))
            .transpose()
    }
}
