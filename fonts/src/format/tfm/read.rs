//! Bytes to records.

use super::sizes::Sizes;
use super::{PerDimension, ReadError, Tfm, Word};
use crate::format::cursor::{Cursor, EndOfInput};

/// Splits a file into as many bytes as it claims to have, and the rest.
pub fn split_off_junk(file: &[u8]) -> Result<(&[u8], &[u8]), ReadError> {
    match *file {
        [] | [128..=255, ..] => Err(ReadError::FirstByte),
        [_] => Err(ReadError::OneByte),
        [0, 0, ..] => Err(ReadError::ZeroLength),
        [high, low, ..] => {
            let length = 4 * usize::from(u16::from_be_bytes([high, low]));
            file.split_at_checked(length).ok_or(ReadError::CutOff)
        }
    }
}

impl Tfm {
    /// Reads a file, and ignores what follows the length that it claims.
    pub fn parse(file: &[u8]) -> Result<Self, ReadError> {
        let mut cursor = Cursor::new(split_off_junk(file)?.0);
        let sizes = Sizes::read(&mut cursor);
        let count_of_chars = sizes.check(None)?;
        if sizes.recipes() > 256 {
            return Err(ReadError::ManyRecipes(sizes.recipes()));
        }
        if sizes.sum(count_of_chars) != i32::from(sizes.total()) {
            return Err(ReadError::WrongTotal);
        }
        Ok(Self::read_tables(&mut cursor, sizes.0, count_of_chars)?)
    }

    /// Reads what follows the twelve `sizes`, for a caller that has judged them by its own rules.
    pub(crate) fn read_tables(
        cursor: &mut Cursor,
        sizes: [u16; 12],
        count_of_chars: u16,
    ) -> Result<Self, EndOfInput> {
        let [
            _,
            header,
            first_code,
            _,
            widths,
            heights,
            depths,
            italics,
            steps,
            kerns,
            recipes,
            parameters,
        ] = sizes;
        Ok(Self {
            header: table(cursor, header)?,
            first_code,
            chars: table(cursor, count_of_chars)?,
            dimensions: PerDimension([
                table(cursor, widths)?,
                table(cursor, heights)?,
                table(cursor, depths)?,
                table(cursor, italics)?,
            ]),
            steps: table(cursor, steps)?,
            kerns: table(cursor, kerns)?,
            recipes: table(cursor, recipes)?,
            parameters: table(cursor, parameters)?,
        })
    }
}

/// Reads `length` words.
pub fn table<T: From<Word>>(cursor: &mut Cursor, length: u16) -> Result<Vec<T>, EndOfInput> {
    let (words, _) = cursor.take(4 * usize::from(length))?.as_chunks();
    Ok(words.iter().copied().map(T::from).collect())
}
