//! Finding and running other programs.

use std::io;
use std::process::{Command, Stdio};

use super::files::{as_on_disk, is_readable_file};
use crate::os::{SYNTAX, as_os, as_path, bytes_of, collect_output};

/// What C's `spawnvp` adds to a name, in order.
const SUFFIXES: [&[u8]; 4] = [b".com", b".exe", b".bat", b".cmd"];

/// The file that a name stands for, with or without its suffix.
fn completed(name: &[u8]) -> Option<Vec<u8>> {
    let is_file = |file: &Vec<u8>| is_readable_file(file).unwrap_or(false);
    match SUFFIXES.iter().any(|suffix| SYNTAX.ends_with(name, suffix)) {
        true => Some(name.to_vec()).filter(is_file),
        false => (SUFFIXES.iter().map(|suffix| [name, suffix].concat())).find(is_file),
    }
}

/// The first program of this name in the directories of `path`.
pub fn program_on_path(name: &[u8], path: &[u8]) -> Option<Vec<u8>> {
    (SYNTAX.path_folders(path)).find_map(|folder| completed(&[folder, b"/", name].concat()))
}

/// The program's whole name as the disk spells it, if it is a program. Links are not followed.
pub fn program_named(file: &[u8]) -> Option<Vec<u8>> {
    let whole = std::path::absolute(as_path(&completed(file)?)).ok()?;
    let whole = bytes_of(&whole);
    as_on_disk(whole).or_else(|| {
        let mut name = whole.to_vec();
        SYNTAX.straighten(&mut name);
        Some(name)
    })
}

/// The program that was called by this name, or else the running one. As with `SearchPath`, the
/// running program's directory comes before `PATH`.
pub fn started_program(called_as: Option<&[u8]>, path: Option<&[u8]>) -> Option<Vec<u8>> {
    let running = std::env::current_exe().ok()?;
    let named = called_as.and_then(|name| match SYNTAX.split_folder(name).0 {
        b"" => completed(bytes_of(&running.with_file_name(as_os(name))))
            .or_else(|| program_on_path(name, path?)),
        _ => completed(name),
    });
    program_named(named.as_deref().unwrap_or(bytes_of(&running)))
}

/// What a program prints, with no input.
pub fn output_of(
    words: &[Vec<u8>],
    path: Option<&[u8]>,
    prepare: &dyn Fn(&mut Command),
) -> io::Result<Vec<u8>> {
    let (name, arguments) = words.split_first().ok_or(io::ErrorKind::NotFound)?;
    let file = match SYNTAX.split_folder(name).0 {
        b"" => path.and_then(|path| program_on_path(name, path)),
        _ => completed(name),
    };
    let mut command = Command::new(as_os(&file.ok_or(io::ErrorKind::NotFound)?));
    command.args(arguments.iter().map(|word| as_os(word)));
    prepare(command.stdin(Stdio::null()).stdout(Stdio::piped()));
    collect_output(command.spawn()?)
}
