//! The public library: checked fonts, on top of the formats' raw records.

mod bitmap;
mod error;
mod loaded;
mod metrics;
mod placing;
pub mod property_list;
mod virtual_font;

pub use bitmap::{Bitmap, BitmapFont};
pub use error::FontError;
pub use loaded::{Between, Loaded, widths_differ};
pub use metrics::{Font, Glyph, Join};
pub use placing::{Part, Placed};
pub use virtual_font::{MappedFont, Packet, VirtualFont};

#[cfg(test)]
mod tests;
