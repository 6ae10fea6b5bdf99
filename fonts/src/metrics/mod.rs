//! The conversions between metric files and their property lists, and from AFM files to both.

pub mod compile;
pub mod decompile;
pub mod from_afm;
