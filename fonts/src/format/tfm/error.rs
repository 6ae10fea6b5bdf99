//! What can be wrong with a file's frame.

use crate::format::cursor::EndOfInput;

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
