//! Tests of the binaries that need no TeX. The inputs are ours; `expected/` holds what TeX Live
//! made of them, and `tests/golden/record` writes it anew.

#[path = "../support/mod.rs"]
mod support;
#[allow(dead_code)]
mod transcript;
