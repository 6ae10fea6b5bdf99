//! The names that `kpsewhich -interactive` reads.

use std::io::{BufRead, Bytes};

/// Far longer than any path; the rest of a longer line is dropped.
const LONGEST_NAME: usize = 1 << 20;

/// Yields each line as soon as its end has arrived, up to a `q` or `quit`.
pub(super) struct Names<R> {
    input: Bytes<R>,
    after_return: bool,
}

impl<R: BufRead> Names<R> {
    pub fn new(input: R) -> Self {
        Self {
            input: input.bytes(),
            after_return: false,
        }
    }

    fn line(&mut self) -> Option<Vec<u8>> {
        let mut line = Vec::new();
        while let Some(Ok(byte)) = self.input.next() {
            let after_return = std::mem::replace(&mut self.after_return, byte == b'\r');
            match byte {
                b'\n' if after_return => {}
                b'\n' | b'\r' => return Some(line),
                1.. if line.len() < LONGEST_NAME => line.push(byte),
                _ => {}
            }
        }
        (!line.is_empty()).then_some(line)
    }
}

impl<R: BufRead> Iterator for Names<R> {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        self.line().filter(|line| line != b"q" && line != b"quit")
    }
}
