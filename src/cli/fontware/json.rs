//! What the commands' JSON has in common. Keys are in alphabetical order.

use std::borrow::Cow;
use std::ffi::OsStr;
use std::io::{self, Write};
use std::path::Path;

use doctor::diagnostic::{Diagnostic, Edit, Step};
use serde::{Serialize, Serializer};

use super::remedy::{Remedy, arguments_of};

pub type Text<'a> = Cow<'a, str>;

pub fn write(value: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, value)?;
    writeln!(out)
}

pub fn texts(names: impl IntoIterator<Item: AsRef<OsStr>>) -> Vec<String> {
    Vec::from_iter(
        names
            .into_iter()
            .map(|it| it.as_ref().display().to_string()),
    )
}

/// A list that is too long to be held, and is made while it is written.
pub struct Stream<F>(pub F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Stream<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

#[derive(Serialize)]
pub struct Cause<'a> {
    arguments: Option<Vec<String>>,
    cause: String,
    code: &'static str,
    command: Option<String>,
    edits: Vec<&'a Edit>,
    file: Option<Text<'a>>,
    line: Option<usize>,
    remedy: String,
    write: Vec<&'a str>,
}

pub fn causes(causes: &[Diagnostic]) -> Vec<Cause<'_>> {
    let arguments = |step: &Step| match step {
        Step::Ask(question) => Some(texts(arguments_of(question))),
        _ => None,
    };
    let all = causes.iter().map(|it| (it, Remedy::of(it)));
    Vec::from_iter(all.map(|(it, remedy)| Cause {
        arguments: it.plan.iter().find_map(arguments),
        cause: it.whole_cause(),
        code: it.code.name(),
        file: it.file.as_deref().map(Path::to_string_lossy),
        line: it.line,
        edits: it.edits().collect(),
        remedy: remedy.text(str::to_owned),
        command: remedy.command,
        write: it.lines_to_write().collect(),
    }))
}
