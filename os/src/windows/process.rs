//! This process, and the programs that it starts.

use std::ffi::{OsStr, OsString};
use std::io;
use std::path::PathBuf;
use std::process::Command;

use kpse::internals::{as_path, program_on_path};

/// Windows has no such limit.
pub fn file_size_limit() -> Option<u64> {
    None
}

/// Nor these. The caller's own limit on time has to do.
pub fn limit_children(_seconds: u64, _file_size: u64) {}

/// A child's status is always kept.
pub fn keep_child_statuses() {}

/// The program by which TeX Live runs its own Ghostscript.
pub const GHOSTSCRIPT: &str = "rungs";

/// The file that a shell would run for this name.
pub fn find_program(name: &str) -> Option<PathBuf> {
    let path = std::env::var_os("PATH").unwrap_or_default();
    program_on_path(name.as_bytes(), path.as_encoded_bytes()).map(|file| as_path(&file).into())
}

/// kpathsea knows a program by the name of its file, however it was called.
pub fn invocation_name(called_as: &OsStr) -> OsString {
    let file = std::env::current_exe().ok();
    let file = file.and_then(|file| super::files::real_name(&file).ok());
    (file.as_ref().and_then(|file| file.file_name())).map_or(called_as.into(), OsString::from)
}

/// A process cannot become another here.
pub fn replace_with(_command: &mut Command) -> io::Error {
    io::ErrorKind::Unsupported.into()
}
