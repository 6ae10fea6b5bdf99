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
//! fontware = { version = "0.2", default-features = false }
//! ```

// Public for the package's own binaries only.
#[cfg(feature = "programs")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "cli")]
mod install;
#[cfg(feature = "programs")]
mod shell;

pub use fonts::{
    Action, Bitmap, BitmapFont, FixWord, Font, FontError, Glyph, Join, MappedFont, Packet,
    VirtualFont, property_list,
};
