//! What leads a driver from a font's name to its glyphs: map files, encodings and Type 1 fonts.
#![cfg(feature = "cli")]

pub mod encoding;
mod entry;
pub mod type1;

pub use entry::{Entry, Syntax, entry_name};
