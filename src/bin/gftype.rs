//! `gftype`: checks and lists a GF font.
#![cfg_attr(not(test), no_main)]

fontware::main!(fontware::cli::gftype::PROGRAM);
