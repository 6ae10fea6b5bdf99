//! A cause with its remedy, and commands that are safe to paste into a shell.

use std::ffi::{OsStr, OsString};
use std::fmt::{Display, Write};
use std::path::{Path, PathBuf};

use crate::os::OsBytes;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Advice {
    /// Stable, for scripts.
    pub code: &'static str,
    pub file: Option<PathBuf>,
    pub cause: String,
    /// What to do, in words. It may be empty if the command says it all.
    pub remedy: String,
    /// It has nothing that could steer a terminal.
    pub command: Option<String>,
    pub needs_root: bool,
    /// Another lookup that succeeds, as arguments for `kpsewhich` or `fontware why`.
    pub arguments: Option<Vec<OsString>>,
}

impl Advice {
    pub fn new(code: &'static str, cause: impl Display) -> Self {
        Self {
            code,
            cause: cause.to_string(),
            ..Self::default()
        }
    }

    /// `predicate` completes a sentence that starts with the file's name.
    pub fn about(code: &'static str, file: &Path, predicate: impl Display) -> Self {
        Self {
            file: Some(file.into()),
            ..Self::new(code, format_args!("{} {predicate}", file.display()))
        }
    }

    pub fn remedy(self, words: impl Display) -> Self {
        Self {
            remedy: words.to_string(),
            ..self
        }
    }

    /// Adds a command after those that it has.
    pub fn run(self, command: impl Into<Option<String>>) -> Self {
        let command = self
            .command
            .into_iter()
            .chain(command.into())
            .reduce(|first, next| format!("{first} && {next}"));
        Self { command, ..self }
    }

    /// The words and then the command. Only the words pass through `escape`.
    pub fn whole_remedy(&self, escape: impl Fn(&str) -> String) -> String {
        let run = if self.needs_root {
            "as root, run"
        } else {
            "run"
        };
        match (escape(&self.remedy), &self.command) {
            (words, None) => words,
            (words, Some(command)) if words.is_empty() => format!("{run}: {command}"),
            (words, Some(command)) => format!("{words}; {run}: {command}"),
        }
    }
}

/// One word for a shell.
pub fn quoted(word: impl AsRef<OsStr>) -> String {
    let word = word.as_ref();
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "/._-+:=@,".contains(letter);
    let is_visible = |letter: char| "\\'\"".contains(letter) || letter.escape_debug().len() == 1;
    match word.to_str() {
        Some(text) if !text.is_empty() && text.chars().all(is_plain) => text.into(),
        Some(text) if text.chars().all(is_visible) => {
            format!("'{}'", text.replace('\'', "'\"'\"'"))
        }
        _ => {
            let mut text = String::from("$'");
            for &byte in word.as_bytes() {
                let _ = match char::from(byte) {
                    letter if is_plain(letter) => text.write_char(letter),
                    _ => write!(text, "\\{byte:03o}"),
                };
            }
            text + "'"
        }
    }
}

/// A file as an argument, which no program takes for an option.
pub fn quoted_path(path: &Path) -> String {
    match path.as_os_str().as_bytes() {
        [b'-', ..] => quoted(Path::new(".").join(path)),
        _ => quoted(path),
    }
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
    Some(match value {
        Some(value) => format!("export {variable}={}", quoted(value)),
        None => format!("unset {variable}"),
    })
}

pub fn is_identifier(name: &str) -> bool {
    name.starts_with(|letter: char| !letter.is_ascii_digit())
        && name
            .chars()
            .all(|letter| letter.is_ascii_alphanumeric() || letter == '_')
}

/// The first `most` items, and a count of the rest.
pub fn abridged(items: &[String], most: usize) -> Vec<String> {
    let rest = (items.len() > most).then(|| format!("and {} more", items.len() - most));
    items.iter().take(most).cloned().chain(rest).collect()
}

pub fn push_new<T: PartialEq>(list: &mut Vec<T>, item: T) {
    if !list.contains(&item) {
        list.push(item);
    }
}
