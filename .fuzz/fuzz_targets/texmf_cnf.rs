//! texmf.cnf.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| kpse::fuzzing::texmf_cnf(data));
