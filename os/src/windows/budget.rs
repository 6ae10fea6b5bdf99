//! Holds a process to a budget, by a job object.

use std::os::windows::io::{AsRawHandle, HandleOrNull, OwnedHandle};
use std::process::Child;
use std::{io, ptr};

use windows_sys::Win32::System::JobObjects::{
    AssignProcessToJobObject, CreateJobObjectW, JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION,
    JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE, JOB_OBJECT_LIMIT_PROCESS_MEMORY,
    JOB_OBJECT_LIMIT_PROCESS_TIME, JOBOBJECT_EXTENDED_LIMIT_INFORMATION,
    JobObjectExtendedLimitInformation, SetInformationJobObject,
};

use crate::Budget;

const TICKS_PER_SECOND: u64 = 10_000_000;

/// The child ends when this is dropped, or when this process ends.
pub struct Confinement {
    _job: OwnedHandle,
}

/// The parent's part, to be done before the child gets its work.
#[allow(unsafe_code)]
pub fn confine_child(child: &Child, budget: Budget) -> io::Result<Confinement> {
    let mut limits = JOBOBJECT_EXTENDED_LIMIT_INFORMATION::default();
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_PROCESS_MEMORY
        | JOB_OBJECT_LIMIT_PROCESS_TIME
        | JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
        | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
    limits.BasicLimitInformation.PerProcessUserTimeLimit =
        (budget.seconds * TICKS_PER_SECOND).cast_signed();
    limits.ProcessMemoryLimit = budget.bytes.try_into().unwrap_or(usize::MAX);
    // SAFETY: both arguments may be null, and the result is null or a handle that nothing else owns.
    let job = unsafe { HandleOrNull::from_raw_handle(CreateJobObjectW(ptr::null(), ptr::null())) };
    let job = OwnedHandle::try_from(job).map_err(|_| io::Error::last_os_error())?;
    // SAFETY: both handles are open, and the limits have the type and the size that are stated.
    let is_confined = unsafe {
        SetInformationJobObject(
            job.as_raw_handle(),
            JobObjectExtendedLimitInformation,
            (&raw const limits).cast(),
            size_of_val(&limits) as u32,
        ) != 0
            && AssignProcessToJobObject(job.as_raw_handle(), child.as_raw_handle()) != 0
    };
    match is_confined {
        true => Ok(Confinement { _job: job }),
        false => Err(io::Error::last_os_error()),
    }
}

/// The child's part. The system enforces a job's time only every few seconds, so the child keeps to
/// the clock as well, with room for a busy machine.
pub fn confine_self(budget: Budget, _parent: u32) {
    let _ = std::thread::Builder::new().spawn(move || {
        std::thread::sleep(std::time::Duration::from_secs(budget.seconds * 3 / 2));
        std::process::exit(1);
    });
}
