//! The work of the `fontware` command. Nothing here prints or exits, and nothing is promised to
//! other crates than `fontware`.
//!
//! Each module uses only those in the lines above it.
//!
//! | Module | What it does |
//! |---|---|
//! | [`read`], [`words`] | Turns bytes into records, and numbers and lists into text. |
//! | [`world`] | Knows the machine and its installation of TeX. It has facts, and no advice. |
//! | [`diagnostic`] | Declares the codes, and what is said of a fault. |
//! | [`chain`] | Follows a font to its glyphs, as a driver does. |
//! | [`explain`], [`trial`], [`proof`] | Finds causes and remedies, runs the real programs, and draws. |
//! | [`check`], [`diff`], [`table`] | Does the work of the commands for font makers. |
#![allow(missing_docs)]

pub mod chain;
pub mod check;
pub mod diagnostic;
pub mod diff;
pub mod explain;
#[cfg(fuzzing)]
pub mod fuzzing;
pub mod proof;
pub mod read;
pub mod table;
#[cfg(test)]
mod testing;
pub mod trial;
pub mod words;
pub mod world;
