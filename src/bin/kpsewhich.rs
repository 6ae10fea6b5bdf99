//! Finds the files of a TeX distribution.
#![cfg_attr(not(test), no_main)]

fontware::main!(fontware::cli::kpsewhich::PROGRAM);
