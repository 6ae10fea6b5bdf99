//! TeX Live's font programs, byte for byte.

mod bitmap;
mod bitmap_listing;
#[allow(dead_code)]
mod bytes;
mod compile;
mod decompile;
mod dvi;
mod gf;
mod padded;
mod pk;
mod pl;
mod proof;
mod repack;
// Public for the package's own binaries only.
#[doc(hidden)]
#[allow(dead_code)]
pub mod cli;
mod tfm;
mod vf;
