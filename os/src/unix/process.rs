//! This process: what it inherits from its caller, and how it becomes another.

use std::ffi::{OsStr, OsString};
use std::io;
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::Command;

use kpse::internals::{as_path, program_on_path};
use rustix::process::{Resource, getrlimit, setrlimit};

use super::signals::{is_ignored, unblock};

// Rust's library asks for libgcc_s, which takes a tenth of a short run to load. A build that never
// unwinds can as well take the few functions from the compiler's archive.
#[cfg(all(target_os = "linux", target_env = "gnu", panic = "abort"))]
#[allow(unsafe_code)]
#[link(name = "gcc_eh", kind = "static", modifiers = "-bundle")]
unsafe extern "C" {}

/// The size past which writing a file kills the process: `ulimit -f`.
pub fn file_size_limit() -> Option<u64> {
    getrlimit(Resource::Fsize).current
}

/// Caps the processor time of each program that this process starts, and the size of each file that
/// it writes. The caps hold for this process too.
pub fn limit_children(seconds: u64, file_size: u64) {
    for (resource, cap) in [(Resource::Cpu, seconds), (Resource::Fsize, file_size)] {
        let mut limit = getrlimit(resource);
        limit.current = Some(limit.current.map_or(cap, |present| present.min(cap)));
        // Lowering a limit cannot be refused.
        let _ = setrlimit(resource, limit);
    }
}

/// Makes sure that children can be waited for. A caller that ignores `SIGCHLD` passes that on,
/// and the system then discards their statuses. One that blocks it hides the end of a child from
/// `wait_timeout`.
#[allow(unsafe_code)]
pub fn keep_child_statuses() {
    if is_ignored(libc::SIGCHLD) {
        // SAFETY: the default action runs none of our code.
        unsafe { libc::signal(libc::SIGCHLD, libc::SIG_DFL) };
    }
    unblock(libc::SIGCHLD);
}

/// The name of Ghostscript's program.
pub const GHOSTSCRIPT: &str = "gs";

/// The file that a shell would run for this name.
pub fn find_program(name: &str) -> Option<PathBuf> {
    let path = std::env::var_os("PATH").unwrap_or_default();
    program_on_path(name.as_bytes(), path.as_encoded_bytes()).map(|file| as_path(&file).into())
}

/// The name by which kpathsea knows a program that was called so.
pub fn invocation_name(called_as: &OsStr) -> OsString {
    called_as.into()
}

/// Becomes `command`, so that its signals and its status are the caller's. Returns only on failure.
pub fn replace_with(command: &mut Command) -> io::Error {
    command.exec()
}
