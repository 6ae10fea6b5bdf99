//! Tests of the binaries that need no TeX. The inputs are ours; `expected/` holds what TeX Live
//! made of them, and `tests/golden/record` writes it anew.

mod advice;
mod afm2tfm;
mod bitmaps;
mod check;
mod command_line;
mod diff;
mod diff_outlines;
mod differences;
mod distribution;
mod dvi;
mod gftodvi;
mod japanese;
#[cfg(unix)]
mod leftovers;
mod limits;
mod metric_fonts;
mod package;
mod paths;
mod paths_differences;
mod pltotf;
mod proof;
mod safe_output;
#[path = "../support/mod.rs"]
mod support;
mod surroundings;
mod table;
mod tftopl;
#[allow(dead_code)]
mod transcript;
mod vftovp;
mod vptovf;
mod why;
