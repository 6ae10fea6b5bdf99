//! `vftovp`: a VF file and its TFM file to a virtual property list.
#![no_main]

fontware::main!(fontware::cli::vftovp::PROGRAM);
