//! Reads the files that are judged.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

const SIZE_LIMIT: u64 = 256 << 20;

/// The whole file, or the reason in the system's words.
pub fn read(path: &Path) -> Result<Vec<u8>, String> {
    let too_large = || format!("Larger than the limit of {} MiB", SIZE_LIMIT >> 20);
    let file = File::open(path).map_err(|error| strerror(&error))?;
    let size = file.metadata().map_or(0, |found| found.len());
    if size > SIZE_LIMIT {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(size as usize + 1);
    match file.take(SIZE_LIMIT + 1).read_to_end(&mut bytes) {
        Ok(size) if size as u64 > SIZE_LIMIT => Err(too_large()),
        Ok(_) => Ok(bytes),
        Err(error) => Err(strerror(&error)),
    }
}

pub fn strerror(error: &io::Error) -> String {
    let mut text = error.to_string();
    text.truncate(text.rfind(" (os error").unwrap_or(text.len()));
    text
}
