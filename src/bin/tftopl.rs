//! `tftopl`: a TFM file to a property list.
#![no_main]

fontware::main!(fontware::cli::tftopl::PROGRAM);
