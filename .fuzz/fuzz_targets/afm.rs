//! AFM and encoding files.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| fontware::fuzzing::afm::convert(input));
