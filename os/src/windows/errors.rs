//! The system's errors, in the C library's words.

use std::io;

pub use kpse::internals::system_reason as strerror;
use windows_sys::Win32::Foundation::{ERROR_FILE_NOT_FOUND, ERROR_FILE_TOO_LARGE};

/// "No such file or directory".
pub fn no_such_file() -> io::Error {
    io::Error::from_raw_os_error(ERROR_FILE_NOT_FOUND.cast_signed())
}

/// "File too large".
pub fn file_too_large() -> io::Error {
    io::Error::from_raw_os_error(ERROR_FILE_TOO_LARGE.cast_signed())
}
