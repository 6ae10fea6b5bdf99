//! What `tftopl`, `vftovp` and `ptftopl` can find wrong, in their words.

use std::ffi::OsString;

use super::jfm_fault::JfmFault;
use super::parts::{Overlooked, Reference, Table};
use crate::format::tfm::{self, Dimension, Octal, lig_loops};
use crate::format::{jfm, vf};

/// Why a font cannot be listed to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    #[error("{0}\nSorry, but I can't go on; are you sure this is a TFM?")]
    Tfm(#[from] tfm::ReadError),
    #[error("{0}\nSorry, but I can't go on; are you sure this is a TFM?")]
    Jfm(#[from] jfm::ReadError),
    #[error("{0}\nSorry, but I can't go on; are you sure this is a VF?")]
    Vf(#[from] vf::ReadError),
    #[error("{0}")]
    Ligatures(lig_loops::Problem),
    #[error("Stack overflow!")]
    StackOverflow,
    /// TFtoPL's `organize` takes this for 0..255, and lists what lies before the font in memory.
    #[error("The character code range 256..255 is empty, so I can't go on.")]
    NoCodes,
    /// uptftopl.ch's "Output a glue step" lists what lies after the font in memory.
    #[error("The file ends in the middle of a glue, so I can't go on.")]
    CutOffGlue,
    /// VFtoVP's `do_map` reads outside the font here.
    #[error("A special command claims to be {0} bytes long, so I can't go on.")]
    HugeSpecial(i32),
    /// The [`FontSource`](super::FontSource) has said why.
    #[error("A mapped font could not be read.")]
    Source,
}

impl Failure {
    /// Whether the text up to it is there to be mended, and no mere fragment.
    pub fn leaves_useful_text(self) -> bool {
        matches!(self, Self::Ligatures(lig_loops::Problem::Loop { .. }))
    }
}

/// A fault after which the walk goes on.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Diagnostic {
    #[error(
        "There's some extra junk at the end of the TFM file,\nbut I'll proceed as if it weren't there."
    )]
    JunkAfterTfm,
    #[error("Design size {}!\nI've set it to 10 points.", if *.is_negative { "negative" } else { "too small" })]
    DesignSize { is_negative: bool },
    #[error("String is too long; I've shortened it drastically.")]
    LongString,
    #[error("Parenthesis in string has been changed to slash.")]
    ParenthesisInString,
    #[error("Nonstandard ASCII code has been blotted out.")]
    UnprintableInString,
    #[error("Unusual number of fontdimen parameters for a math symbols font ({0} not 22).")]
    SymbolParameterCount(usize),
    #[error("Unusual number of fontdimen parameters for an extension font ({0} not 13).")]
    ExtensionParameterCount(usize),
    #[error("{}[0] should be zero.", ["width", "height", "depth", "italic"][*.table as usize])]
    NonzeroFirstEntry {
        table: Dimension,
        /// It rounds to zero at the design size, so TeX does not notice it.
        is_negligible: bool,
    },
    #[error("{0} {1} is too big;\nI have set it to zero.")]
    EntryTooBig(Table, usize),
    #[error("{0} index for character {1} is too large;\nso I reset it to zero.")]
    IndexTooLarge(Table, Octal),
    #[error("Ligature/kern starting index for character {0} is too large;\nso I removed it.")]
    ProgramStart(Octal),
    #[error("Ligature/kern starting index for boundarychar is too large;so I removed it.")]
    BoundaryProgramStart,
    #[error("Ligature/kern step {0} skips too far;\nI made it stop.")]
    SkipTooFar(usize),
    #[error("Ligature unconditional stop command address is too big.")]
    PointerTooFar,
    #[error("Kern index too large.")]
    KernIndex,
    #[error("Ligature step with nonstandard code changed to LIG")]
    LigatureOperation,
    #[error("{0} nonexistent character {1}.")]
    Nonexistent(Reference, Octal),
    #[error("Cycle in a character list!\nCharacter {0} now ends the list.")]
    ListCycle(Octal),
    /// Only for a sink that wants no listing.
    #[error("{0}")]
    Overlooked(Overlooked),
    #[error("{0}")]
    Japanese(JfmFault),

    #[error("Check sum and/or design size mismatch.\nData from TFM file will be assumed correct.")]
    HeaderMismatch,
    #[error("File ended without a postamble!")]
    NoPostamble,
    #[error(
        "There's some extra junk at the end of the VF file.\nI'll proceed as if it weren't there."
    )]
    JunkAfterVf,
    #[error("VF data not a multiple of 4 bytes")]
    Unaligned,
    /// With the file's path, or the font's name if it has no file.
    #[error("{}", String::from_utf8_lossy(&.0.message(.1)))]
    MappedFont(MappedFontFault, OsString),
    #[error("Discarding earlier packet for character {0}")]
    RepeatedPacket(u8),
    #[error("Incorrect TFM width for character {0} in VF file")]
    PacketWidth(u8),
    #[error("Title is not a balanced ASCII string")]
    Title,
    #[error("Improper font area will be ignored")]
    FontArea,
    #[error("Improper font name will be ignored")]
    FontName,
    #[error("Missing packet for character {0}")]
    MissingPacket(u8),
    #[error("Illegal DVI code {0} will be ignored")]
    IllegalCommand(u8),
    #[error("Packet ended prematurely")]
    PacketCutOff,
    #[error("Oversize dimension has been reset to zero.")]
    OversizeDimension,
    #[error("More pushes than pops!")]
    UnmatchedPush,
    #[error("More pops than pushes!")]
    UnmatchedPop,
    #[error("Undeclared font selected")]
    UndeclaredFont,
    #[error("Character {0} is out of range and will be ignored")]
    CodeOutOfRange(i32),
    #[error("Character {0} in undeclared font will be ignored")]
    CharacterWithoutFont(u8),
    #[error("Character {code} in font {font} will be ignored")]
    AbsentCharacter { code: u8, font: usize },
    #[error("String of negative length!")]
    NegativeSpecial,
    #[error("Special command truncated to packet length")]
    SpecialCutOff,
}

