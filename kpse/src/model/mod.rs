//! Plain facts about formats and search paths. Nothing here reads a file or a variable.

mod format;
pub mod pattern;
mod search_path;

pub use format::{Format, Suffixes};
pub use search_path::{Origin, SearchPath, Setting, with_default};
