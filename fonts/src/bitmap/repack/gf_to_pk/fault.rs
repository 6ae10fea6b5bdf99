//! Why a GF file cannot be packed, in the words of `gftopk`.

use crate::format::gf::Command;

/// Damage that ends the conversion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PackingFault {
    #[error("Bad GF file: Unexpected end of file!!")]
    CutOff,
    #[error("Bad GF file: First byte is not preamble!")]
    NoPreamble,
    #[error("Bad GF file: Identification byte is incorrect!")]
    WrongId,
    #[error("Bad GF file: only {0} bytes long!")]
    TooShort(usize),
    #[error("Bad GF file: ID byte is {0}!")]
    FinalId(u8),
    #[error("Bad GF file: post location is {0}!")]
    NoRoomForPointer(usize),
    #[error("Bad GF file: post pointer is {0}!")]
    PointerOutside(i32),
    #[error("Bad GF file: byte at {0} is not post!")]
    NotPost(usize),
    #[error("Bad GF file: Locator for this character already found.!")]
    DuplicateLocator,
    #[error("Bad GF file: no character locator for character {0}!")]
    NoLocator(i32),
    #[error("Bad GF file: Unexpected {0} {1}!")]
    Unexpected(u8, Place),
    #[error("Internal error while writing character!")]
    Unpackable,
}

/// A part of a GF file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Place {
    #[error("command between characters")]
    BetweenCharacters,
    #[error("command in character definition")]
    Character,
    #[error("in postamble")]
    Postamble,
}

impl Place {
    #[inline]
    pub fn allows(self, command: Command) -> bool {
        use Command::*;
        match command {
            Special { .. } | NumSpecial(_) | NoOp => true,
            Boc(_) | Post => self == Self::BetweenCharacters,
            Paint(_) | Skip { .. } | NewRow(_) | Eoc => self == Self::Character,
            Locator(_) | PostPost => self == Self::Postamble,
            Pre | Undefined => false,
        }
    }
}
