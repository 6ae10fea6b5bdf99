//! What changed between two fonts, or two directories of them, by meaning: the work of `fontware
//! diff`.

mod afm;
mod change;
mod drawing;
mod files;
mod folders;
mod glyph_files;
mod macros;
mod map_lines;
mod metrics;
mod named;
mod opentype;
mod presence;
mod role;
mod shapes;
mod side;
mod version;

pub use change::{Breaks, Change, Changes, Kind, Options, Summary, Value};
#[cfg(fuzzing)]
pub use files::compare as compare_files;
pub use folders::Folders;
pub use named::fonts;
