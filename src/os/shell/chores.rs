//! The few things that a remedy has the shell itself do.

use std::ffi::OsStr;
use std::path::Path;

use super::quoting::{for_powershell, with_carets};
use super::{SHELL, Shell};

/// None of them overwrites a file that it is not meant to change.
#[derive(Clone, Copy)]
pub enum Chore<'a> {
    /// Sets a variable, or unsets it.
    Set(&'a str, Option<&'a OsStr>),
    PutFirstOnPath(&'a Path),
    /// Makes a directory and those above it, unless it exists.
    MakeDirectory(&'a Path),
    /// Copies a file into a directory, unless that has one of its name.
    CopyInto(&'a Path, &'a Path),
    MoveInto(&'a Path, &'a Path),
    /// Copies a file under a name that is free.
    Copy(&'a Path, &'a Path),
    Rename(&'a Path, &'a Path),
    Empty(&'a Path),
    AddLine(&'a OsStr, &'a Path),
    /// Gives a directory a second name beside its own.
    Link(&'a Path, &'a Path),
    /// Runs a command in the root directory, and comes back.
    InRoot(&'a str),
    /// Runs the second command if the first succeeds.
    Both(&'a str, &'a str),
}

impl Chore<'_> {
    /// For the user's shell.
    pub fn command(self) -> String {
        SHELL.command(self)
    }
}

impl Shell {
    pub fn command(self, chore: Chore) -> String {
        match self {
            Self::Posix => in_posix(chore),
            Self::Cmd => in_cmd(chore),
            Self::Power => in_powershell(chore),
        }
    }
}

fn in_posix(chore: Chore) -> String {
    let (word, path) = (
        |it| Shell::Posix.quoted(it),
        |it| Shell::Posix.quoted_path(it),
    );
    match chore {
        Chore::Set(name, Some(value)) => format!("export {name}={}", word(value)),
        Chore::Set(name, None) => format!("unset {name}"),
        Chore::PutFirstOnPath(first) => {
            format!("export PATH={}:\"$PATH\"", word(first.as_os_str()))
        }
        Chore::MakeDirectory(new) => format!("mkdir -p {}", path(new)),
        Chore::CopyInto(file, into) => format!("cp -n {} {}", path(file), path(into)),
        Chore::MoveInto(file, into) => format!("mv -n {} {}", path(file), path(into)),
        Chore::Copy(file, new) => format!("cp {} {}", path(file), path(new)),
        Chore::Rename(file, new) => format!("mv {} {}", path(file), path(new)),
        Chore::Empty(file) => format!("cp /dev/null {}", path(file)),
        Chore::AddLine(line, file) => format!("printf '\\n%s\\n' {} >> {}", word(line), path(file)),
        Chore::Link(old, new) => {
            let target = old.file_name().map_or(old, Path::new);
            format!("ln -s {} {}", path(target), path(new))
        }
        Chore::InRoot(command) => format!("(cd / && {command})"),
        Chore::Both(first, second) => format!("{first} && {second}"),
    }
}

/// cmd's own commands take a slash for the start of an option.
fn backwards(path: &Path) -> String {
    path.to_string_lossy().replace('/', "\\")
}

fn place_in(directory: &Path, file: &Path) -> std::path::PathBuf {
    directory.join(file.file_name().unwrap_or_default())
}

fn in_cmd(chore: Chore) -> String {
    let path = |path: &Path| Shell::Cmd.quoted(backwards(path).trim_end_matches('\\').as_ref());
    let unless_there = |verb, file, into| {
        let new = path(&place_in(into, file));
        format!("(if not exist {new} {verb} {} {new})", path(file))
    };
    match chore {
        Chore::Set(name, value) => {
            format!("(set {name}={})", with_carets(value.unwrap_or_default()))
        }
        // The old value may have brackets, which only quotes keep from ending the command.
        Chore::PutFirstOnPath(first) => format!(
            "set \"PATH={};%PATH%\"",
            backwards(first).replace(['"', '%'], "?")
        ),
        Chore::MakeDirectory(new) => format!("(if not exist {0} mkdir {0})", path(new)),
        Chore::CopyInto(file, into) => unless_there("copy", file, into),
        Chore::MoveInto(file, into) => unless_there("move", file, into),
        Chore::Copy(file, new) => format!("copy {} {}", path(file), path(new)),
        Chore::Rename(file, new) => format!("move {} {}", path(file), path(new)),
        Chore::Empty(file) => format!("(type nul >{})", path(file)),
        Chore::AddLine(line, file) => format!("(echo.&echo {})>>{}", with_carets(line), path(file)),
        Chore::Link(old, new) => format!("mklink /j {} {}", path(new), path(old)),
        Chore::InRoot(command) => format!("(pushd \\ && {command} & popd)"),
        Chore::Both(first, second) => format!("{first} && {second}"),
    }
}

/// These are for Windows PowerShell 5, which comes with the system and has no `&&`.
fn in_powershell(chore: Chore) -> String {
    let path = |path: &Path| for_powershell(path.as_os_str());
    let literal = |file| format!("-LiteralPath {}", path(file));
    let unless_there = |verb, file, into| {
        let new = place_in(into, file);
        let test = format!("Test-Path -LiteralPath {}", path(&new));
        format!(
            "if (!({test})) {{ {verb} {} {} }}",
            literal(file),
            path(&new)
        )
    };
    match chore {
        Chore::Set(name, Some(value)) => format!("$env:{name} = {}", for_powershell(value)),
        Chore::Set(name, None) => format!("$env:{name} = $null"),
        Chore::PutFirstOnPath(first) => format!("$env:PATH = {} + ';' + $env:PATH", path(first)),
        Chore::MakeDirectory(new) => {
            format!("$null = New-Item -Type Directory -Force {}", path(new))
        }
        Chore::CopyInto(file, into) => unless_there("Copy-Item", file, into),
        Chore::MoveInto(file, into) => unless_there("Move-Item", file, into),
        Chore::Copy(file, new) => format!("Copy-Item {} {}", literal(file), path(new)),
        Chore::Rename(file, new) => format!("Move-Item {} {}", literal(file), path(new)),
        Chore::Empty(file) => format!("Clear-Content {}", literal(file)),
        Chore::AddLine(line, file) => {
            format!("Add-Content {} '', {}", literal(file), for_powershell(line))
        }
        Chore::Link(old, new) => format!(
            "$null = New-Item -Type Junction {} -Value {}",
            path(new),
            path(old)
        ),
        Chore::InRoot(command) => format!("Push-Location /; {command}; Pop-Location"),
        Chore::Both(first, second) => format!("{first}; if ($?) {{ {second} }}"),
    }
}
