//! Child processes and temporary directories that do not outlive this process.
//!
//! After a signal such as Ctrl-C, a thread kills the children, removes the directories, and lets
//! the signal end the process. It keeps [`RESOURCES`] locked until then, so that no other thread
//! can start a program, or report a killed one as failed.

use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{env, fs, mem};

use wait_timeout::ChildExt;

use super::process::keep_child_statuses;
use super::system::signals::{before_interruption, kill_group, spawn_group};

struct Resources {
    has_signal_handler: bool,
    /// The process IDs of the running children.
    children: Vec<u32>,
    directories: Vec<PathBuf>,
}

static RESOURCES: Mutex<Resources> = Mutex::new(Resources {
    has_signal_handler: false,
    children: Vec::new(),
    directories: Vec::new(),
});

fn lock() -> MutexGuard<'static, Resources> {
    RESOURCES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Commands that start nothing keep the default handling of signals.
fn lock_with_signal_handler() -> io::Result<MutexGuard<'static, Resources>> {
    let mut resources = lock();
    if !resources.has_signal_handler {
        keep_child_statuses();
        before_interruption(release_all)?;
        resources.has_signal_handler = true;
    }
    Ok(resources)
}

fn release_all() {
    let resources = lock();
    resources.children.iter().copied().for_each(kill_group);
    resources.directories.iter().for_each(|path| remove(path));
    mem::forget(resources);
}

/// A program that has just been killed may still complete the creation of a file, so one attempt
/// is not always enough.
fn remove(directory: &Path) {
    let _ = (0..3).any(|_| fs::remove_dir_all(directory).is_ok());
}

/// A directory that is removed when it is dropped, or when the process is interrupted.
pub struct TemporaryDirectory(PathBuf);

impl TemporaryDirectory {
    pub fn new() -> io::Result<Self> {
        let mut resources = lock_with_signal_handler()?;
        let path = tempfile::Builder::new()
            .prefix("fontware")
            .tempdir_in(std::path::absolute(env::temp_dir())?)?
            .keep();
        resources.directories.push(path.clone());
        Ok(Self(path))
    }

    pub fn path(&self) -> &Path {
        &self.0
    }
}

impl Drop for TemporaryDirectory {
    fn drop(&mut self) {
        let mut resources = lock();
        remove(&self.0);
        resources.directories.retain(|path| *path != self.0);
    }
}

/// Runs `command`, and then kills whatever it has started and left running. The status is `None`
/// if the command itself was killed at the time limit.
pub fn run_with_limit(command: &mut Command, limit: Duration) -> io::Result<Option<ExitStatus>> {
    let mut resources = lock_with_signal_handler()?;
    let mut child = spawn_group(command)?;
    resources.children.push(child.id());
    drop(resources);

    let status = child.wait_timeout(limit);

    let mut resources = lock();
    kill_group(child.id());
    resources.children.retain(|&id| id != child.id());
    child.kill()?;
    child.wait()?;
    status
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Read;

    use super::*;

    /// The pipe ends only when every process that holds it has ended.
    fn status_and_output(script: &str, limit: Duration) -> (Option<ExitStatus>, String) {
        let (mut reader, writer) = io::pipe().unwrap();
        let mut command = Command::new("/bin/sh");
        command.args(["-c", script]).stdout(writer);
        let status = run_with_limit(&mut command, limit).unwrap();
        drop(command);
        let mut output = String::new();
        reader.read_to_string(&mut output).unwrap();
        (status, output)
    }

    #[test]
    fn the_time_limit_ends_grandchildren_too() {
        let script = "(sleep 20; echo survived) & wait";
        let ending = status_and_output(script, Duration::from_millis(200));
        assert_eq!(ending, (None, String::new()));
    }

    #[test]
    fn a_program_that_ends_leaves_nothing_running() {
        let script = "(sleep 20; echo survived) & exit 3";
        let (status, output) = status_and_output(script, Duration::from_secs(60));
        assert_eq!((status.unwrap().code(), &*output), (Some(3), ""));
    }
}
