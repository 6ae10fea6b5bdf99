//! The system's errors, in the C library's words.

use std::io;

pub use kpse::internals::system_reason as strerror;

/// "No such file or directory".
pub fn no_such_file() -> io::Error {
    io::Error::from_raw_os_error(libc::ENOENT)
}

/// "File too large".
pub fn file_too_large() -> io::Error {
    io::Error::from_raw_os_error(libc::EFBIG)
}
