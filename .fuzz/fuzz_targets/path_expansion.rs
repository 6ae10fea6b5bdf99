//! The expansion of variables, braces and `~`.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| kpse::fuzzing::path_expansion(data));
