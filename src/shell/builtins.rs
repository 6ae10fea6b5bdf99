//! The few things that a remedy has the shell itself do.

use std::ffi::OsStr;
use std::path::Path;

use super::quoting::{for_powershell, with_carets};
use super::{SHELL, Shell};

/// None of them overwrites a file that it is not meant to change.
#[derive(Clone, Copy)]
pub enum Builtin<'a> {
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

impl Builtin<'_> {
    /// For the user's shell.
    pub fn command(self) -> String {
        SHELL.command(self)
    }
}

impl Shell {
    pub fn command(self, builtin: Builtin) -> String {
        match self {
            Self::Posix => in_posix(builtin),
            Self::Cmd => in_cmd(builtin),
            Self::Power => in_powershell(builtin),
        }
    }
}

fn in_posix(builtin: Builtin) -> String {
    let (word, path) = (
        |it| Shell::Posix.quoted(it),
        |it| Shell::Posix.quoted_path(it),
    );
    match builtin {
        Builtin::Set(name, Some(value)) => format!("export {name}={}", word(value)),
        Builtin::Set(name, None) => format!("unset {name}"),
        Builtin::PutFirstOnPath(first) => {
            format!("export PATH={}:\"$PATH\"", word(first.as_os_str()))
        }
        Builtin::MakeDirectory(new) => format!("mkdir -p {}", path(new)),
        Builtin::CopyInto(file, into) => format!("cp -n {} {}", path(file), path(into)),
        Builtin::MoveInto(file, into) => format!("mv -n {} {}", path(file), path(into)),
        Builtin::Copy(file, new) => format!("cp {} {}", path(file), path(new)),
        Builtin::Rename(file, new) => format!("mv {} {}", path(file), path(new)),
        Builtin::Empty(file) => format!("cp /dev/null {}", path(file)),
        Builtin::AddLine(line, file) => {
            format!("printf '\\n%s\\n' {} >> {}", word(line), path(file))
        }
        Builtin::Link(old, new) => {
            let target = old.file_name().map_or(old, Path::new);
            format!("ln -s {} {}", path(target), path(new))
        }
        Builtin::InRoot(command) => format!("(cd / && {command})"),
        Builtin::Both(first, second) => format!("{first} && {second}"),
    }
}

/// cmd's own commands take a slash for the start of an option.
fn backwards(path: &Path) -> String {
    path.to_string_lossy().replace('/', "\\")
}

fn place_in(directory: &Path, file: &Path) -> std::path::PathBuf {
    directory.join(file.file_name().unwrap_or_default())
}

fn in_cmd(builtin: Builtin) -> String {
    let path = |path: &Path| Shell::Cmd.quoted(backwards(path).trim_end_matches('\\').as_ref());
    let unless_there = |verb, file, into| {
        let new = path(&place_in(into, file));
        format!("(if not exist {new} {verb} {} {new})", path(file))
    };
    match builtin {
        Builtin::Set(name, value) => {
            format!("(set {name}={})", with_carets(value.unwrap_or_default()))
        }
        // The old value may have brackets, which only quotes keep from ending the command.
        Builtin::PutFirstOnPath(first) => format!(
            "set \"PATH={};%PATH%\"",
            backwards(first).replace(['"', '%'], "?")
        ),
        Builtin::MakeDirectory(new) => format!("(if not exist {0} mkdir {0})", path(new)),
        Builtin::CopyInto(file, into) => unless_there("copy", file, into),
        Builtin::MoveInto(file, into) => unless_there("move", file, into),
        Builtin::Copy(file, new) => format!("copy {} {}", path(file), path(new)),
        Builtin::Rename(file, new) => format!("move {} {}", path(file), path(new)),
        Builtin::Empty(file) => format!("(type nul >{})", path(file)),
        Builtin::AddLine(line, file) => {
            format!("(echo.&echo {})>>{}", with_carets(line), path(file))
        }
        Builtin::Link(old, new) => format!("mklink /j {} {}", path(new), path(old)),
        Builtin::InRoot(command) => format!("(pushd \\ && {command} & popd)"),
        Builtin::Both(first, second) => format!("{first} && {second}"),
    }
}

/// These are for Windows PowerShell 5, which comes with the system and has no `&&`.
fn in_powershell(builtin: Builtin) -> String {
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
    match builtin {
        Builtin::Set(name, Some(value)) => format!("$env:{name} = {}", for_powershell(value)),
        Builtin::Set(name, None) => format!("$env:{name} = $null"),
        Builtin::PutFirstOnPath(first) => format!("$env:PATH = {} + ';' + $env:PATH", path(first)),
        Builtin::MakeDirectory(new) => {
            format!("$null = New-Item -Type Directory -Force {}", path(new))
        }
        Builtin::CopyInto(file, into) => unless_there("Copy-Item", file, into),
        Builtin::MoveInto(file, into) => unless_there("Move-Item", file, into),
        Builtin::Copy(file, new) => format!("Copy-Item {} {}", literal(file), path(new)),
        Builtin::Rename(file, new) => format!("Move-Item {} {}", literal(file), path(new)),
        Builtin::Empty(file) => format!("Clear-Content {}", literal(file)),
        Builtin::AddLine(line, file) => {
            format!("Add-Content {} '', {}", literal(file), for_powershell(line))
        }
        Builtin::Link(old, new) => format!(
            "$null = New-Item -Type Junction {} -Value {}",
            path(new),
            path(old)
        ),
        Builtin::InRoot(command) => format!("Push-Location /; {command}; Pop-Location"),
        Builtin::Both(first, second) => format!("{first}; if ($?) {{ {second} }}"),
    }
}
