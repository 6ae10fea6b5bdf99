//! Runs a [`Case`] on our programs or on a reference's, under caps on time, memory and output.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{Read, Seek, Write};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use memchr::memmem;
use tempfile::TempDir;
use walkdir::WalkDir;

use super::caps::{Patience, wait_within_caps};
use super::case::Case;
use super::outcome::Outcome;

/// A bin directory.
#[derive(Clone, Debug)]
pub struct Programs {
    pub folder: PathBuf,
    /// The tag in its banners, with the parentheses.
    pub tag: String,
    is_reference: bool,
    patience: Patience,
}

impl Programs {
    /// The binaries that cargo has just built, unless `FONTWARE_OURS` names another directory.
    pub fn ours() -> Self {
        let built = Path::new(env!("CARGO_BIN_EXE_fontware")).parent().unwrap();
        let default_tag = concat!("fontware ", env!("CARGO_PKG_VERSION"));
        Self {
            folder: std::env::var_os("FONTWARE_OURS").map_or(built.into(), PathBuf::from),
            tag: format!(
                "({})",
                option_env!("FONTWARE_BANNER_TAG").unwrap_or(default_tag)
            ),
            is_reference: false,
            patience: Patience::AMPLE,
        }
    }

    pub fn reference(folder: impl AsRef<Path>) -> Self {
        let folder = std::path::absolute(folder).unwrap();
        let version = Command::new(folder.join("tftopl"))
            .arg("--version")
            .output();
        let version = version.unwrap_or_else(|error| panic!("no tftopl in {folder:?}: {error}"));
        let version = String::from_utf8(version.stdout).unwrap();
        let tag = version
            .lines()
            .next()
            .and_then(|line| line.splitn(3, ' ').nth(2));
        Self {
            folder,
            tag: tag.expect("a version line").to_owned(),
            is_reference: true,
            patience: Patience::Seconds(2),
        }
    }

    pub fn with_patience(&self, patience: Patience) -> Self {
        Self {
            patience,
            ..self.clone()
        }
    }

    /// For real fonts, one of which keeps the reference printing errors for seconds.
    pub fn expected_to_finish(&self) -> Self {
        self.with_patience(Patience::AMPLE)
    }

    /// The program, called by its bare name, with this directory first on an otherwise plain `PATH`
    /// and nothing else in its environment.
    pub fn command(&self, program: &str) -> Command {
        withhold_inherited_descriptor();
        let path = [
            self.folder.as_path(),
            Path::new("/usr/bin"),
            Path::new("/bin"),
        ];
        let mut command = Command::new(self.folder.join(program));
        command
            .arg0(program)
            .env_clear()
            .env("PATH", std::env::join_paths(path).unwrap());
        command.env("HOME", "/nonexistent");
        command
    }

    /// Puts the files of `case` into `folder`, and returns its command, to be run there.
    pub fn prepare(&self, case: &Case, folder: &Path) -> Command {
        case.write_files(folder);
        let mut command = self.command(&case.program);
        command
            .args(&case.arguments)
            .envs(case.environment.iter().cloned());
        command.current_dir(folder);
        command
    }

    pub fn run(&self, case: &Case) -> Outcome {
        let folder = scratch_folder();
        let command = self.prepare(case, folder.path());
        let mut outcome = self.capture(command, &case.stdin, case.merge_streams);
        // A shell, which is named by its path, may be told to remove files.
        if !self.is_reference && Path::new(&case.program).is_relative() {
            let lost = (case.files.keys()).find(|path| !folder.path().join(path).exists());
            assert_eq!(lost, None, "{} removed a file", case.command_line());
        }
        if !(self.is_reference && case.gives_up) {
            outcome.files = files_in(folder.path());
            outcome
                .files
                .retain(|path, content| case.files.get(path) != Some(content));
        }
        outcome
    }

    /// Runs any command. Its streams are files, so that the cap on file size holds for them.
    pub fn capture(&self, mut command: Command, stdin: &[u8], merge_streams: bool) -> Outcome {
        let [mut input, stdout, stderr] =
            [(); 3].map(|()| tempfile::tempfile_in(scratch()).unwrap());
        input
            .write_all(stdin)
            .and_then(|()| input.rewind())
            .unwrap();
        // wine's C library flushes at the end of a line where Microsoft's does not.
        let error_stream = if merge_streams && !is_wine() {
            &stdout
        } else {
            &stderr
        };
        command.stdin(input).stdout(stdout.try_clone().unwrap());
        let child = command
            .stderr(error_stream.try_clone().unwrap())
            .spawn()
            .unwrap();
        let status = wait_within_caps(child, self.patience);
        let [stdout, stderr] = [stdout, stderr].map(|stream| self.read_without_tag(stream));
        Outcome {
            status,
            stdout,
            stderr,
            files: BTreeMap::new(),
        }
    }

    fn read_without_tag(&self, mut stream: File) -> Vec<u8> {
        let mut bytes = Vec::new();
        stream
            .rewind()
            .and_then(|()| stream.read_to_end(&mut bytes))
            .unwrap();
        self.remove_tag(&mut bytes);
        bytes
    }

    /// Makes the banners in `text` the same for every bin directory.
    pub fn remove_tag(&self, text: &mut Vec<u8>) {
        let starts: Vec<_> = memmem::find_iter(text, &self.tag).collect();
        for start in starts.into_iter().rev() {
            text.splice(start..start + self.tag.len(), *b"(TAG)");
        }
    }
}

/// Whether the programs are those for Windows. The variable names the directory in which ours give
/// their output untouched. See `tests/platforms/windows`.
pub fn is_wine() -> bool {
    std::env::var_os("FONTWARE_WINE").is_some()
}

/// `ppltotf` prints its input's descriptor, which is 3 unless our own caller left that one open.
#[allow(unsafe_code)]
fn withhold_inherited_descriptor() {
    // SAFETY: the call takes no pointer, and on a closed descriptor it only fails.
    unsafe { libc::fcntl(3, libc::F_SETFD, libc::FD_CLOEXEC) };
}

/// A directory that is removed when dropped, in memory where the system has such a place.
pub fn scratch_folder() -> TempDir {
    tempfile::tempdir_in(scratch()).unwrap()
}

fn scratch() -> PathBuf {
    let memory = Path::new("/dev/shm");
    let is_roomy = |disk: rustix::fs::StatVfs| disk.f_blocks * disk.f_frsize >= 1 << 30;
    match rustix::fs::statvfs(memory).is_ok_and(is_roomy) {
        true => memory.to_owned(),
        false => std::env::temp_dir(),
    }
}

/// Every file below `folder`, by its path from there.
pub fn files_in(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let entries = WalkDir::new(folder).into_iter().map(Result::unwrap);
    let name = |path: &Path| path.strip_prefix(folder).unwrap().to_owned();
    let files = entries.filter(|entry| entry.file_type().is_file());
    files
        .map(|file| (name(file.path()), fs::read(file.path()).unwrap()))
        .collect()
}
