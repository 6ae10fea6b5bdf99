//! Being interrupted, and killing a child together with its own children.

use std::io;
use std::process::{Child, Command};
use std::sync::OnceLock;

use windows_sys::Win32::System::Console::SetConsoleCtrlHandler;
use windows_sys::core::BOOL;

static CLEAN_UP: OnceLock<fn()> = OnceLock::new();

/// Has `clean_up` called, on another thread, before Ctrl-C or the closing of the console ends the
/// process.
#[allow(unsafe_code)]
pub fn before_interruption(clean_up: fn()) -> io::Result<()> {
    CLEAN_UP.get_or_init(|| clean_up);
    // SAFETY: the handler is a function, and so stays valid for as long as the process runs.
    match unsafe { SetConsoleCtrlHandler(Some(handle), 1) } {
        0 => Err(io::Error::last_os_error()),
        _ => Ok(()),
    }
}

/// Returning 0 passes the event on to the default handler, which ends the process.
extern "system" fn handle(_event: u32) -> BOOL {
    if let Some(clean_up) = CLEAN_UP.get() {
        clean_up();
    }
    0
}

/// Windows records each process's parent, so no group is needed.
pub fn spawn_group(command: &mut Command) -> io::Result<Child> {
    command.spawn()
}

/// Kills a child that is still running, and its descendants.
pub fn kill_group(leader: u32) {
    let arguments = ["/T", "/F", "/PID", &leader.to_string()];
    // It fails if the child has ended already.
    let _ = Command::new("taskkill").args(arguments).output();
}
