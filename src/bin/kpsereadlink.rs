//! Prints the target of a symbolic link.
#![cfg_attr(not(test), no_main)]

fontware::main!(fontware::cli::file_tools::KPSEREADLINK);
