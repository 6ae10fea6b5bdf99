//! All that depends on the operating system: the syntax of names, files, users and child processes.
//!
//! Names are bytes. On Windows those are UTF-8, whatever encoding they came in.

mod log_file;
mod memory;
mod syntax;
#[cfg_attr(unix, path = "unix/mod.rs")]
#[cfg_attr(windows, path = "windows/mod.rs")]
mod system;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

pub use log_file::LogFile;
pub use memory::{LargeBuffer, large_buffer};
pub use syntax::{SYNTAX, Syntax, next_part};
pub use system::*;

/// Tells a file from every other, whatever its names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileId(u64, u64);

/// The reasons for not reading a file that a search acts on.
pub enum Refusal {
    NameTooLong,
    Forbidden,
}

/// Far more than the few file names that we ask a program for.
const OUTPUT_BYTES: u64 = 1 << 20;

/// A file name from its bytes.
pub fn as_path(bytes: &[u8]) -> &Path {
    Path::new(as_os(bytes))
}

pub fn into_path(bytes: Vec<u8>) -> PathBuf {
    into_os(bytes).into()
}

/// The bytes of a name.
pub fn bytes_of(text: &(impl AsRef<OsStr> + ?Sized)) -> &[u8] {
    text.as_ref().as_encoded_bytes()
}

/// Whether two names lead to one file.
pub fn is_same_file(first: &[u8], second: &[u8]) -> bool {
    let id = |name| Status::of(name).ok().map(|status| status.id());
    id(first).is_some_and(|first| Some(first) == id(second))
}

fn collect_output(mut child: std::process::Child) -> std::io::Result<Vec<u8>> {
    use std::io::Read;
    let mut output = Vec::new();
    let stdout = child.stdout.take();
    let read = stdout.map(|stdout| stdout.take(OUTPUT_BYTES).read_to_end(&mut output));
    let _ = child.wait();
    read.transpose().map(|_| output)
}
