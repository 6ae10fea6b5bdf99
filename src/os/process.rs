//! This process: what it inherits from its caller, and how it becomes another.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::Command;

use rustix::process::{Resource, getrlimit};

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

/// Makes sure that children can be waited for. A caller that ignores `SIGCHLD` passes that on,
/// and the system then discards their statuses.
#[allow(unsafe_code)]
pub fn keep_child_statuses() {
    // SAFETY: the default action runs none of our code.
    unsafe { libc::signal(libc::SIGCHLD, libc::SIG_DFL) };
}

/// Becomes `command`, so that its signals and its status are the caller's. Returns only on failure.
pub fn replace_with(command: &mut Command) -> io::Error {
    command.exec()
}
