//! The twelve numbers that give the sizes of a metric file's parts.

use super::{MOST_STEPS, ReadError};
use crate::format::cursor::Cursor;

/// The length of the file and of its header, the first and last code, and the eight tables'
/// lengths.
#[derive(Clone, Copy, Debug)]
pub struct Sizes(pub [u16; 12]);

impl Sizes {
    /// Those that are missing are zero.
    pub fn read(cursor: &mut Cursor) -> Self {
        Self(std::array::from_fn(|_| cursor.u16().unwrap_or(0)))
    }

    pub fn total(self) -> u16 {
        self.0[0]
    }

    pub fn header(self) -> u16 {
        self.0[1]
    }

    pub fn recipes(self) -> u16 {
        self.0[10]
    }

    pub fn without_header(mut self) -> Self {
        self.0[1] = 0;
        self
    }

    /// Makes the checks that TFM and JFM share, and returns the number of character codes.
    pub fn check(self, required_first_code: Option<u16>) -> Result<u16, ReadError> {
        let require = |condition, error| if condition { Ok(()) } else { Err(error) };
        let [_, header, first, last, dimensions @ .., steps, _, _, _] = self.0;
        require(
            self.0.iter().all(|&size| size < 0x8000),
            ReadError::NegativeSize,
        )?;
        require(header >= 2, ReadError::ShortHeader(header))?;
        require(usize::from(steps) <= MOST_STEPS, ReadError::LongProgram)?;
        require(
            first <= last + 1 && last <= 255 && required_first_code.is_none_or(|it| it == first),
            ReadError::CodeRange(first, last),
        )?;
        require(!dimensions.contains(&0), ReadError::EmptyTable)?;
        Ok(last + 1 - first)
    }

    /// The length of a TFM file with these parts.
    pub fn sum(self, count_of_chars: u16) -> i32 {
        let [_, header, _, _, tables @ ..] = self.0;
        let parts = [6, header, count_of_chars].into_iter().chain(tables);
        parts.map(i32::from).sum()
    }
}
