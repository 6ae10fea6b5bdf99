//! What the golden tests and the conformance suite share.
#![allow(dead_code)] // Each of them uses only a part.

pub mod bitmaps;
pub mod caps;
pub mod case;
pub mod dvi;
pub mod font_tables;
pub mod outcome;
pub mod programs;
pub mod proofs;
pub mod table;
pub mod terminal;
