//! `dvicopy`: copies a DVI file, with its virtual fonts expanded.
#![cfg_attr(not(test), no_main)]

fontware::main!(fontware::cli::dvi::DVICOPY);
