//! `dvitype`: checks and lists a DVI file.
#![cfg_attr(not(test), no_main)]

fontware::main!(fontware::cli::dvi::DVITYPE);
