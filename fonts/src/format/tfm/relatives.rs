//! Recognises other metric formats that go by the suffix `.tfm`.

use crate::format::cursor::Cursor;

/// A format that grew out of TFM.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Relative {
    #[error("Japanese font metrics, JFM")]
    Japanese,
    #[error("Omega font metrics, OFM")]
    Omega,
}

impl Relative {
    /// Each starts with a mark that is too small for a TFM file's length, and then its own length.
    pub fn of(file: &[u8]) -> Option<Self> {
        let mut cursor = Cursor::new(file);
        let (mark, second) = (cursor.u16().ok()?, cursor.u16().ok()?);
        let (relative, words) = match (mark, second) {
            (9 | 11, _) => (Self::Japanese, cursor.unsigned(2).ok()?),
            (0, 0 | 1) => (Self::Omega, cursor.unsigned(4).ok()?),
            _ => return None,
        };
        (14..=file.len() / 4)
            .contains(&(words as usize))
            .then_some(relative)
    }
}
