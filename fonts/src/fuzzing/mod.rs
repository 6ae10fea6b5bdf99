//! What the targets in `.fuzz/` run.

pub mod afm;
pub mod bitmaps;
pub mod dvi;
pub mod metrics;
pub mod proofs;
