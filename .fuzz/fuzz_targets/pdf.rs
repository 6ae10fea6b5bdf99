#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| fontware::fuzzing::documents::pdf(input));
