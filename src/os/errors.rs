//! The system's errors, in the C library's words.

use std::io;

/// The text of an error, without the number that Rust adds.
pub fn strerror(error: &io::Error) -> String {
    let mut text = error.to_string();
    text.truncate(text.rfind(" (os error").unwrap_or(text.len()));
    text
}

/// "No such file or directory".
pub fn no_such_file() -> io::Error {
    io::Error::from_raw_os_error(libc::ENOENT)
}

/// "File too large".
pub fn file_too_large() -> io::Error {
    io::Error::from_raw_os_error(libc::EFBIG)
}
