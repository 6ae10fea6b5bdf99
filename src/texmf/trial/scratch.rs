//! A temporary directory in which programs run within limits.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;

use crate::os::files::plain_name_for;
use crate::os::process::{keep_child_statuses, limit_children};

/// METAFONT may have to make a large font first.
pub const SECONDS: u64 = 60;
const LARGEST_FILE: u64 = 256 << 20;

pub struct Scratch {
    directory: TempDir,
    /// A name for the caller's directory, whose own name might not survive in a search path.
    here: PathBuf,
    /// What the programs get beyond the caller's environment.
    pub variables: Vec<(&'static str, OsString)>,
}

/// How a program ended.
pub struct Ending {
    /// `None` if it was stopped at the time limit.
    pub is_success: Option<bool>,
    /// Both its streams.
    pub messages: String,
}

impl Scratch {
    pub fn with(files: &[(&str, &str)]) -> io::Result<Self> {
        let directory = tempfile::Builder::new()
            .prefix("fontware")
            .tempdir_in(std::path::absolute(std::env::temp_dir())?)?;
        let here = plain_name_for(&std::env::current_dir()?, directory.path().join("here"))?;
        for (name, content) in files {
            fs::write(directory.path().join(name), content)?;
        }
        keep_child_statuses();
        limit_children(SECONDS, LARGEST_FILE);
        Ok(Self {
            directory,
            here,
            variables: Vec::new(),
        })
    }

    pub fn path(&self) -> &Path {
        self.directory.path()
    }

    pub fn read(&self, name: &str) -> Option<Vec<u8>> {
        fs::read(self.directory.path().join(name)).ok()
    }

    pub fn run<'a>(
        &self,
        program: &Path,
        arguments: impl Iterator<Item = &'a str>,
    ) -> io::Result<Ending> {
        let log = File::create(self.directory.path().join("messages"))?;
        let mut child = Command::new(std::path::absolute(program)?)
            .args(arguments)
            .current_dir(self.directory.path())
            // kpathsea takes `.` in a search path for this directory.
            .env("KPSE_DOT", &self.here)
            .envs([("max_print_line", "9999"), ("MISSFONT_LOG", "0")])
            .envs(self.variables.clone())
            .env_remove("TEXMF_OUTPUT_DIRECTORY")
            .stdin(Stdio::null())
            .stdout(log.try_clone()?)
            .stderr(log)
            .spawn()?;
        let start = Instant::now();
        let status = loop {
            match child.try_wait()? {
                None if start.elapsed().as_secs() < SECONDS => {
                    std::thread::sleep(Duration::from_millis(5))
                }
                None => break child.kill().and_then(|()| child.wait()).map(|_| None)?,
                status => break status,
            }
        };
        let messages = self.read("messages").unwrap_or_default();
        Ok(Ending {
            is_success: status.map(|status| status.success()),
            messages: String::from_utf8_lossy(&messages)
                .replace(&*self.here.to_string_lossy(), "."),
        })
    }
}
