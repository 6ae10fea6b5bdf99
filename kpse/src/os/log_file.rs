//! A file that lines are added to now and then.

use std::fs::File;
use std::io::{self, Write};
use std::mem::ManuallyDrop;
use std::path::PathBuf;

use super::{FileId, Status, as_path, off_the_streams};

/// The program around us may close any descriptor and reuse its number, so a log is opened for each
/// addition.
pub enum LogFile {
    /// An absolute name, as the current directory may change.
    Named(PathBuf),
    /// The reader of a pipe takes its closing for the end. So it is never closed, and is written to
    /// only while the descriptor is still this pipe.
    Pipe(ManuallyDrop<File>, FileId),
}

impl LogFile {
    /// Makes the file, if there is none.
    pub fn create(name: &[u8]) -> io::Result<Self> {
        let file = File::options()
            .append(true)
            .create(true)
            .open(as_path(name))?;
        let status = Status::of_open(&file)?;
        Ok(match status.is_pipe() {
            true => Self::Pipe(ManuallyDrop::new(off_the_streams(file)?), status.id()),
            false => Self::Named(std::path::absolute(as_path(name))?),
        })
    }

    /// A log is only a convenience, so a failure to write it fails nothing else.
    pub fn add(&self, text: &[u8]) {
        let write = |mut file: &File| file.write_all(text);
        let _ = match self {
            Self::Named(name) => File::options()
                .append(true)
                .open(name)
                .and_then(|file| write(&file)),
            Self::Pipe(pipe, id) if Status::of_open(pipe).is_ok_and(|now| now.id() == *id) => {
                write(pipe)
            }
            Self::Pipe(..) => Ok(()),
        };
    }
}
