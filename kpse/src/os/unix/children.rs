//! Finding and running other programs.

use std::io;
use std::process::{Command, Stdio};

use rustix::io::Errno;

use super::files::Status;
use crate::os::{SYNTAX, as_os, as_path, bytes_of, collect_output};

/// Where `execvp` looks if `PATH` is unset.
const DEFAULT_PATH: &[u8] = b"/bin:/usr/bin";

/// The first program of this name in the directories of `path`.
pub fn program_on_path(name: &[u8], path: &[u8]) -> Option<Vec<u8>> {
    let mut files = SYNTAX
        .path_folders(path)
        .map(|folder| [folder, b"/", name].concat());
    files.find(|file| Status::of(file).is_ok_and(|status| status.is_program()))
}

/// The program's file with all links followed, if it is a program.
pub fn program_named(file: &[u8]) -> Option<Vec<u8>> {
    Status::of(file).ok().filter(Status::is_program)?;
    real_name(file)
}

/// The file that a program was started from, going by the name that it was called by.
pub fn program_file(called_as: &[u8], path: Option<&[u8]>) -> Vec<u8> {
    if SYNTAX.is_explicit(called_as) {
        return called_as.to_vec();
    }
    let on_path = path.and_then(|path| program_on_path(called_as, path));
    on_path.unwrap_or_else(|| [b"./", called_as].concat())
}

/// The same with all links followed, or else the running program.
pub fn started_program(called_as: Option<&[u8]>, path: Option<&[u8]>) -> Option<Vec<u8>> {
    called_as
        .and_then(|name| real_name(&program_file(name, path)))
        .or_else(|| real_name(bytes_of(&std::env::current_exe().ok()?)))
}

fn real_name(file: &[u8]) -> Option<Vec<u8>> {
    Some(bytes_of(&as_path(file).canonicalize().ok()?).to_vec())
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
        false => SYNTAX
            .path_folders(path.unwrap_or(DEFAULT_PATH))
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
            Ok(child) => return collect_output(child),
            Err(error) => match Errno::from_io_error(&error) {
                Some(Errno::ACCESS) => failure = Errno::ACCESS,
                Some(Errno::NOENT | Errno::NOTDIR) => {}
                _ => return Err(error),
            },
        }
    }
    Err(failure.into())
}
