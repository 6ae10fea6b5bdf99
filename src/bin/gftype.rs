//! `gftype`: checks and lists a GF font.
#![no_main]

fontware::main!(fontware::cli::gftype::PROGRAM);
