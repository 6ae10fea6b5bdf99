//! Judges font files by the converters' own checks and by what the drivers need of them.

mod base;
mod bitmaps;
pub mod chain;
pub mod collection;
pub mod disk;
mod dvi;
mod findings;
mod installed_maps;
mod japanese;
mod kind;
mod metrics;
pub mod on_demand;
mod texts;

pub use findings::{Finding, Findings};
pub use installed_maps::installed_maps;
pub use kind::{Kind, Severity};
