//! `pltotf`: a property list to a TFM file.
#![cfg_attr(not(test), no_main)]

fontware::main!(fontware::cli::pltotf::PROGRAM);
