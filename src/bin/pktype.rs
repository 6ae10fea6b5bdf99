//! `pktype`: checks and lists a PK font.
#![cfg_attr(not(test), no_main)]

fontware::main!(fontware::cli::pktype::PROGRAM);
