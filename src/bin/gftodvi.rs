//! Makes proof sheets of a GF font, as a DVI file.
#![no_main]

fontware::main!(fontware::cli::gftodvi::PROGRAM);
