//! Judges font files by the converters' own checks and by what the drivers need of them.

mod afm;
mod base;
mod bitmaps;
pub mod collection;
mod dvi;
mod findings;
mod japanese;
mod kind;
mod metrics;
pub mod package;
pub mod texts;

pub use base::check_sums_differ;
pub use findings::{Finding, Findings, Remedy};
pub use kind::{Kind, Severity};
