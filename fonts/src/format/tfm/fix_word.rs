//! The fixed-point numbers of TFM and VF files.

use super::Word;

/// A number with 12 bits before the binary point and 20 after it.
///
/// A design size is in points. Other dimensions are multiples of the design size.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FixWord(pub i32);

impl FixWord {
    /// The number 0.
    pub const ZERO: Self = Self(0);
    /// The number 1.
    pub const ONE: Self = Self(1 << 20);

    /// The same number, exactly.
    pub fn to_f64(self) -> f64 {
        f64::from(self.0) / f64::from(Self::ONE.0)
    }

    /// Whether it lies from -16 up to 16, as a dimension must.
    pub(crate) fn is_dimension(self) -> bool {
        matches!(self.0 >> 24, -1 | 0)
    }
}

impl From<Word> for FixWord {
    fn from(word: Word) -> Self {
        Self(i32::from_be_bytes(word))
    }
}

impl From<FixWord> for Word {
    fn from(number: FixWord) -> Self {
        number.0.to_be_bytes()
    }
}
