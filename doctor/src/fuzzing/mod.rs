//! What the targets in `.fuzz/` run.

pub mod comparisons;
pub mod documents;
pub mod drivers;
pub mod packages;
pub mod proofs;
