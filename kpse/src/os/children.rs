//! Finding and running other programs.

use std::io::{self, Read};
use std::process::{Command, Stdio};

use rustix::io::Errno;

use super::files::Status;
use super::names::{as_os, path_folders};

/// Where `execvp` looks if `PATH` is unset.
const DEFAULT_PATH: &[u8] = b"/bin:/usr/bin";

/// Far more than the few file names that we ask a program for.
const OUTPUT_BYTES: u64 = 1 << 20;

/// The first program of this name in the folders of `path`.
pub fn program_on_path(name: &[u8], path: &[u8]) -> Option<Vec<u8>> {
    let mut files = path_folders(path).map(|folder| [folder, b"/", name].concat());
    files.find(|file| Status::of(file).is_ok_and(|status| status.is_program()))
}

/// What a program prints, with no input. It is found and started as by `execvp`, and its exit
/// status is not asked for: the system keeps none for a caller that ignores `SIGCHLD`.
///
/// The search is ours because Rust's own panics in such a caller when the program is missing.
pub fn output_of(
    words: &[Vec<u8>],
    path: Option<&[u8]>,
    prepare: &dyn Fn(&mut Command),
) -> io::Result<Vec<u8>> {
    let Some((name, arguments)) = words.split_first() else {
        return Err(Errno::NOENT.into());
    };
    let files: Vec<_> = match name.contains(&b'/') {
        true => vec![name.clone()],
        false => path_folders(path.unwrap_or(DEFAULT_PATH))
            .map(|folder| [folder, b"/", name].concat())
            .collect(),
    };
    let start = |program: &[u8], script: Option<&[u8]>| {
        let mut command = Command::new(as_os(program));
        command.args(script.map(as_os));
        command.args(arguments.iter().map(|word| as_os(word)));
        prepare(command.stdin(Stdio::null()).stdout(Stdio::piped()));
        command.spawn()
    };
    let mut failure = Errno::NOENT;
    for file in &files {
        let mut started = rustix::fs::stat(file.as_slice())
            .map_err(io::Error::from)
            .and_then(|_| start(file, None));
        if started.as_ref().err().and_then(Errno::from_io_error) == Some(Errno::NOEXEC) {
            started = start(b"/bin/sh", Some(file));
        }
        match started {
            Ok(child) => return collect(child),
            Err(error) => match Errno::from_io_error(&error) {
                Some(Errno::ACCESS) => failure = Errno::ACCESS,
                Some(Errno::NOENT | Errno::NOTDIR) => {}
                _ => return Err(error),
            },
        }
    }
    Err(failure.into())
}

fn collect(mut child: std::process::Child) -> io::Result<Vec<u8>> {
    let mut output = Vec::new();
    let stdout = child.stdout.take();
    let read = stdout.map(|stdout| stdout.take(OUTPUT_BYTES).read_to_end(&mut output));
    let _ = child.wait();
    read.transpose().map(|_| output)
}
