//! The words for the system's errors.

use std::io;

use rustix::io::Errno;

/// The errors of files and processes that musl words otherwise than glibc. The static programs run
/// on every Linux, so they keep to the words that most of them use.
const GLIBC_WORDS: [(Errno, &str); 11] = [
    (Errno::BUSY, "Device or resource busy"),
    (Errno::DQUOT, "Disk quota exceeded"),
    (Errno::IO, "Input/output error"),
    (Errno::LOOP, "Too many levels of symbolic links"),
    (Errno::MFILE, "Too many open files"),
    (Errno::NAMETOOLONG, "File name too long"),
    (Errno::NOMEM, "Cannot allocate memory"),
    (Errno::NOTSUP, "Operation not supported"),
    (Errno::OVERFLOW, "Value too large for defined data type"),
    (Errno::SPIPE, "Illegal seek"),
    (Errno::XDEV, "Invalid cross-device link"),
];

/// The text of `strerror`, without the number that Rust appends.
pub fn system_reason(error: &io::Error) -> String {
    let is_this = |(number, _): &&(Errno, _)| Errno::from_io_error(error) == Some(*number);
    if cfg!(target_env = "musl")
        && let Some(&(_, words)) = GLIBC_WORDS.iter().find(is_this)
    {
        return words.into();
    }
    let mut text = error.to_string();
    text.truncate(text.rfind(" (os error").unwrap_or(text.len()));
    text
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    #[test]
    fn the_table_has_the_words_of_glibc() {
        for (number, words) in GLIBC_WORDS {
            assert_eq!(system_reason(&number.into()), words);
        }
    }
}
