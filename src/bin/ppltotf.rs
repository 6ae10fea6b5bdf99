//! `ppltotf`: a property list to a JFM file for pTeX.
#![cfg_attr(not(test), no_main)]

fontware::main!(fontware::cli::japanese::PPLTOTF);
