//! Reads the files that are judged.

use std::ffi::OsStr;
use std::fs::File;
use std::path::Path;

use crate::os::errors::strerror;
use crate::os::{OsBytes, input};

pub const EMPTY: &str = "The file is empty";

/// The whole file, or the reason in the system's words.
pub fn read(path: &Path) -> Result<Vec<u8>, String> {
    let read = File::open(path).and_then(input::read);
    let (bytes, _) = read.map_err(|error| strerror(&error))?;
    crate::package::limits::admit(path, &bytes).map(|()| bytes)
}

/// Like [`read`], for a file that cannot be empty.
pub fn read_font(path: &Path) -> Result<Vec<u8>, String> {
    read(path).and_then(not_empty)
}

pub fn not_empty<T: AsRef<[u8]>>(bytes: T) -> Result<T, String> {
    match bytes.as_ref() {
        [] => Err(EMPTY.into()),
        _ => Ok(bytes),
    }
}

/// The directory at which a path element starts, and whether it goes on with `//`.
pub fn start_of(element: &OsStr) -> (&Path, bool) {
    let element = element.as_bytes();
    let element = element.strip_prefix(b"!!").unwrap_or(element);
    let is_inner_pair = |at: &usize| element[*at..].starts_with(b"//") && element[*at - 1] != b'/';
    let wildcard = (1..element.len()).find(is_inner_pair);
    let start = &element[..wildcard.unwrap_or(element.len())];
    (Path::new(OsStr::from_bytes(start)), wildcard.is_some())
}
