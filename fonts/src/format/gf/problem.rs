//! What can be wrong with a GF file, in the words of `gftype`.

use super::{ID, SIGNATURE};

/// Damage after which the check goes on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Problem {
    #[error("undefined command {0}")]
    UndefinedCommand(u8),
    #[error("preamble command within a character")]
    PreambleInCharacter,
    #[error("postamble command within a character")]
    PostambleInCharacter,
    #[error("boc occurred before eoc")]
    BocInCharacter,
    #[error("string of negative length")]
    NegativeLength,
    #[error("non-ASCII character in xxx command")]
    UnprintableSpecial,
    #[error("previous character pointer should be {expected}, not {found}")]
    PreviousPointer { expected: i32, found: i32 },
    #[error("The previous character should have had max m >= {0}")]
    PaintedTooFarRight(i32),
    #[error("The previous character should have had min n <= {0}")]
    PaintedTooLow(i32),
    #[error("backpointer in byte {at} should be {expected} not {found}")]
    BackPointer {
        at: usize,
        expected: i32,
        found: i32,
    },
    #[error("min m should be <={0}")]
    MinM(i32),
    #[error("max m should be >={0}")]
    MaxM(i32),
    #[error("min n should be <={0}")]
    MinN(i32),
    #[error("max n should be >={0}")]
    MaxN(i32),
    #[error("duplicate locator for this character")]
    DuplicateLocator,
    #[error("character location should be {0}")]
    CharacterLocation(i32),
    #[error("should be postpost")]
    NoPostPost,
    #[error("missing locator for character {0}")]
    MissingLocator(u8),
    #[error("postamble pointer should be {expected} not {found}")]
    PostamblePointer { expected: i32, found: i32 },
    #[error("identification byte should be {ID}, not {0}")]
    FinalId(u8),
    #[error("not enough signature bytes at end of file")]
    ShortSignature,
}

/// Damage that ends the check.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum GfFault {
    #[error("First byte isn't start of preamble!")]
    NoPreamble,
    #[error("identification byte should be {ID} not {0}")]
    WrongId(u8),
    #[error("the file ended prematurely")]
    CutOff,
    #[error("byte {at} is not boc ({opcode})")]
    NotBoc { at: usize, opcode: u8 },
    #[error("char ended unexpectedly")]
    UnfinishedCharacter,
    #[error("signature in byte {0} should be {SIGNATURE}")]
    Signature(usize),
}
