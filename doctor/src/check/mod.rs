//! Judges font files by the converters' own checks and by what the drivers need of them.

mod afm;
mod base;
mod bitmaps;
pub mod collection;
mod dvi;
mod findings;
mod japanese;
mod metrics;
pub mod package;
#[cfg(test)]
mod tests;
pub mod texts;
mod vf_metrics;

pub use base::check_sums_differ;
