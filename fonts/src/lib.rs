//! TeX's own formats and their conversions. All of it goes from bytes to bytes: nothing here opens
//! a file or prints.
//!
//! Depend on the crate `fontware`, which offers the documented items of this one. The hidden
//! modules serve its programs, and change with them.

#[doc(hidden)]
pub mod bitmap;
#[doc(hidden)]
pub mod dvi;
#[doc(hidden)]
pub mod font;
#[doc(hidden)]
pub mod format;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
#[doc(hidden)]
pub mod metrics;
#[doc(hidden)]
pub mod proof;
#[cfg(any(test, fuzzing))]
mod testing;

pub use font::{
    Bitmap, BitmapFont, Font, FontError, Glyph, Join, MappedFont, Packet, VirtualFont,
    property_list,
};
pub use format::tfm::FixWord;
pub use format::vf::Action;
