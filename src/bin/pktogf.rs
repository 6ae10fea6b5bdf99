//! `pktogf`: unpacks a PK font.
#![no_main]

fontware::main!(fontware::cli::pktogf::PROGRAM);