/// How a diagnostic is introduced. All but a remark mean that the listing is a repaired font's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preface {
    Remark,
    BadTfm,
    BadVf,
    AfterBlankLine,
}

impl Diagnostic {
    pub fn preface(&self) -> Preface {
        use Diagnostic::*;
        match self {
            JunkAfterTfm
            | Self::Overlooked(_)
            | SymbolParameterCount(_)
            | ExtensionParameterCount(_)
            | LigatureOperation
            | HeaderMismatch
            | NoPostamble
            | JunkAfterVf
            | Unaligned
            | MappedFont(..)
            | RepeatedPacket(_)
            | PacketWidth(_) => Preface::Remark,
            IndexTooLarge(..)
            | ProgramStart(_)
            | BoundaryProgramStart
            | Japanese(JfmFault::ProgramStart(_)) => Preface::AfterBlankLine,
            DesignSize { .. }
            | LongString
            | ParenthesisInString
            | UnprintableInString
            | NonzeroFirstEntry { .. }
            | EntryTooBig(..)
            | SkipTooFar(_)
            | PointerTooFar
            | KernIndex
            | Nonexistent(..)
            | Japanese(_)
            | ListCycle(_) => Preface::BadTfm,
            Title
            | FontArea
            | FontName
            | MissingPacket(_)
            | IllegalCommand(_)
            | PacketCutOff
            | OversizeDimension
            | UnmatchedPush
            | UnmatchedPop
            | UndeclaredFont
            | CodeOutOfRange(_)
            | CharacterWithoutFont(_)
            | AbsentCharacter { .. }
            | NegativeSpecial
            | SpecialCutOff => Preface::BadVf,
        }
    }
}

/// What can be wrong with the TFM file of a font that a virtual font maps to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MappedFontFault {
    Missing,
    Malformed,
    CutOff,
    OtherCheckSum,
    /// The VF file gives zero, which asks drivers not to compare.
    UnstatedCheckSum,
    OtherDesignSize,
}

impl MappedFontFault {
    /// In bytes, because a path need not be UTF-8.
    pub fn message(self, file: &OsString) -> Vec<u8> {
        let around = |before: &str, after: &str| {
            [before.as_bytes(), file.as_encoded_bytes(), after.as_bytes()].concat()
        };
        match self {
            Self::Missing => around("---not loaded, TFM file ", " can't be opened!"),
            Self::Malformed => around("---not loaded, bad TFM file ", "!"),
            Self::CutOff => around("---trouble is brewing, TFM file ", " ended too soon!"),
            Self::OtherCheckSum | Self::UnstatedCheckSum => {
                b"Check sum in VF file being replaced by TFM check sum".into()
            }
            Self::OtherDesignSize => {
                b"Design size in VF file being replaced by TFM design size".into()
            }
        }
    }
}
