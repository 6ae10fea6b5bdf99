//! What the eight metric programs share.

mod compiling;
mod hints;
mod listing;
mod messages;
mod printer;

pub use compiling::{CompileOptions, as_text, compile_text, input_and_output, save_metrics};
pub use listing::{ListOptions, Listing};
pub use printer::Printer;
