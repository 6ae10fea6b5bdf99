//! The one-word records of a TFM file.

use std::fmt;
use std::ops::{Index, IndexMut};

use super::Word;

/// Shows a character code as messages do: `'101`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Octal(pub u8);

impl fmt::Display for Octal {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "'{:03o}", self.0)
    }
}

/// One of a character's four measures, each of which has a table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dimension {
    Width,
    Height,
    Depth,
    Italic,
}

impl Dimension {
    /// In the order of the tables.
    pub const ALL: [Self; 4] = [Self::Width, Self::Height, Self::Depth, Self::Italic];
}

/// A value for each [`Dimension`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PerDimension<T>(pub [T; 4]);

impl<T> Index<Dimension> for PerDimension<T> {
    type Output = T;

    fn index(&self, dimension: Dimension) -> &T {
        &self.0[dimension as usize]
    }
}

impl<T> IndexMut<Dimension> for PerDimension<T> {
    fn index_mut(&mut self, dimension: Dimension) -> &mut T {
        &mut self.0[dimension as usize]
    }
}

/// What a character's remainder means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tag {
    #[default]
    None,
    /// The index of its first lig/kern step.
    Program,
    /// The code of the next larger character.
    NextLarger,
    /// The index of its extensible recipe.
    Extensible,
}

/// A character's indices into the other tables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct CharInfo {
    pub indices: PerDimension<u8>,
    pub tag: Tag,
    pub remainder: u8,
}

impl CharInfo {
    #[inline]
    pub fn exists(&self) -> bool {
        self.indices[Dimension::Width] != 0
    }

    pub fn next_larger(&self) -> Option<u8> {
        (self.tag == Tag::NextLarger).then_some(self.remainder)
    }
}

/// Whether `code` is the largest in a cycle of "next larger" links.
/// Cycles among smaller codes must have been broken already.
pub fn closes_cycle(code: u8, next_larger: impl Fn(u8) -> Option<u8>) -> bool {
    let chain = std::iter::successors(next_larger(code), |&link| next_larger(link));
    chain.take(256).find(|&link| link >= code) == Some(code)
}

impl From<Word> for CharInfo {
    fn from([width, vertical, italic, remainder]: Word) -> Self {
        let tags = [Tag::None, Tag::Program, Tag::NextLarger, Tag::Extensible];
        let indices = PerDimension([width, vertical >> 4, vertical & 15, italic >> 2]);
        Self {
            indices,
            tag: tags[usize::from(italic & 3)],
            remainder,
        }
    }
}

impl From<CharInfo> for Word {
    fn from(info: CharInfo) -> Self {
        let [width, height, depth, italic] = info.indices.0;
        [
            width,
            (height << 4).wrapping_add(depth),
            italic << 2 | info.tag as u8,
            info.remainder,
        ]
    }
}

/// One instruction of the lig/kern program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Step {
    /// How many steps to pass over if `next` does not match; from [`Step::STOP`] up, all.
    pub skip: u8,
    /// The right-hand character that the step applies to.
    pub next: u8,
    /// The kind of ligature, or from 128 up the high part of a kern's index.
    pub operation: u8,
    /// The ligature character, or the low part of a kern's index.
    pub remainder: u8,
}

impl Step {
    pub const STOP: u8 = 128;
    /// In the first step it names the boundary character, in the last the boundary's program.
    pub const BOUNDARY: u8 = 255;
    const KERN: u8 = 128;
    pub const ZEROS: Self = Self {
        skip: 0,
        next: 0,
        operation: 0,
        remainder: 0,
    };

    pub fn kern(next: u8, index: u16) -> Self {
        let [high, remainder] = index.to_be_bytes();
        Self {
            skip: 0,
            next,
            operation: Self::KERN | high,
            remainder,
        }
    }

    /// In a JFM file, a step that is no kern puts in a glue.
    pub fn glue(next: u8, index: u16) -> Self {
        Self::pointer(0, next, index.into())
    }

    pub fn glue_index(&self) -> u16 {
        u16::from_be_bytes([self.operation, self.remainder])
    }

    /// A step that only points to another.
    pub fn pointer(skip: u8, next: u8, address: usize) -> Self {
        let [operation, remainder] = (address as u16).to_be_bytes();
        Self {
            skip,
            next,
            operation,
            remainder,
        }
    }

    /// Where this step points, if it is a pointer and no instruction.
    #[inline]
    pub fn redirection(&self) -> Option<usize> {
        (self.skip > Self::STOP)
            .then(|| u16::from_be_bytes([self.operation, self.remainder]).into())
    }

    #[inline]
    pub fn kern_index(&self) -> Option<usize> {
        let high = self.operation.checked_sub(Self::KERN)?;
        Some(u16::from_be_bytes([high, self.remainder]).into())
    }

    /// The index of the step that follows this one, which stands at `index`.
    #[inline]
    pub fn successor(&self, index: usize) -> Option<usize> {
        (self.skip < Self::STOP).then(|| index + 1 + usize::from(self.skip))
    }

    /// The steps that are tried, in order, from `start` on.
    pub fn program(steps: &[Self], start: usize) -> impl Iterator<Item = Self> {
        let mut index = Some(start);
        std::iter::from_fn(move || {
            let step = *steps.get(index?)?;
            index = step.successor(index?);
            Some(step)
        })
    }
}

impl From<Word> for Step {
    fn from([skip, next, operation, remainder]: Word) -> Self {
        Self {
            skip,
            next,
            operation,
            remainder,
        }
    }
}

impl From<Step> for Word {
    fn from(step: Step) -> Self {
        [step.skip, step.next, step.operation, step.remainder]
    }
}

/// A part of an extensible character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    Top,
    Middle,
    Bottom,
    Repeated,
}

impl Piece {
    pub const ALL: [Self; 4] = [Self::Top, Self::Middle, Self::Bottom, Self::Repeated];

    /// Its name in property lists.
    pub fn name(self) -> &'static str {
        ["TOP", "MID", "BOT", "REP"][self as usize]
    }
}

/// The characters from which an extensible one is built.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Recipe(Word);

impl Recipe {
    /// The pieces in use. Code 0 means "none" for all but the repeated piece.
    pub fn pieces(self) -> impl Iterator<Item = (Piece, u8)> {
        Piece::ALL
            .into_iter()
            .zip(self.0)
            .filter(|&(piece, code)| code != 0 || piece == Piece::Repeated)
    }

    pub fn set(&mut self, piece: Piece, code: u8) {
        self.0[piece as usize] = code;
    }
}

impl From<Word> for Recipe {
    fn from(word: Word) -> Self {
        Self(word)
    }
}

impl From<Recipe> for Word {
    fn from(recipe: Recipe) -> Self {
        recipe.0
    }
}
