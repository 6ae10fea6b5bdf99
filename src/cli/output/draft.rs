//! An output that gets its content piece by piece.

use std::io::{self, Write};

use super::place::{Output, Place};

/// A device or a pipe gets each piece at once. A file's content gathers until it is whole, so
/// dropping the draft leaves the file as it was.
pub struct Draft {
    output: Output,
    gathered: Vec<u8>,
}

impl Draft {
    pub fn new(output: Output) -> Self {
        let gathered = Vec::new();
        Self { output, gathered }
    }

    /// The output, and what it has yet to get.
    pub fn into_parts(self) -> (Output, Vec<u8>) {
        (self.output, self.gathered)
    }
}

impl Write for Draft {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Place::Stream(stream) = &mut self.output.place {
            return stream.write(bytes);
        }
        self.gathered.try_reserve(bytes.len())?;
        self.gathered.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
