//! Reading as `dvicopy` does, in DVI files and virtual fonts alike: the first flaw ends it.

use super::Stop;
use crate::format::dvi::{Command, Font, Kind, Reader};

/// The position that is reported for a flaw: the start of a field that is cut off, or the end of
/// one with a wrong value.
#[derive(Clone, Copy, Debug)]
pub struct Flaw(pub i32);

/// Why a font's file cannot be used.
pub enum Unusable {
    Damaged(Flaw),
    Other(Stop),
}

impl From<Flaw> for Unusable {
    fn from(flaw: Flaw) -> Self {
        Self::Damaged(flaw)
    }
}

impl<T: Into<Stop>> From<T> for Unusable {
    fn from(stop: T) -> Self {
        Self::Other(stop.into())
    }
}

pub trait Strict {
    /// Fails if a field was cut off, or else unless what ends at `end` is sound.
    fn require_at(&self, is_sound: bool, end: i32) -> Result<(), Flaw>;

    /// The same, for what has just been read.
    fn require(&self, is_sound: bool) -> Result<(), Flaw>;

    /// Reads a field, which must be whole and meet `test`.
    fn field<T: Copy>(
        &mut self,
        read: impl FnOnce(&mut Self) -> T,
        test: impl FnOnce(T) -> bool,
    ) -> Result<T, Flaw> {
        let value = read(self);
        self.require(test(value)).map(|()| value)
    }

    /// Judges a command that has just been read.
    fn whole(&self, command: Command) -> Result<Command, Flaw>;

    fn sound_font(&mut self, is_size: fn(i32) -> bool) -> Result<Font, Flaw>;
}

impl Strict for Reader<'_> {
    fn require_at(&self, is_sound: bool, end: i32) -> Result<(), Flaw> {
        match self.first_gap() {
            Some(gap) if gap < end => Err(Flaw(gap)),
            _ if is_sound => Ok(()),
            _ => Err(Flaw(end)),
        }
    }

    #[inline]
    fn require(&self, is_sound: bool) -> Result<(), Flaw> {
        match self.first_gap() {
            None if is_sound => Ok(()),
            gap => Err(Flaw(gap.unwrap_or(self.position()))),
        }
    }

    #[inline]
    fn whole(&self, command: Command) -> Result<Command, Flaw> {
        if self.first_gap().is_some() && matches!(command.kind, Kind::Character { .. }) {
            // Each byte of a code is a field of its own.
            return Err(Flaw(self.fetched()));
        }
        self.require(command.kind != Kind::Special || command.parameter >= 0)?;
        Ok(command)
    }

    fn sound_font(&mut self, is_size: fn(i32) -> bool) -> Result<Font, Flaw> {
        let start = self.position();
        let font = self.font();
        self.require_at(is_size(font.size), start + 8)?;
        self.require_at(font.design_size > 0, start + 12)?;
        self.require(true).map(|()| font)
    }
}
