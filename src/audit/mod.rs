//! Judges a font file by the converters' own checks, and sorts what they say into kinds.

mod bitmaps;
#[cfg(feature = "cli")]
pub mod collection;
#[cfg(feature = "cli")]
pub mod disk;
mod findings;
mod kind;
mod metrics;
mod texts;

pub use bitmaps::{gf, pk};
pub use findings::{Finding, Findings};
pub use kind::{Kind, Severity};
pub use metrics::{tfm, vf};
pub use texts::property_list;
