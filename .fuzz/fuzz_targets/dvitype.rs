//! DVI files, listed.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| fonts::fuzzing::dvi::dvitype(input));
