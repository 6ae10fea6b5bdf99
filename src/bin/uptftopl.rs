//! `uptftopl`: a JFM file for upTeX to a property list.
#![cfg_attr(not(test), no_main)]

fontware::main!(fontware::cli::japanese::UPTFTOPL);
