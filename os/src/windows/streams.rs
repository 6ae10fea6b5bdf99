//! The three standard handles.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::os::windows::io::AsHandle;

use windows_sys::Win32::Foundation::ERROR_PIPE_NOT_CONNECTED;

use crate::{FileId, from_code_page};

/// No file can take the place of a closed stream here.
pub fn fill_closed() -> io::Result<()> {
    Ok(())
}

/// No name leads to a standard stream here.
pub fn is_closed(_file: FileId) -> bool {
    false
}

/// A second handle of standard input.
pub fn stdin_as_file() -> io::Result<File> {
    Ok(io::stdin().as_handle().try_clone_to_owned()?.into())
}

/// Whether lines and marks beyond ASCII would show on standard output. The fonts of the old console
/// lack some, and a shell reads a pipe in its own code page. The newer terminals name themselves,
/// and so do the shells of MSYS2 and Git, whose terminal is a pipe in UTF-8.
pub fn shows_symbols() -> bool {
    let is_set = |name| std::env::var_os(name).is_some();
    is_set("MSYSTEM")
        || io::stdout().is_terminal() && (is_set("WT_SESSION") || is_set("TERM_PROGRAM"))
}

/// Standard output or standard error, which gets each write at once.
#[derive(Clone, Copy)]
pub struct Unbuffered {
    is_stderr: bool,
}

impl Unbuffered {
    pub fn stdout() -> Self {
        Self { is_stderr: false }
    }

    pub fn stderr() -> Self {
        Self { is_stderr: true }
    }

    pub fn is_terminal(self) -> bool {
        match self.is_stderr {
            true => io::stderr().is_terminal(),
            false => io::stdout().is_terminal(),
        }
    }

    /// Writes what a C program would for this text, with a carriage return before each line feed.
    pub fn write_text(mut self, text: &[u8]) -> io::Result<()> {
        let lines = text.split(|&byte| byte == b'\n');
        self.write_all(&Vec::from_iter(lines).join(&b"\r\n"[..]))
    }

    /// Closing a handle reports no failed write.
    pub fn confirm_written(self) -> io::Result<()> {
        Ok(())
    }
}

impl Write for Unbuffered {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // A console takes letters, which `std` makes from UTF-8 alone.
        let shown = match self.is_terminal() && str::from_utf8(bytes).is_err() {
            true => from_code_page(bytes),
            false => bytes.into(),
        };
        let written = match self.is_stderr {
            true => io::stderr().write_all(&shown),
            false => (io::stdout().write_all(&shown)).and_then(|()| io::stdout().flush()),
        };
        match written {
            // `std` knows Windows's other two codes for a pipe whose reader has gone.
            Err(error) if error.raw_os_error() == Some(ERROR_PIPE_NOT_CONNECTED.cast_signed()) => {
                Err(io::ErrorKind::BrokenPipe.into())
            }
            _ => written.map(|()| bytes.len()),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
