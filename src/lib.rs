//! TeX Live's font programs, byte for byte.
//!
//! This package is mostly its binaries. As a library it offers [`Font`], the checked metrics of a
//! TFM file. To find such files in a TeX distribution, use the `kpse` crate.

mod audit;
mod bitmap;
mod bitmap_listing;
mod bytes;
// Public for the package's own binaries only.
#[doc(hidden)]
pub mod cli;
mod compile;
mod decompile;
mod dvi;
mod font;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
mod gf;
mod padded;
mod pk;
mod pl;
mod proof;
mod repack;
#[cfg(any(test, fuzzing))]
mod testing;
mod tfm;
mod vf;

pub use font::{Font, FontError, Glyph, Join};
pub use tfm::FixWord;
