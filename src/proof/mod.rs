//! Proof sheets: each character of a font on a page of its own, enlarged and annotated.
//!
//! [`source`] reads the pixels and annotations, and [`layout`] decides where each goes. [`typeset`]
//! then writes the sheets as DVI, using a gray font for the pixels, and [`pdf`] draws them.

mod error;
mod geometry;
mod layout;
pub mod pdf;
mod role;
mod source;
pub mod typeset;

pub use error::Error;
pub use geometry::Scaled;
pub use role::Role;
pub use source::FontChange;
