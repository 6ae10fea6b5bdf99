//! The work of `dvitype` and `dvicopy`, and the survey of a DVI file for `fontware check`.

mod arithmetic;
pub mod check;
pub mod copy;
mod host;
pub mod listing;
#[cfg(any(test, fuzzing))]
pub mod memory;
mod selection;
pub mod survey;
#[cfg(test)]
mod tests;

pub use host::{FontFiles, FontKind, Halt, Output, Refusal, Stop};
pub use selection::PagePattern;
