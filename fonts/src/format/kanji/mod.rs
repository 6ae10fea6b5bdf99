//! Japanese characters and their encodings, as TeX Live's library ptexenc has them.
//!
//! A text in some [`Encoding`] is converted, line by line, to an [`Internal`] one, which also
//! decides what a font's codes mean. All that needs the table of JIS X 0208 is for the programs
//! only.

mod internal;
mod jis;
pub mod sequences;
mod utf8;

mod decoder;
mod detection;
mod encoder;
mod encoding;
mod guess;
mod unicode;

pub use encoding::{Choice, Encoding};
pub use internal::{Internal, LAST_CODE, Text};
pub use unicode::{jis_of, letter_of_jis};
pub use {decoder::Decoder, encoder::encode, guess::Guess};

/// The byte-order mark in UTF-8.
pub const MARK: &[u8] = b"\xef\xbb\xbf";
