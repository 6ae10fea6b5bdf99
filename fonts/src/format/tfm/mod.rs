//! TeX font metric files, as raw and lossless records.
//!
//! Only the file's frame has been checked: any index in a record may point nowhere.

mod defect;
mod error;
mod fix_word;
pub mod lig_loops;
mod read;
mod records;
mod relatives;
mod sizes;
mod write;

pub use defect::Defect;
pub use error::ReadError;
pub use fix_word::FixWord;
pub use read::{split_off_junk, table};
pub use records::{
    CharInfo, Dimension, Octal, PerDimension, Piece, Recipe, Step, Tag, closes_cycle,
};
pub use relatives::Relative;
pub use sizes::Sizes;
pub use write::{file, words};

/// A TFM file is a sequence of these.
pub type Word = [u8; 4];

/// The most lig/kern steps that TeX Live's programs take.
pub const MOST_STEPS: usize = 32510;

/// Where the standard fields of the header lie, in bytes.
pub mod header {
    use std::ops::Range;

    pub const CODING_SCHEME: Range<usize> = 8..48;
    pub const FAMILY: Range<usize> = 48..68;
    pub const SEVEN_BIT_FLAG: usize = 68;
    pub const FACE: usize = 71;
    /// The number of words that these fields fill.
    pub const STANDARD_WORDS: usize = 18;
}

/// The content of a TFM file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tfm {
    /// At least the checksum and the design size.
    pub header: Vec<Word>,
    /// The code of `chars[0]`; up to 256 if there are no characters.
    pub first_code: u16,
    pub chars: Vec<CharInfo>,
    pub dimensions: PerDimension<Vec<FixWord>>,
    pub steps: Vec<Step>,
    pub kerns: Vec<FixWord>,
    pub recipes: Vec<Recipe>,
    pub parameters: Vec<FixWord>,
}

impl Tfm {
    pub fn check_sum(&self) -> u32 {
        self.header.first().copied().map_or(0, u32::from_be_bytes)
    }

    pub fn design_size(&self) -> FixWord {
        self.header
            .get(1)
            .copied()
            .map(FixWord::from)
            .unwrap_or_default()
    }

    /// The codes that have a [`CharInfo`], whether or not they exist.
    pub fn codes(&self) -> impl Iterator<Item = u8> + use<> {
        (self.first_code..=255)
            .take(self.chars.len())
            .map(|code| code as u8)
    }

    /// The record of `code`; a blank one outside the font's range.
    #[inline]
    pub fn info(&self, code: u8) -> CharInfo {
        self.chars
            .get(self.position_of(code))
            .copied()
            .unwrap_or_default()
    }

    #[inline]
    pub fn has(&self, code: u8) -> bool {
        self.info(code).exists()
    }

    pub fn remove_tag(&mut self, code: u8) {
        let position = self.position_of(code);
        if let Some(info) = self.chars.get_mut(position) {
            info.tag = Tag::None;
        }
    }

    /// The first real step of the program that a character's remainder points to.
    #[inline]
    pub fn program_start(&self, remainder: u8) -> usize {
        let redirection = self
            .steps
            .get(usize::from(remainder))
            .and_then(Step::redirection);
        redirection.unwrap_or(remainder.into())
    }

    #[inline]
    fn position_of(&self, code: u8) -> usize {
        usize::from(code).wrapping_sub(self.first_code.into())
    }
}
