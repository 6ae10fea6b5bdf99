//! `ptftopl`: a JFM file for pTeX to a property list.
#![cfg_attr(not(test), no_main)]

fontware::main!(fontware::cli::japanese::PTFTOPL);
