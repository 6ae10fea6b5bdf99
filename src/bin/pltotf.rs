//! `pltotf`: a property list to a TFM file.
#![no_main]

fontware::main!(fontware::cli::pltotf::PROGRAM);
