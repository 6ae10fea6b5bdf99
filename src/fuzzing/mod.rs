//! What the targets in `.fuzz/` run.

pub mod afm;
pub mod bitmaps;
pub mod documents;
pub mod drivers;
pub mod dvi;
pub mod metrics;
pub mod packages;
pub mod proofs;
