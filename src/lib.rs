//! TeX's font files, read and converted as TeX Live's programs do it.
//!
//! | For | Use |
//! |---|---|
//! | The widths, kerns and ligatures in a TFM file | [`Font`] |
//! | What the characters of a VF file are made of | [`VirtualFont`] |
//! | The pixels in a GF or PK file | [`BitmapFont`] |
//! | TFM and VF files to text and back | [`property_list`] |
//!
//! All of it works on bytes in memory, on any platform: nothing opens a file, prints or panics.
//! To find fonts in a TeX distribution, use the `kpse` crate.
//!
//! The default feature `cli` is the package's programs. A library's user turns it off, and is left
//! with a few small dependencies:
//!
//! ```toml
//! fontware = { version = "0.1", default-features = false }
//! ```

mod font;
// Each format comes whole, with the writers and records that only the programs use.
#[cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]
mod format;
mod metrics;
#[cfg(any(test, fuzzing))]
mod testing;

#[cfg(feature = "cli")]
mod audit;
#[cfg(feature = "cli")]
mod bitmap;
#[cfg(feature = "cli")]
mod chart;
// Public for the package's own binaries only.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "cli")]
mod compare;
#[cfg(feature = "cli")]
mod dvi;
#[cfg(feature = "cli")]
mod explain;
#[cfg(all(fuzzing, feature = "cli"))]
#[doc(hidden)]
pub mod fuzzing;
#[cfg(feature = "cli")]
mod install;
#[cfg(feature = "cli")]
mod os;
#[cfg(feature = "cli")]
mod package;
#[cfg(feature = "cli")]
mod proof;
#[cfg(feature = "cli")]
mod texmf;
#[cfg(feature = "cli")]
mod words;

pub use font::{
    Bitmap, BitmapFont, Font, FontError, Glyph, Join, MappedFont, Packet, VirtualFont,
    property_list,
};
pub use format::tfm::FixWord;
pub use format::vf::Action;
