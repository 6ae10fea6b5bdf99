//! The listings of `gftype` and `pktype`: the events of a check, in TeX Live's layout.

mod gf;
mod image;
mod pk;
mod text;

pub use gf::{GfListing, GfOptions};
pub use pk::PkListing;
pub use text::Text;
