//! A temporary directory in which TeX's programs run within limits. They read the files of the
//! current directory, but write only into the temporary one.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use os::children::{TemporaryDirectory, run_with_limit};
use os::files::plain_name_for;
use os::joined_path;
use os::process::limit_children;

use crate::world::World;

/// METAFONT may have to make a large font first.
pub const SECONDS: u64 = 60;
const LARGEST_FILE: u64 = 256 << 20;

/// The mktex scripts read this in place of the site's `mktex.cnf`. Variables in the environment
/// would not do, since that file may overrule them.
const MKTEX_SETTINGS: (&str, &str) = ("mktex-settings.sh", include_str!("mktex-settings.sh"));

pub struct Scratch {
    directory: TemporaryDirectory,
    /// A name for the caller's directory, whose own name might not survive in a search path.
    here: PathBuf,
    /// The value of `TEXMFDOTDIR`, with which the programs also find the fonts made for them.
    first_searched: OsString,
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
    pub fn with(files: &[(&str, &str)], world: &World) -> io::Result<Self> {
        let directory = TemporaryDirectory::new()?;
        let here = plain_name_for(
            &std::path::absolute(world.disk.at(".".as_ref()))?,
            directory.path().join("here"),
        )?;
        for (name, content) in files.iter().chain([&MKTEX_SETTINGS]) {
            fs::write(directory.path().join(name), content)?;
        }
        let usual = world.latex().var("TEXMFDOTDIR").ok().flatten();
        let usual = usual.unwrap_or_else(|| ".".into());
        let first_searched = joined_path([usual.as_os_str(), directory.path().as_os_str()]);
        limit_children(SECONDS, LARGEST_FILE);
        Ok(Self {
            directory,
            here,
            first_searched,
            variables: Vec::new(),
        })
    }

    pub fn path(&self) -> &Path {
        self.directory.path()
    }

    pub fn read(&self, name: &str) -> Option<Vec<u8>> {
        fs::read(self.path().join(name)).ok()
    }

    pub fn run<'a>(
        &self,
        program: &Path,
        arguments: impl Iterator<Item = &'a str>,
    ) -> io::Result<Ending> {
        let log = File::create(self.path().join("messages"))?;
        let mut command = Command::new(std::path::absolute(program)?);
        command
            .args(arguments)
            .current_dir(self.path())
            // kpathsea takes `.` in a search path for this directory.
            .env("KPSE_DOT", &self.here)
            .env("TEXMFDOTDIR", &self.first_searched)
            .env("MT_MKTEX_CNF", self.path().join(MKTEX_SETTINGS.0))
            // A program that is killed cannot remove its own temporary files.
            .envs(["FONTWARE_SCRATCH", "TMPDIR", "TEMP", "TMP"].map(|name| (name, self.path())))
            // A format that is made on demand would go into the user's tree.
            .envs([("MKTEXFMT", "0"), ("MISSFONT_LOG", "0")])
            .env("TEXMFLOG", self.path().join("lookups"))
            .env("max_print_line", "9999")
            .envs(self.variables.clone())
            .env_remove("TEXMF_OUTPUT_DIRECTORY")
            .stdin(Stdio::null())
            .stdout(log.try_clone()?)
            .stderr(log);
        let status = run_with_limit(&mut command, Duration::from_secs(SECONDS))?;
        let messages = self.read("messages").unwrap_or_default();
        Ok(Ending {
            is_success: status.map(|status| status.success()),
            messages: String::from_utf8_lossy(&messages)
                .replace(&*self.here.to_string_lossy(), "."),
        })
    }
}
