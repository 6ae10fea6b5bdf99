//! Reading a GF file from the front, as specials and characters.

mod annotations;
mod raster;
mod special;

pub use annotations::{Annotations, Label, Placement, Rule, Side};
pub use raster::{MAX_COLUMNS, Raster};
pub use special::{FontChange, Request, Role, Special};

use super::Error;
use crate::gf::{self, Boc, Command};
use crate::padded::padded;

/// What can stand between the preamble and the postamble.
pub enum Item<'a> {
    Special(Special<'a>),
    /// To be followed by a call of [`Source::read_pixels`].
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

    /// Replaces the contents of `raster` by the character that has just begun.
    pub fn read_pixels(&mut self, raster: &mut Raster) -> Result<(), Error> {
        raster.read(&mut self.reader)
    }
}
