//! Commands that are safe to paste into the user's shell. Every command that we print is quoted
//! here.

#[cfg(feature = "cli")]
mod builtins;
#[cfg_attr(not(feature = "cli"), allow(dead_code))]
mod quoting;
#[cfg(test)]
mod tests;

use std::ffi::OsStr;
use std::sync::LazyLock;

#[cfg(feature = "cli")]
pub use builtins::Builtin;
use os::IS_WINDOWS;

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
