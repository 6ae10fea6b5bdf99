//! Holds a process to a budget, by its resource limits.

use std::process::Child;
use std::time::Duration;
use std::{io, thread};

use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};

use crate::Budget;

/// Lasts as long as a child is to be confined.
pub struct Confinement;

/// The parent's part. Here the child does it all.
pub fn confine_child(_child: &Child, _budget: Budget) -> io::Result<Confinement> {
    Ok(Confinement)
}

/// The child's part: it ends without a core file when it passes the budget, or when `parent` ends.
pub fn confine_self(budget: Budget, parent: u32) {
    for (resource, cap) in [
        (Resource::Core, 0),
        (Resource::Cpu, budget.seconds),
        (Resource::As, budget.bytes),
    ] {
        // A hard limit on time cannot be ignored or blocked, as the signal of a soft one can.
        let cap = Some(
            getrlimit(resource)
                .current
                .map_or(cap, |present| present.min(cap)),
        );
        let _ = setrlimit(
            resource,
            Rlimit {
                current: cap,
                maximum: cap,
            },
        );
    }
    #[cfg(target_os = "linux")]
    {
        use rustix::process::{self, DumpableBehavior, Signal};
        // A crash reporter that takes cores through a pipe does not heed their limit.
        let _ = process::set_dumpable_behavior(DumpableBehavior::NotDumpable);
        let _ = process::set_parent_process_death_signal(Some(Signal::KILL));
    }
    let check = move || {
        if std::os::unix::process::parent_id() != parent
            || cfg!(target_vendor = "apple") && peak_bytes() > budget.bytes
        {
            std::process::exit(1);
        }
    };
    check();
    // Other systems tell no child of its parent's end, and macOS does not limit memory.
    if !cfg!(target_os = "linux") {
        let _ = thread::Builder::new().spawn(move || {
            loop {
                thread::sleep(Duration::from_millis(10));
                check();
            }
        });
    }
}

/// The most memory that this process has had. Only macOS counts it in bytes.
#[allow(unsafe_code)]
fn peak_bytes() -> u64 {
    // SAFETY: the structure has only numbers, for which zeros are valid, and the call only fills it in.
    let usage: libc::rusage = unsafe {
        let mut usage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_SELF, &raw mut usage);
        usage
    };
    usage.ru_maxrss.try_into().unwrap_or(0)
}
