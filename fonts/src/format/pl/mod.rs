//! Property lists: the text form of metrics (PL), virtual fonts (VPL) and Japanese metrics (JPL).

mod encoding;
mod kanji_codes;
mod keyword;
mod lines;
mod place;
mod scanner;
mod search;
mod syntax_error;
mod usual;
mod values;
mod writer;

pub use encoding::plain_reader;
pub use keyword::Keyword;
pub use lines::Lines;
pub use place::Place;
pub use scanner::{NESTING_LIMIT, Reporter, Scanner};
pub use syntax_error::{List, Radix, SyntaxError};
pub use writer::{Item, Writer, is_balanced};

/// Which of the three languages a text is in.
///
/// Besides its own properties, VPL allows decimal four-byte numbers and words their errors
/// differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Pl,
    Vpl,
    /// It has all of PL, so such a text may be for a TFM file too.
    Jpl,
}

/// The letters of a face code: weight, slope and expansion.
const FACE_LETTERS: [&[u8]; 3] = [b"MBL", b"RI", b"RCE"];
