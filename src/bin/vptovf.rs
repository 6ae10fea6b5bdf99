//! `vptovf`: a virtual property list to a VF file and a TFM file.
#![cfg_attr(not(test), no_main)]

fontware::main!(fontware::cli::vptovf::PROGRAM);
