//! What updmap would write, and from which files. We only predict it, and never do its work.

mod configuration;
mod generated;
mod kanji;
mod lw35;
mod prediction;
mod sources;

pub use configuration::{Configuration, Entry, MapKind, OPTIONS};
pub use generated::{Generated, Owner};
pub use prediction::{Line, Updmap};
pub use sources::{Definition, Source, Sources};
