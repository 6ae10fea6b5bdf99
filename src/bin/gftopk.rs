//! `gftopk`: packs a GF font.
#![no_main]

fontware::main!(fontware::cli::gftopk::PROGRAM);
