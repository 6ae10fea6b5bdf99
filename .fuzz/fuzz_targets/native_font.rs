#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| doctor::fuzzing::packages::native_font(input));
