//! The words for the system's errors.

use std::io;

use windows_sys::Win32::Foundation::*;

/// The text of Microsoft's `strerror`. For a rare error that would only be "Invalid argument", so
/// the system's own words stay.
pub fn system_reason(error: &io::Error) -> String {
    let words = match error.raw_os_error().unwrap_or(0).cast_unsigned() {
        ERROR_FILE_NOT_FOUND
        | ERROR_PATH_NOT_FOUND
        | ERROR_INVALID_DRIVE
        | ERROR_BAD_NETPATH
        | ERROR_BAD_NET_NAME
        | ERROR_BAD_PATHNAME
        | ERROR_FILENAME_EXCED_RANGE => "No such file or directory",
        ERROR_ACCESS_DENIED
        | ERROR_WRITE_PROTECT
        | ERROR_SHARING_VIOLATION
        | ERROR_LOCK_VIOLATION
        | ERROR_NETWORK_ACCESS_DENIED => "Permission denied",
        ERROR_INVALID_NAME | ERROR_INVALID_PARAMETER | ERROR_DIRECTORY => "Invalid argument",
        ERROR_FILE_EXISTS | ERROR_ALREADY_EXISTS => "File exists",
        ERROR_TOO_MANY_OPEN_FILES => "Too many open files",
        ERROR_INVALID_HANDLE => "Bad file descriptor",
        ERROR_DISK_FULL => "No space left on device",
        ERROR_BROKEN_PIPE => "Broken pipe",
        _ => {
            let text = error.to_string();
            let end = text.rfind(" (os error").unwrap_or(text.len());
            return text[..end].trim_end_matches('.').into();
        }
    };
    words.into()
}
