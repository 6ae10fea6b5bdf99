//! TeX Live's font programs, byte for byte.

#[allow(dead_code)]
mod bytes;
mod compile;
mod decompile;
mod dvi;
#[allow(dead_code, unused_imports)]
mod gf;
#[allow(dead_code)]
mod padded;
mod pl;
mod proof;
// Public for the package's own binaries only.
#[doc(hidden)]
#[allow(dead_code)]
pub mod cli;
mod tfm;
mod vf;
