//! Prints the target of a symbolic link.
#![no_main]

fontware::main!(fontware::cli::file_tools::KPSEREADLINK);
