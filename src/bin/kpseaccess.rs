//! Tells whether a file may be read, written or run.
#![no_main]

fontware::main!(fontware::cli::file_tools::KPSEACCESS);
