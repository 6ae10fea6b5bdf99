//! What can be wrong in an AFM or encoding file.

use super::encoding::LONGEST_TOKEN;

/// A fault, in the words of `afm2tfm`. Those that begin with `!`, or name what was expected, end
/// the reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AfmFault {
    #[error("! input line too long; perhaps input file is malformed?")]
    LongLine,
    #[error("! integer expected")]
    NoInteger,
    #[error("! number expected")]
    NoNumber,
    #[error("{0} expected: ! syntax error")]
    Expected(&'static str),
    #[error("kern char not found")]
    UnknownKernGlyph,
    #[error("! composite character name not found")]
    UnknownComposite,

    #[error("! premature end in encoding file")]
    EarlyEnd,
    #[error("! first token in encoding must be literal encoding name")]
    NoEncodingName,
    #[error("! second token in encoding must be mark ([) token")]
    NoOpeningBracket,
    #[error("! tokens 3 to 257 in encoding must be literal names")]
    NoGlyphName,
    #[error("! token 258 in encoding must be make-array (])")]
    NoClosingBracket,
    /// afm2tfm.c's `gettoken` never gets past it.
    #[error("! the character {0} cannot be used in an encoding file, except in a comment")]
    StrayCharacter(char),
    /// afm2tfm.c's `gettoken` writes past its buffer.
    #[error("! a token in an encoding file can have at most {LONGEST_TOKEN} characters")]
    LongToken,

    #[error("! too many parameters in lig kern data")]
    LongRule,
    #[error("! too few parameters in lig kern data")]
    ShortRule,
    #[error("! bad form in LIGKERN command")]
    UnknownRule,
    #[error("! bad ligature op specified")]
    UnknownOperator,
    #[error("! multiple boundary character commands?")]
    SecondBoundary,
    #[error("! expected number assignment for boundary char")]
    NoBoundaryCode,
    #[error("! boundary character number must be 0..255")]
    BoundaryOutOfRange,
    #[error("! you can't lig to the boundary character!")]
    BoundaryAsResult,
    #[error("! you can't lig boundarychar boundarychar!")]
    TwoBoundaries,
}

/// A fault and its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Complaint<'a> {
    pub fault: AfmFault,
    /// Counted from 1.
    pub line_number: usize,
    /// The last line that was read whole, with its line end. It is empty at the end of the file.
    pub line: &'a [u8],
    /// How much of that line had been read.
    pub column: usize,
}
