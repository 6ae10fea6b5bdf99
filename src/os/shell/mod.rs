//! Commands that are safe to paste into the user's shell. Every command that we print is quoted
//! here.

mod chores;
mod quoting;
#[cfg(test)]
mod tests;

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::sync::LazyLock;

pub use chores::Chore;

use super::{IS_WINDOWS, OsBytes};

/// A language of commands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shell {
    /// That of `sh` and its kin, which Git and MSYS2 also bring to Windows.
    Posix,
    Cmd,
    Power,
}

/// The shell that we were most likely started from.
pub static SHELL: LazyLock<Shell> = LazyLock::new(|| match IS_WINDOWS {
    true => Shell::on_windows(|name| std::env::var(name).ok()),
    false => Shell::Posix,
});

/// The words for whoever may change the system's files.
pub const PRIVILEGED_USER: &str = if IS_WINDOWS {
    "an administrator"
} else {
    "root"
};

impl Shell {
    /// cmd sets `PROMPT`. PowerShell puts the user's own modules in front of the system's, which
    /// shows if it was started from cmd. The other way round, it is mistaken for the nearer one.
    fn on_windows(variable: impl Fn(&str) -> Option<String>) -> Self {
        let modules = variable("PSModulePath").unwrap_or_default();
        let has_own_modules =
            variable("USERPROFILE").is_some_and(|home| modules.starts_with(&home));
        match () {
            () if variable("MSYSTEM").is_some() => Self::Posix,
            () if variable("PROMPT").is_some() && !has_own_modules => Self::Cmd,
            () => Self::Power,
        }
    }
}

/// One word for the shell.
pub fn quoted(word: impl AsRef<OsStr>) -> String {
    SHELL.quoted(word.as_ref())
}

/// A file as an argument, which no program takes for an option.
pub fn quoted_path(path: &Path) -> String {
    SHELL.quoted_path(path)
}

/// A name as the last argument of one of our commands.
pub fn last_argument(name: &OsStr) -> Vec<OsString> {
    let separator = name.as_bytes().starts_with(b"-").then(|| "--".into());
    separator.into_iter().chain([name.into()]).collect()
}

pub fn command_line(start: &str, arguments: &[OsString]) -> String {
    arguments.iter().fold(start.into(), |line, word| {
        format!("{line} {}", quoted(word))
    })
}

/// The command that sets a variable, or unsets it. A shell cannot do so if its name has a dot.
pub fn assignment(variable: &OsStr, value: Option<&OsStr>) -> Option<String> {
    let variable = variable.to_str().filter(|name| is_identifier(name))?;
    Some(SHELL.command(Chore::Set(variable, value)))
}

pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|letter: char| !letter.is_ascii_digit())
        && name
            .chars()
            .all(|letter| letter.is_ascii_alphanumeric() || letter == '_')
}
