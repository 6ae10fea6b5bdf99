//! The conversions between metric files and their property lists.

pub mod compile;
pub mod decompile;
