//! Process entry for the programs that TeX Live also has.
//!
//! They start at C's `main`, not at Rust's. Rust's start-up code ignores `SIGPIPE`, so a closed
//! pipe would not end a program the way it ends TeX Live's, and its stack guard adds about
//! 0.07 ms to a run of one millisecond.
#![allow(unsafe_code)]

use std::ffi::{CStr, OsString, c_char, c_int};

use os::{OwnedOsBytes, from_code_page};

use super::Program;

/// Defines the `main` of a `#![no_main]` binary that runs the given [`Program`].
#[doc(hidden)]
#[macro_export]
macro_rules! main {
    ($program:path) => {
        #[allow(unsafe_code)]
        #[cfg_attr(not(test), unsafe(no_mangle))]
        #[cfg_attr(test, allow(dead_code))]
        extern "C" fn main(
            count: ::std::ffi::c_int,
            arguments: *const *const ::std::ffi::c_char,
        ) -> ::std::ffi::c_int {
            // SAFETY: these are the arguments that the C runtime gave to `main`.
            unsafe { $crate::cli::start(&$program, count, arguments) }
        }
    };
}

/// Runs `program` and returns its exit status.
///
/// # Safety
/// `arguments` must point to `count` pointers to C strings.
pub unsafe fn start(
    program: &'static Program,
    count: c_int,
    arguments: *const *const c_char,
) -> c_int {
    let arguments = (0..count as usize)
        // SAFETY: the index is below `count`, and the caller vouches for the rest.
        .map(|index| unsafe { CStr::from_ptr(*arguments.add(index)) })
        .map(|argument| OsString::from_vec(from_code_page(argument.to_bytes()).into()))
        .collect();
    program.execute(arguments).into()
}
