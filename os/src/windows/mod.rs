//! Windows.

pub mod budget;
pub mod errors;
pub mod files;
pub mod process;
pub mod replacing;
pub mod signals;
pub mod streams;
