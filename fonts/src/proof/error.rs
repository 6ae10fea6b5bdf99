//! The reasons for giving up on a proof, in the words that `gftodvi` uses.

use super::FontRole;

/// A reason for giving up. The text is the whole message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("Bad GF file: No preamble! (at byte {0})")]
    NoPreamble(isize),
    #[error("Bad GF file: Wrong ID! (at byte {0})")]
    WrongId(isize),
    #[error("Bad GF file: Improper opcode! (at byte {0})")]
    ImproperOpcode(usize),
    #[error("Missing boc!")]
    MissingBoc,
    #[error("Character too wide!")]
    TooWide,
    #[error("Too many strings!")]
    TooMuchText,
    #[error("Too many labels!")]
    TooManyStrings,
    #[error("Too many labels and/or rules!")]
    TooManyMarks,
    /// Ends a sentence that begins on standard output.
    #[error("{}!", .0.purpose())]
    BadMetrics(FontRole),
    #[error("No room for TFM file!")]
    NoRoomForMetrics,
    #[error("Missing pixel char!")]
    NoPixelCharacter,
    #[error("Vanishing pixel size!")]
    VanishingPixel,
    #[error("Missing dot char!")]
    NoDotCharacter,

    // On the rest, TeX Live's program hangs, crashes, leaves its arrays or fills the disk.
    #[error("Bad GF file: The file ends inside a character!")]
    CutOff,
    #[error("Bad GF file: A row goes past column 8192! (at byte {0})")]
    RowTooLong(usize),
    #[error("A label lies too far off the sheet!")]
    LabelOffSheet,
    #[error("A diagonal rule needs too many characters of the slant font!")]
    RuleTooLong,
    #[error("The DVI file would be larger than 256 MiB!")]
    OutputTooLarge,
    #[error("The font for {} is at 2048pt or more!", .0.purpose())]
    FontTooLarge(FontRole),
    #[error("The ligatures of the font for {} never end!", .0.purpose())]
    EndlessLigatures(FontRole),
}
