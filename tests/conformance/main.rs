//! Runs our programs beside a TeX distribution's. `contributing/testing.md` tells how.
//!
//! These tests need TeX, so each is marked `#[ignore]`; `tests/conformance/run` runs them.

mod advice;
mod afm;
mod bitmaps;
mod broken;
mod damage;
mod documents;
mod dvi;
mod font_scripts;
mod gf_corpus;
mod japanese;
mod library;
mod makers;
mod manual;
mod metrics;
mod paths;
mod proofs;
mod self_test;
#[allow(dead_code)]
mod suite;
#[path = "../support/mod.rs"]
mod support;
mod surroundings;
mod today;
mod upstream;
mod verdict;
