//! Japanese font metric files, as raw records.
//!
//! A JFM file is a TFM file whose "characters" are types of characters. It adds a table that gives
//! codes their types, and has glue where TFM has ligatures and recipes.

mod loading;
mod read;
mod write;

pub use loading::load;
pub use read::{ReadError, split_off_junk};

use crate::format::tfm::{FixWord, Tfm, Word};

/// The way that a font's lines run. Its number starts the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Direction {
    #[error("YOKO")]
    Horizontal = 11,
    #[error("TATE")]
    Vertical = 9,
}

impl Direction {
    /// `None` if the file is not meant to be JFM.
    pub fn of(file: &[u8]) -> Option<Self> {
        let starts_file = |&direction: &Self| file.starts_with(&[0, direction as u8]);
        [Self::Horizontal, Self::Vertical]
            .into_iter()
            .find(starts_file)
    }
}

/// An entry of the table of types.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TypedCode {
    /// Three bytes: JIS X 0208 for pTeX, Unicode for upTeX.
    pub code: u32,
    pub kind: u8,
}

impl From<Word> for TypedCode {
    fn from([middle, low, high, kind]: Word) -> Self {
        let code = u32::from_be_bytes([0, high, middle, low]);
        Self { code, kind }
    }
}

impl From<TypedCode> for Word {
    fn from(entry: TypedCode) -> Self {
        let [_, high, middle, low] = entry.code.to_be_bytes();
        [middle, low, high, entry.kind]
    }
}

/// The content of a JFM file. Only its frame has been checked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Jfm {
    pub direction: Direction,
    /// It should start with zeros, and ascend. A code that is not in it has type 0.
    pub types: Vec<TypedCode>,
    /// A step that is no kern has the index of a glue.
    pub metrics: Tfm,
    /// Three words for each glue: its width, stretch and shrink.
    pub glues: Vec<FixWord>,
}

impl Jfm {
    /// The type of `code`, if the table ascends.
    #[inline]
    pub fn type_of(&self, code: u32) -> u8 {
        let entries = self.types.get(1..).unwrap_or_default();
        let index = entries.binary_search_by_key(&code, |entry| entry.code);
        index.map_or(0, |index| entries[index].kind)
    }
}
