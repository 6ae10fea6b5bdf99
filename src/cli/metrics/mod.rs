//! What the four metric programs share.

mod compiling;
mod hints;
mod listing;
mod messages;

pub use compiling::{CompileOptions, compile_text};
pub use listing::{ListOptions, Listing};
