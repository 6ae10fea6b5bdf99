//! What changed between two fonts, or two directories of them, by meaning: the work of `fontware
//! diff`.

mod change;
mod drawing;
mod folders;
mod glyph_files;
mod map_lines;
mod metrics;
mod named;
mod shapes;
mod version;

pub use change::{Breaks, Change, Changes, Kind, Options, Summary, Value};
pub use folders::Folders;
pub use named::fonts;
