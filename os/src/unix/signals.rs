//! Being interrupted, and killing a child together with its own children.

use std::ffi::c_int;
use std::io;
use std::mem::MaybeUninit;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command};
use std::{ptr, thread};

use rustix::process::{Pid, Signal, kill_process_group};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

/// Has `clean_up` called, on another thread, before a signal ends the process. A signal that the
/// caller ignores, as `nohup` does, stays ignored.
pub fn before_interruption(clean_up: fn()) -> io::Result<()> {
    let fatal = [SIGHUP, SIGINT, SIGQUIT, SIGTERM].into_iter();
    let mut signals = Signals::new(fatal.filter(|&signal| !is_ignored(signal)))?;
    thread::Builder::new().spawn(move || {
        if let Some(signal) = signals.forever().next() {
            clean_up();
            // It fails only for a signal that it does not know.
            let _ = emulate_default_handler(signal);
        }
    })?;
    Ok(())
}

#[allow(unsafe_code)]
pub(super) fn is_ignored(signal: c_int) -> bool {
    let mut action = MaybeUninit::<libc::sigaction>::zeroed();
    // SAFETY: without a new action, the call only fills in `action`, for which zeros are valid too.
    unsafe {
        libc::sigaction(signal, ptr::null(), action.as_mut_ptr());
        action.assume_init().sa_sigaction == libc::SIG_IGN
    }
}

/// Lets the calling thread receive a signal that this process's caller had blocked.
#[allow(unsafe_code)]
pub(super) fn unblock(signal: c_int) {
    let mut set = MaybeUninit::uninit();
    // SAFETY: the first call initialises the set that the others use.
    unsafe {
        libc::sigemptyset(set.as_mut_ptr());
        libc::sigaddset(set.as_mut_ptr(), signal);
        libc::pthread_sigmask(libc::SIG_UNBLOCK, set.as_ptr(), ptr::null_mut());
    }
}

/// Starts a child as the leader of a process group, which its own children join.
pub fn spawn_group(command: &mut Command) -> io::Result<Child> {
    command.process_group(0).spawn()
}

/// Kills what is left of the group of a child from [`spawn_group`].
pub fn kill_group(leader: u32) {
    if let Some(group) = Pid::from_raw(leader.cast_signed()) {
        // It fails if the group has ended already.
        let _ = kill_process_group(group, Signal::KILL);
    }
}
