//! Tells whether a file may be read, written or run.
#![cfg_attr(not(test), no_main)]

fontware::main!(fontware::cli::file_tools::KPSEACCESS);
