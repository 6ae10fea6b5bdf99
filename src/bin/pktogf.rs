//! `pktogf`: unpacks a PK font.
#![cfg_attr(not(test), no_main)]

fontware::main!(fontware::cli::pktogf::PROGRAM);
