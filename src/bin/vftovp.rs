//! `vftovp`: a VF file and its TFM file to a virtual property list.
#![cfg_attr(not(test), no_main)]

fontware::main!(fontware::cli::vftovp::PROGRAM);
