//! `tftopl`: a TFM file to a property list.
#![cfg_attr(not(test), no_main)]

fontware::main!(fontware::cli::tftopl::PROGRAM);
