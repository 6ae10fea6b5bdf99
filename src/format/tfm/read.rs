//! Bytes to records.

use super::{MOST_STEPS, PerDimension, Tfm, Word};
use crate::format::cursor::{Cursor, EndOfInput};

/// Why a file's frame is not that of a TFM file, in `tftopl`'s words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ReadError {
    #[error("The first byte of the input file exceeds 127!")]
    FirstByte,
    #[error("The input file is only one byte long!")]
    OneByte,
    #[error("The file claims to have length zero, but that's impossible!")]
    ZeroLength,
    #[error("The file has fewer bytes than it claims!")]
    CutOff,
    #[error("One of the subfile sizes is negative!")]
    NegativeSize,
    #[error("The header length is only {0}!")]
    ShortHeader(u16),
    #[error("The lig/kern program is longer than I can handle!")]
    LongProgram,
    #[error("The character code range {0}..{1} is illegal!")]
    CodeRange(u16, u16),
    #[error("Incomplete subfiles for character dimensions!")]
    EmptyTable,
    #[error("There are {0} extensible recipes!")]
    ManyRecipes(u16),
    #[error("Subfile sizes don't add up to the stated total!")]
    WrongTotal,
}

impl From<EndOfInput> for ReadError {
    fn from(_: EndOfInput) -> Self {
        Self::CutOff
    }
}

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
        let sizes: [u16; 12] = std::array::from_fn(|_| cursor.u16().unwrap_or(0));
        let count_of_chars = check_sizes(sizes)?;
        Ok(Self::read_tables(&mut cursor, sizes, count_of_chars)?)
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

/// Checks the twelve numbers that start a file, and returns the number of character codes.
fn check_sizes(sizes: [u16; 12]) -> Result<u16, ReadError> {
    let require = |condition, error| if condition { Ok(()) } else { Err(error) };
    let [total, header, first, last, tables @ ..] = sizes;
    let [dimensions @ .., steps, _, recipes, _] = tables;
    require(
        sizes.iter().all(|&size| size < 0x8000),
        ReadError::NegativeSize,
    )?;
    require(header >= 2, ReadError::ShortHeader(header))?;
    require(usize::from(steps) <= MOST_STEPS, ReadError::LongProgram)?;
    require(
        first <= last + 1 && last <= 255,
        ReadError::CodeRange(first, last),
    )?;
    require(!dimensions.contains(&0), ReadError::EmptyTable)?;
    require(recipes <= 256, ReadError::ManyRecipes(recipes))?;
    let chars = last + 1 - first;
    let sum: u32 = [6, header, chars]
        .into_iter()
        .chain(tables)
        .map(u32::from)
        .sum();
    require(sum == u32::from(total), ReadError::WrongTotal)?;
    Ok(chars)
}

fn table<T: From<Word>>(cursor: &mut Cursor, length: u16) -> Result<Vec<T>, EndOfInput> {
    let (words, _) = cursor.take(4 * usize::from(length))?.as_chunks();
    Ok(words.iter().copied().map(T::from).collect())
}
