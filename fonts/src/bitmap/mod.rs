//! The conversions and listings of GF and PK files.

pub mod listing;
pub mod repack;
