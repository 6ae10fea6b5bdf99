//! Standard output and standard error.
//!
//! Output is written in large pieces, yet `2>&1` shows the two streams in TeX Live's order:
//! before each message we write exactly as much output as C's buffering would have by then.

use std::cell::LazyCell;
use std::fmt;
use std::io::{self, Write};

pub use os::errors::strerror;
use os::streams::Unbuffered;
use os::to_code_page;

/// The size of C's buffer for a pipe or a file.
const C_BUFFER: usize = 4096;
/// How much output may wait. More would cost page faults, less would cost system calls.
const WAITING_LIMIT: usize = 8 * C_BUFFER;

/// The program's two output streams. Writing never fails; [`Console::flush`] tells if it did.
pub struct Console {
    waiting: Vec<u8>,
    line_buffered: LazyCell<bool>,
    has_written: bool,
    is_binary: bool,
    failure: Option<io::Error>,
}

/// One of the two streams, as a target for `write!` and for raw bytes.
pub struct Stream<'a> {
    console: &'a mut Console,
    is_stderr: bool,
}

impl Console {
    pub fn new() -> Self {
        Self {
            waiting: Vec::new(),
            line_buffered: LazyCell::new(|| Unbuffered::stdout().is_terminal()),
            has_written: false,
            is_binary: false,
            failure: None,
        }
    }

    pub fn stdout(&mut self) -> Stream<'_> {
        Stream {
            console: self,
            is_stderr: false,
        }
    }

    /// Unbuffered: each `write!` or `put` is one system call.
    pub fn stderr(&mut self) -> Stream<'_> {
        Stream {
            console: self,
            is_stderr: true,
        }
    }

    /// Says that standard output is no text, whose line ends Windows would change.
    pub fn make_binary(&mut self) {
        self.is_binary = true;
    }

    /// Whether a write to standard output has failed, so that a long listing can stop.
    pub fn has_failed(&self) -> bool {
        self.failure.is_some()
    }

    /// Writes the output that C would have written by now.
    /// Call it before anything else, such as a child process, may write to standard error.
    pub fn catch_up(&mut self) {
        if self.waiting.is_empty() {
            return;
        }
        self.write_waiting(if *self.line_buffered {
            memchr::memrchr(b'\n', &self.waiting).map_or(0, |end| end + 1)
        } else {
            (self.waiting.len() - 1) / C_BUFFER * C_BUFFER
        });
    }

    /// Writes all waiting output. A failure is kept for [`Console::flush`].
    pub fn write_all_waiting(&mut self) {
        self.write_waiting(self.waiting.len());
    }

    /// Writes all waiting output, and reports the first write that failed.
    pub fn flush(&mut self) -> io::Result<()> {
        self.write_all_waiting();
        self.failure.take().map_or(Ok(()), Err)
    }

    /// The last [`Console::flush`], which also asks for an error that only closing would show.
    pub fn finish(&mut self) -> io::Result<()> {
        self.flush()?;
        match self.has_written {
            true => Unbuffered::stdout().confirm_written(),
            false => Ok(()),
        }
    }

    fn write_waiting(&mut self, count: usize) {
        self.has_written |= count > 0;
        if self.failure.is_none() {
            let (mut stdout, bytes) = (Unbuffered::stdout(), &self.waiting[..count]);
            self.failure = match self.is_binary {
                true => stdout.write_all(bytes).err(),
                false => stdout.write_text(bytes).err(),
            };
        }
        self.waiting.drain(..count);
    }
}

impl Stream<'_> {
    pub fn put(&mut self, bytes: &[u8]) {
        self.append(|buffer| buffer.extend_from_slice(bytes));
    }

    /// For a text with names or arguments in it, which a C program on Windows has in the code page.
    pub fn put_names(&mut self, text: &[u8]) {
        self.put(&to_code_page(text));
    }

    /// Makes `write!` and `writeln!` work, without a result to check.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments) {
        self.append(|buffer| drop(buffer.write_fmt(arguments)));
    }

    /// Lets `write` add text straight to the stream's buffer.
    #[inline]
    pub fn append(&mut self, write: impl FnOnce(&mut Vec<u8>)) {
        if self.is_stderr {
            let mut message = Vec::new();
            write(&mut message);
            self.console.catch_up();
            write_stderr(&message);
        } else {
            write(&mut self.console.waiting);
            if self.console.waiting.len() > WAITING_LIMIT {
                self.console.catch_up();
            }
        }
    }
}

/// Writes to standard error at once. If that fails, there is nowhere left to say so.
pub fn write_stderr(message: &[u8]) {
    let _ = Unbuffered::stderr().write_text(message);
}
