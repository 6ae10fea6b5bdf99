//! Caps on a child's time, memory and output.

use std::fs;
use std::process::{Child, ExitStatus};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, kill_process, waitid};

#[cfg(target_os = "linux")]
use super::programs::is_wine;

/// How long a program may work. This is processor time, which a busy machine does not use up.
#[derive(Clone, Copy, Debug)]
pub enum Patience {
    Seconds(u64),
    /// For as long as it goes on writing, and for this long after each write.
    Silence(Duration),
}

impl Patience {
    /// Enough for an unoptimised build, and for a real font that draws errors for seconds.
    pub const AMPLE: Self = Self::Seconds(60);
}

/// Waits for `child`, which gets a signal if it passes a cap.
pub fn wait_within_caps(mut child: Child, patience: Patience) -> ExitStatus {
    let pid = Pid::from_child(&child);
    let factor = patience_factor();
    match patience {
        Patience::Seconds(seconds) => cap(pid, seconds * u64::from(factor)),
        Patience::Silence(longest) => {
            // The reference writes its errors byte by byte, and takes minutes to fill a file.
            cap(pid, 300 * u64::from(factor));
            watch(pid, longest * factor);
        }
    }
    child.wait().unwrap()
}

/// `FONTWARE_PATIENCE`, for an emulator, or to show that the usual times are long enough.
fn patience_factor() -> u32 {
    std::env::var("FONTWARE_PATIENCE").map_or(1, |factor| factor.parse().unwrap())
}

/// Returns when the process has ended. It is not reaped, so its number stays its own meanwhile.
fn watch(pid: Pid, longest_silence: Duration) {
    let (running, ended) = mpsc::channel::<()>();
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let (mut written, mut worked_by_then) = (0, Duration::ZERO);
            while ended.recv_timeout(longest_silence / 8) == Err(RecvTimeoutError::Timeout) {
                match progress(pid) {
                    Some((bytes, work)) if bytes > written => {
                        (written, worked_by_then) = (bytes, work);
                    }
                    Some((_, work)) if work > worked_by_then + longest_silence => {
                        let _ = kill_process(pid, Signal::KILL);
                    }
                    _ => {}
                }
            }
        });
        let options = WaitIdOptions::EXITED | WaitIdOptions::NOWAIT;
        let ending = rustix::io::retry_on_intr(|| waitid(WaitId::Pid(pid), options));
        drop(running);
        ending.unwrap();
    });
}

/// The bytes that a process has written, and its processor time.
fn progress(pid: Pid) -> Option<(u64, Duration)> {
    let word = |file: &str, index: usize| {
        let text = fs::read_to_string(format!("/proc/{}/{file}", pid.as_raw_nonzero())).ok()?;
        text.split_whitespace().nth(index)?.parse().ok()
    };
    Some((word("io", 3)?, Duration::from_nanos(word("schedstat", 0)?)))
}

#[cfg(target_os = "linux")]
fn cap(pid: Pid, seconds: u64) {
    use rustix::process::{Resource, Rlimit, prlimit};
    let caps = [
        (Resource::Cpu, seconds),
        // A little above the output that a small bitmap font may call for.
        (Resource::Fsize, 72 << 20),
        // wine reserves far more addresses than it uses.
        (Resource::As, if is_wine() { 1 << 40 } else { 2 << 30 }),
        (Resource::Core, 0),
    ];
    for (resource, limit) in caps {
        let limit = Rlimit {
            current: Some(limit),
            maximum: Some(limit),
        };
        // It fails only if the child has ended already.
        let _ = prlimit(Some(pid), resource, limit);
    }
}

#[cfg(not(target_os = "linux"))]
fn cap(_pid: Pid, _seconds: u64) {}
