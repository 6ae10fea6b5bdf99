//! `pktype`: checks and lists a PK font.
#![no_main]

fontware::main!(fontware::cli::pktype::PROGRAM);
