//! The dynamic loader.

use std::env;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::Command;

use super::OsBytes;

/// Whether our C library exists for this system.
pub const HAS_LIBRARY: bool = cfg!(unix);

/// The variable with the directories that the loader tries first.
pub const SEARCH_PATH: &str = "LD_LIBRARY_PATH";

/// Our [`SEARCH_PATH`] with `folder` in front. `None` if the loader would misread that name.
pub fn search_path_starting_with(folder: &Path) -> Option<OsString> {
    let mut path = folder.as_os_str().to_owned();
    if memchr::memchr3(b':', b';', b'$', path.as_bytes()).is_some() {
        return None;
    }
    // An empty element would stand for the current directory.
    if let Some(rest) = env::var_os(SEARCH_PATH).filter(|rest| !rest.is_empty()) {
        path.push(":");
        path.push(rest);
    }
    Some(path)
}

/// The file that `program` would load for the library `name`, if the loader tells.
/// One that does not know the question runs the program, which only shows its version.
pub fn library_loaded_by(program: &Path, name: &str, search_path: &OsStr) -> Option<PathBuf> {
    let mut command = Command::new(program);
    command.arg("--version").env(SEARCH_PATH, search_path);
    let answer = command.env("LD_TRACE_LOADED_OBJECTS", "1").output().ok()?;
    // A line is `NAME => FILE (ADDRESS)`.
    let start = format!("{name} => ");
    let mut lines = answer.stdout.split(|&byte| byte == b'\n');
    let rest = lines.find_map(|line| line.trim_ascii_start().strip_prefix(start.as_bytes()))?;
    let file = &rest[..memchr::memmem::rfind(rest, b" (")?];
    Some(OsStr::from_bytes(file).into())
}
