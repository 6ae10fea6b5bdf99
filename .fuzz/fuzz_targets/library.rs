//! The font library's readers.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| fontware::fuzzing::metrics::library(input));
