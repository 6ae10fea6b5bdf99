//! Makes proof sheets of a GF font, as a DVI file.
#![cfg_attr(not(test), no_main)]

fontware::main!(fontware::cli::gftodvi::PROGRAM);
