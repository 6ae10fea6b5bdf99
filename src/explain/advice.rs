//! A cause with its remedy.

use std::ffi::OsString;
use std::fmt::Display;
use std::path::{Path, PathBuf};

use crate::os::shell::{Chore, PRIVILEGED_USER};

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

    /// Adds a clause to the cause.
    pub fn because(mut self, clause: impl Display) -> Self {
        self.cause += &format!("; {clause}");
        self
    }

    /// Names the file that is at fault, or that would mend the fault.
    pub fn at(self, file: &Path) -> Self {
        Self {
            file: Some(file.into()),
            ..self
        }
    }

    /// Adds the words and the commands of another remedy after its own.
    pub fn then(mut self, next: Self) -> Self {
        let parts = [self.remedy, next.remedy].into_iter();
        let parts: Vec<_> = parts.filter(|part| !part.is_empty()).collect();
        self.remedy = parts.join(", then ");
        self.needs_root |= next.needs_root;
        self.run(next.command)
    }

    /// Takes over the cause and the remedy that a lookup has found, under its own code.
    pub fn explained_by(self, reason: Self) -> Self {
        Self {
            code: self.code,
            cause: format!("{}: {}", self.cause, reason.cause),
            ..reason
        }
    }

    /// Adds a command after those that it has.
    pub fn run(self, command: impl Into<Option<String>>) -> Self {
        let command = self
            .command
            .into_iter()
            .chain(command.into())
            .reduce(|first, next| Chore::Both(&first, &next).command());
        Self { command, ..self }
    }

    /// The words and then the command. Only the words pass through `escape`.
    pub fn whole_remedy(&self, escape: impl Fn(&str) -> String) -> String {
        let run = if self.needs_root {
            format!("as {PRIVILEGED_USER}, run")
        } else {
            "run".into()
        };
        match (escape(&self.remedy), &self.command) {
            (words, None) => words,
            (words, Some(command)) if words.is_empty() => format!("{run}: {command}"),
            (words, Some(command)) => format!("{words}; {run}: {command}"),
        }
    }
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
