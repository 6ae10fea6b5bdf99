//! Finds the files of a TeX distribution.
#![no_main]

fontware::main!(fontware::cli::kpsewhich::PROGRAM);
