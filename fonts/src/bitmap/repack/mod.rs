//! The conversions between GF and PK.

pub mod gf_to_pk;
mod notice;
pub mod pk_to_gf;
#[cfg(test)]
mod tests;

use notice::Growth;
pub use notice::Notice;
