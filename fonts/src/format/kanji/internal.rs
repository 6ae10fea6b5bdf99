//! The encoding in which a text is scanned, and with it the meaning of a font's codes.

use super::jis::Jis;
use super::{sequences, utf8};

/// The largest code that a font can have.
pub const LAST_CODE: i32 = 0x2f_ffff;

/// With the first two, which are pTeX's, a font's codes are those of JIS X 0208.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Internal {
    #[error("euc")]
    Euc,
    #[error("sjis")]
    ShiftJis,
    #[error("uptex")]
    Unicode,
}

impl Internal {
    /// Whether a font may give this code a type.
    pub fn is_valid(self, code: i32) -> bool {
        match self {
            Self::Unicode => matches!(code, 0..=0x10_ffff | 0x22_0000..=LAST_CODE),
            Self::Euc | Self::ShiftJis => Jis::new(code).is_some(),
        }
    }

    /// The code and the length of the character of several bytes that starts `text`.
    pub fn first(self, text: &[u8]) -> Option<(i32, usize)> {
        let jis = match self {
            Self::Euc => Jis::from_euc(*text.first_chunk()?),
            Self::ShiftJis => Jis::from_shift_jis(*text.first_chunk()?),
            Self::Unicode => {
                let (base, length) = utf8::first(text)?;
                let with_next =
                    |(next, more)| Some((sequences::combine(base, next)?, length + more));
                let combined = utf8::first(&text[length..]).and_then(with_next);
                let (code, length) = combined.unwrap_or((base, length));
                return Some((code.cast_signed(), length));
            }
        };
        Some((jis?.code(), 2))
    }
}

/// A Japanese text on its way into the internal encoding.
pub trait Text {
    fn internal(&self) -> Internal;
    fn is_at_end(&self) -> bool;
    fn is_at_line_end(&self) -> bool;
    /// Passes the line end that comes next.
    fn pass_line_end(&mut self);
    /// Appends a line, or a piece of a very long one, and passes one byte of its end.
    fn read_line(&mut self, line: &mut Vec<u8>);
    /// The font's code for a place in JIS X 0208, or 0 for none.
    fn code_of_jis(&self, number: i32) -> i32;
    /// The font's code for a character of Unicode, or 0 for none.
    fn code_of_unicode(&self, number: i32) -> i32;
}
