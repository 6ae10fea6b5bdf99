//! Reading a GF file from the front, as specials and characters.

mod annotations;
mod special;

pub use annotations::{Annotations, Label, Mark, Placement, Rule, Side};
pub use special::{FontChange, Request, Special};

use super::Error;
use crate::format::gf::{self, Boc, Command, Instruction, Stroke};
use crate::format::padded::padded;

/// What can stand between the preamble and the postamble.
pub enum Item<'a> {
    Special(Special<'a>),
    /// To be followed by a call of [`Source::painting`].
    Character(Boc),
}

/// A GF file being read.
pub struct Source<'a> {
    reader: gf::Reader<'a>,
    /// The preamble's comment.
    pub comment: &'a [u8],
}

impl<'a> Source<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut reader = gf::Reader::new(bytes);
        let last_of = |count: usize| count.min(bytes.len()) as isize - 1;
        if reader.byte() != Ok(gf::opcode::PRE) {
            return Err(Error::NoPreamble(last_of(1)));
        }
        let gf::Preamble { id, comment, .. } = padded(reader.preamble());
        if id != gf::ID {
            return Err(Error::WrongId(last_of(2)));
        }
        Ok(Self { reader, comment })
    }

    /// The next special that has a meaning, or character. `None` at the postamble.
    pub fn next_item(&mut self) -> Result<Option<Item<'a>>, Error> {
        loop {
            match padded(self.reader.instruction()).command {
                Command::Special { length, .. } => {
                    if let Some(special) = Special::read(&mut self.reader, length) {
                        return Ok(Some(Item::Special(special)));
                    }
                }
                Command::NumSpecial(_) | Command::NoOp => {}
                Command::Boc(form) => {
                    return Ok(Some(Item::Character(padded(self.reader.boc(form)))));
                }
                Command::Post => return Ok(None),
                _ => return Err(Error::MissingBoc),
            }
        }
    }

    /// The instructions of the character that has just begun, up to and including its end.
    pub fn painting(&mut self) -> impl Iterator<Item = Result<Instruction, Error>> {
        Painting(Some(self))
    }

    /// See [`gf::Reader::strokes`].
    #[inline(always)]
    pub fn strokes(&mut self, obey: impl FnMut(Stroke) -> bool) {
        self.reader.strokes(obey);
    }

    /// The next instruction of the character that has begun. A special's text is passed over.
    #[inline]
    pub fn next_in_character(&mut self) -> Result<Instruction, Error> {
        let instruction = self.reader.instruction().or(Err(Error::CutOff))?;
        match instruction.command {
            Command::Paint(_) | Command::Skip { .. } | Command::NewRow(_) | Command::Eoc => {}
            Command::NumSpecial(_) | Command::NoOp => {}
            Command::Special { length, .. } => {
                _ = self.reader.text(length).or(Err(Error::CutOff))?
            }
            _ => return Err(Error::ImproperOpcode(instruction.position)),
        }
        Ok(instruction)
    }
}

/// `None` after the character's end, or an error.
struct Painting<'a, 'b>(Option<&'b mut Source<'a>>);

impl Iterator for Painting<'_, '_> {
    type Item = Result<Instruction, Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let next = self.0.as_mut()?.next_in_character();
        if let Err(_)
        | Ok(Instruction {
            command: Command::Eoc,
            ..
        }) = next
        {
            self.0 = None;
        }
        Some(next)
    }
}
