//! TeX Live's font programs, byte for byte.
//!
//! This package is mostly its binaries. As a library it offers [`Font`], the checked metrics of a
//! TFM file. To find such files in a TeX distribution, use the `kpse` crate.

mod audit;
mod bitmap;
// Public for the package's own binaries only.
#[doc(hidden)]
pub mod cli;
mod dvi;
mod explain;
mod font;
mod format;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
mod install;
mod metrics;
mod os;
mod proof;
#[cfg(any(test, fuzzing))]
mod testing;

pub use font::{Font, FontError, Glyph, Join};
pub use format::tfm::FixWord;
