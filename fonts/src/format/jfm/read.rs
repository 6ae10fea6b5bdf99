//! Bytes to records.

use super::{Direction, Jfm};
use crate::format::cursor::{Cursor, EndOfInput};
use crate::format::tfm::{self, FixWord, Sizes, Tfm, Word};

/// Why a file's frame is not that of a JFM file, in `ptftopl`'s words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ReadError {
    #[error(transparent)]
    AsTfm(#[from] tfm::ReadError),
    #[error("The input file is only {} bytes long!", ["two", "three", "four", "five"][.0 - 2])]
    Short(usize),
    #[error("The fifth byte of the input file exceeds 127!")]
    FifthByte,
    #[error("Sum of subfile sizes ({sum}) is not equal to the stated total {total}")]
    WrongTotal { sum: i32, total: u16 },
    /// `ptftopl` takes such a file for TFM.
    #[error("The file does not start with a direction!")]
    NoDirection,
}

impl From<EndOfInput> for ReadError {
    fn from(end: EndOfInput) -> Self {
        Self::AsTfm(end.into())
    }
}

/// Splits a file into as many bytes as it claims to have, and the rest.
pub fn split_off_junk(file: &[u8]) -> Result<(&[u8], &[u8]), ReadError> {
    match *file {
        [] | [_] => Err(ReadError::NoDirection),
        [_, _, _, _, 0, 0, ..] => Err(tfm::ReadError::ZeroLength.into()),
        [_, _, _, _, 128..=255, _, ..] => Err(ReadError::FifthByte),
        [_, _, _, _, high, low, ..] => {
            // The six bytes so far count, even if it claims only four.
            let length = (4 * usize::from(u16::from_be_bytes([high, low]))).max(6);
            Ok(file.split_at_checked(length).ok_or(EndOfInput)?)
        }
        _ => Err(ReadError::Short(file.len())),
    }
}

impl Jfm {
    /// Reads a file, and ignores what follows the length that it claims.
    pub fn parse(file: &[u8]) -> Result<Self, ReadError> {
        Self::read(file, Some(0))
    }

    /// The converters want the types to start at zero, and upTeX does not.
    pub fn read(file: &[u8], first_type: Option<u16>) -> Result<Self, ReadError> {
        let direction = Direction::of(file).ok_or(ReadError::NoDirection)?;
        let mut cursor = Cursor::new(split_off_junk(file)?.0);
        let (_, count_of_types) = (cursor.u16()?, cursor.u16()?);
        let sizes = Sizes::read(&mut cursor);
        let count_of_chars = sizes.check(first_type)?;
        check_total(sizes, count_of_chars, count_of_types)?;
        let header = tfm::table(&mut cursor, sizes.header())?;
        let types = tfm::table(&mut cursor, count_of_types)?;
        let mut metrics = Tfm::read_tables(&mut cursor, sizes.without_header().0, count_of_chars)?;
        metrics.header = header;
        let glues = metrics.recipes.drain(..).map(Word::from).map(FixWord::from);
        Ok(Self {
            direction,
            types,
            glues: glues.collect(),
            metrics,
        })
    }
}

fn check_total(sizes: Sizes, chars: u16, types: u16) -> Result<(), ReadError> {
    // uptftopl.ch keeps this count, its `nt`, in 16 bits with a sign.
    let types = types.cast_signed();
    let (sum, total) = (1 + i32::from(types) + sizes.sum(chars), sizes.total());
    match types {
        _ if sum != i32::from(total) => Err(ReadError::WrongTotal { sum, total }),
        ..0 => Err(tfm::ReadError::NegativeSize.into()),
        _ => Ok(()),
    }
}
