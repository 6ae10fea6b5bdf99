//! The work of `dvitype` and `dvicopy`, and the inspection of a DVI file for `fontware check`.

mod arithmetic;
pub mod check;
pub mod copy;
mod host;
pub mod inspection;
pub mod listing;
#[cfg(any(test, fuzzing))]
pub mod memory;
mod selection;
#[cfg(test)]
mod tests;

pub use host::{FontFiles, FontKind, Halt, Output, Refusal, Stop};
pub use selection::PagePattern;
