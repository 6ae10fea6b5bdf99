//! `afm2tfm`: an AFM file to a TFM file and a virtual property list.
#![cfg_attr(not(test), no_main)]

fontware::main!(fontware::cli::afm2tfm::PROGRAM);
