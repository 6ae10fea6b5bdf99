//! What only a JFM file can have wrong, in the words of `ptftopl`.

use crate::format::jfm::TypedCode;
use crate::format::tfm::Octal;

/// A fault after which the walk goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum JfmFault {
    #[error("Glue/kern starting index for character {0} is too large;\nso I removed it.")]
    ProgramStart(Octal),
    #[error("Glue index too large.")]
    GlueIndex,
    #[error(
        "the first entry in char_type is not zero. I'll zero it.\nJIS code is {}. Type is {}.",
        .0.code, .0.kind
    )]
    FirstEntry(TypedCode),
    #[error("jis code {0} in char_type table entry {1} is not valid. Ignoring it.")]
    InvalidCode(u32, usize),
    #[error(
        "type {} of jis code {} in char_type table is not valid. Ignoring character.",
        .0.kind, .0.code
    )]
    InvalidType(TypedCode),
    #[error("type {0} has no characters in it!")]
    EmptyType(u8),
    #[error("width index of type {0} is zero!!")]
    NoWidth(u8),
    #[error("the tag of type {0} must be 0 or 1")]
    Tag(u8),
}
