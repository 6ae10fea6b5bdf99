//! Descriptors 0, 1 and 2.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::mem::ManuallyDrop;
use std::os::fd::{BorrowedFd, OwnedFd};
use std::sync::OnceLock;

use rustix::io::{Errno, FdFlags, fcntl_getfd, fcntl_setfd};
use rustix::stdio;

use super::files::confirm_written;
use crate::{FileId, Status};

/// For each descriptor that the caller had closed, the pipe that holds its place.
static STAND_INS: [OnceLock<FileId>; 3] = [const { OnceLock::new() }; 3];

/// Fills the places of closed streams, or the next file to be opened would get their messages.
///
/// The reading end of an empty pipe acts much like a closed descriptor: it has no input, and a
/// write fails in the same way. Unlike `/dev/null`, it exists in every sandbox.
pub fn fill_closed() -> io::Result<()> {
    let streams = [stdio::stdin(), stdio::stdout(), stdio::stderr()];
    for (stream, stand_in) in streams.into_iter().zip(&STAND_INS) {
        if fcntl_getfd(stream) == Err(Errno::BADF) {
            // The reading end gets the lowest free number, which is this stream's.
            let pipe = ManuallyDrop::new(File::from(OwnedFd::from(io::pipe()?.0)));
            // Children need it as much as we do.
            fcntl_setfd(&*pipe, FdFlags::empty())?;
            let _ = stand_in.set(Status::of_open(&pipe)?.id());
        }
    }
    Ok(())
}

/// Whether a name like `/dev/stdin` has led to a stream that the caller had closed.
pub fn is_closed(file: FileId) -> bool {
    STAND_INS.iter().any(|pipe| pipe.get() == Some(&file))
}

/// A second descriptor of standard input.
pub fn stdin_as_file() -> io::Result<File> {
    Ok(stdio::stdin().try_clone_to_owned()?.into())
}

/// Whether lines and marks beyond ASCII would show on standard output.
pub fn shows_symbols() -> bool {
    true
}

/// Standard output or standard error, without the buffer of [`io::stdout`], which also takes a
/// closed stream for a working one.
#[derive(Clone, Copy)]
pub struct Unbuffered(BorrowedFd<'static>);

impl Unbuffered {
    pub fn stdout() -> Self {
        Self(stdio::stdout())
    }

    pub fn stderr() -> Self {
        Self(stdio::stderr())
    }

    pub fn is_terminal(self) -> bool {
        self.0.is_terminal()
    }

    /// Writes what a C program would for this text.
    pub fn write_text(mut self, text: &[u8]) -> io::Result<()> {
        self.write_all(text)
    }

    /// Reports an error that the file system keeps until the stream is closed.
    pub fn confirm_written(self) -> io::Result<()> {
        confirm_written(self.0)
    }
}

impl Write for Unbuffered {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Ok(rustix::io::write(self.0, bytes)?)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
