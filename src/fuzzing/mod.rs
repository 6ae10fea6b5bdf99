//! What the targets in `fuzz/` run.

pub mod metrics;
