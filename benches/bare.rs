//! The floor under every timing: a program that starts like ours, and at most reads one file.
#![cfg_attr(not(test), no_main)]

use std::ffi::c_int;
use std::io::Read;

// SAFETY: the program has no other `main`.
#[allow(unsafe_code)]
#[cfg_attr(not(test), unsafe(no_mangle))]
#[cfg_attr(test, allow(dead_code))]
extern "C" fn main() -> c_int {
    let Some(name) = std::env::var_os("READ") else {
        return 0;
    };
    let Ok(mut file) = std::fs::File::open(name) else {
        return 1;
    };
    let mut piece = [0; 32 << 10];
    while matches!(file.read(&mut piece), Ok(1..)) {}
    0
}
