//! ls-R.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| kpse::fuzzing::ls_r(data));
