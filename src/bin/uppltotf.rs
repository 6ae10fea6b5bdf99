//! `uppltotf`: a property list to a JFM file for upTeX.
#![cfg_attr(not(test), no_main)]

fontware::main!(fontware::cli::japanese::UPPLTOTF);
