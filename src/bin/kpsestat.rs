//! Prints a file's permissions.
#![no_main]

fontware::main!(fontware::cli::file_tools::KPSESTAT);
