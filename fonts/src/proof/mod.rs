//! Proof sheets: each character of a font on a page of its own, enlarged and annotated.
//!
//! [`source`] reads the pixels and annotations, and [`layout`] decides where each goes. [`typeset`]
//! then writes the sheets as DVI, using a gray font for the pixels.

mod error;
mod font_role;
pub mod geometry;
pub mod layout;
pub mod source;
pub mod typeset;

pub use error::Error;
pub use font_role::FontRole;
pub use geometry::Scaled;
pub use source::FontChange;
