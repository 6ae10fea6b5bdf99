//! Runs one row on one side, in a scratch directory.

use std::collections::BTreeMap;
use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;
use walkdir::WalkDir;

use crate::row::{Rival, Row, Subject};

#[derive(Clone, Copy)]
pub enum Side {
    Ours,
    Reference,
}

/// What a run printed, and the files that it wrote.
pub type Results = (Output, BTreeMap<PathBuf, Vec<u8>>);

pub struct Bench {
    scratch: TempDir,
    bin_folders: [PathBuf; 2],
}

impl Bench {
    pub fn new(ours: &Path, reference: &Path) -> Self {
        let scratch = tempfile::tempdir().unwrap();
        let sides = [
            ("ours", ours, ours.join("libkpathsea.so")),
            (
                "reference",
                reference,
                reference.with_file_name("library/libkpathsea.so.6"),
            ),
        ];
        // The mktex scripts use the programs beside them, so each side gets a directory with both.
        let bin_folders = sides.map(|(name, programs, library)| {
            let folder = scratch.path().join(name);
            fs::create_dir(&folder).unwrap();
            assert!(library.exists(), "{library:?} is missing");
            symlink(library, folder.join("libkpathsea.so.6")).unwrap();
            for program in ["kpsewhich", "kpsestat", "kpseaccess", "gftopk", "pltotf"] {
                symlink(programs.join(program), folder.join(program)).unwrap();
            }
            let beside_tex = Path::new(reference).join("mktexpk");
            let script = if beside_tex.exists() {
                beside_tex
            } else {
                "/usr/bin/mktexpk".into()
            };
            symlink(script, folder.join("mktexpk")).unwrap();
            programs.to_owned()
        });
        fs::create_dir(scratch.path().join("work")).unwrap();
        Self {
            scratch,
            bin_folders,
        }
    }

    /// The directory in which rows run and find their inputs.
    pub fn folder(&self) -> PathBuf {
        self.scratch.path().join("work")
    }

    /// Runs a command on the reference's side to make an input, and returns what it printed.
    pub fn prepare(&self, command_line: &str) -> Vec<u8> {
        let output = self
            .command(&Row::new(command_line), Side::Reference, &[])
            .output()
            .unwrap();
        assert!(output.status.success(), "{command_line}: {output:?}");
        output.stdout
    }

    pub fn time(&self, row: &Row, side: Side) -> Duration {
        self.remove_outputs(row);
        time(&mut self.command(row, side, &[]))
    }

    /// The results of a run, and its peak memory in MB.
    pub fn observe(&self, row: &Row, side: Side) -> (Results, f64) {
        self.remove_outputs(row);
        let report = self.scratch.path().join("memory");
        let meter = [
            "/usr/bin/time",
            "--quiet",
            "--format=%M",
            "--output",
            report.to_str().unwrap(),
        ];
        let mut output = self.command(row, side, &meter).output().unwrap();
        if row.is_script() {
            // It names its own directory and a temporary one.
            output.stderr.clear();
        }
        if row.subject == Subject::Both && !row.is_script() {
            // A whole job also tells of its times, and is judged by its status and its files.
            (output.stdout, output.stderr) = Default::default();
        }
        if row.words[0].starts_with("dvi") && row.subject == Subject::Programs {
            // The banner has the distribution's tag.
            remove_first_line(&mut output.stdout);
        }
        let written = row
            .outputs
            .iter()
            .flat_map(|name| WalkDir::new(self.folder().join(name)));
        let files = written
            .map(|entry| entry.expect(&row.name).into_path())
            .filter(|path| path.is_file());
        let read = |path: PathBuf| {
            let mut content = fs::read(&path).unwrap();
            if content.starts_with(b"(VTITLE Created by ") {
                // afm2tfm puts its own path there.
                remove_first_line(&mut content);
            }
            (path, content)
        };
        let files = files.map(read).collect();
        let kilobytes: f64 = fs::read_to_string(report).unwrap().trim().parse().unwrap();
        ((output, files), kilobytes / 1024.0)
    }

    fn remove_outputs(&self, row: &Row) {
        for path in row.outputs.iter().map(|name| self.folder().join(name)) {
            // There is nothing to remove before the first run.
            let _ = fs::remove_file(&path).or_else(|_| fs::remove_dir_all(&path));
        }
    }

    fn command(&self, row: &Row, side: Side, wrapper: &[&str]) -> Command {
        let scripts = self
            .scratch
            .path()
            .join(["ours", "reference"][side as usize]);
        let folder = match row.subject {
            Subject::Library => Path::new("/usr/bin"),
            _ if row.is_script() => &scripts,
            _ => &self.bin_folders[side as usize],
        };
        let call = match (&row.rival, side) {
            (Rival::Other(words), Side::Reference) => words,
            _ => &row.words,
        };
        let program = Some(folder.join(&call[0])).filter(|path| path.exists());
        let program = program.unwrap_or(call[0].clone().into());
        let mut words = wrapper.iter().map(PathBuf::from).chain([program]);
        let mut command = Command::new(words.next().unwrap());
        command
            .args(words)
            .args(&call[1..])
            .current_dir(self.folder())
            .env_clear();
        command
            .env("PATH", format!("{}:/usr/bin:/bin", folder.display()))
            .env("HOME", self.folder());
        // METAFONT writes the time into a font.
        command
            .env("SOURCE_DATE_EPOCH", "0")
            .env("FORCE_SOURCE_DATE", "1");
        if row.subject != Subject::Programs {
            command.env("LD_LIBRARY_PATH", &scripts);
        }
        command.envs(row.environment.iter().cloned());
        command
    }
}

fn remove_first_line(text: &mut Vec<u8>) {
    let mut lines = text.split_inclusive(|&byte| byte == b'\n');
    let length = lines.next().map_or(0, <[u8]>::len);
    text.drain(..length);
}

/// One run, from just before the process is made until it has been waited for. No shell is used.
pub fn time(command: &mut Command) -> Duration {
    command
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    let start = Instant::now();
    command.status().unwrap();
    start.elapsed()
}
