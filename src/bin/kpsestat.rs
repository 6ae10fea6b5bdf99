//! Prints a file's permissions.
#![cfg_attr(not(test), no_main)]

fontware::main!(fontware::cli::file_tools::KPSESTAT);
