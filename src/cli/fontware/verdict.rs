//! How a command ends: its status, and what it says of the things that it has not examined.

use std::io::{self, Write};
use std::process::ExitCode;

use doctor::diagnostic::{Coverage, Gap, Verdict};
use doctor::words::listed;
use serde::Serialize;

use super::terminal::{print, printable, refuse, wrapped};

/// Prints a report, and gives the status of its verdict.
pub fn deliver(
    command: &str,
    verdict: Verdict,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> ExitCode {
    match (print(write), verdict) {
        (Err(error), _) => refuse(command, &error),
        (Ok(()), Verdict::Sound) => ExitCode::SUCCESS,
        (Ok(()), Verdict::Faulty) => ExitCode::FAILURE,
        (Ok(()), Verdict::CannotTell) => ExitCode::from(2),
    }
}

/// A sentence for each reason, or nothing if all was examined.
pub fn gaps_in_words(coverage: &Coverage) -> String {
    let mut gaps = Vec::from_iter(&coverage.gaps);
    gaps.sort_by_key(|gap| (!gap.was_asked, &gap.why));
    let sentence = |gaps: &[&Gap]| {
        let what = listed(&Vec::from_iter(gaps.iter().map(|gap| gap.what.clone())));
        wrapped(
            "",
            &printable(&format!("Not examined: {what}, because {}.", gaps[0].why)),
        )
    };
    gaps.chunk_by(|a, b| a.why == b.why).map(sentence).collect()
}

/// The keys that every report has. It is flattened into the report's own.
#[derive(Serialize)]
pub struct JsonVerdict<'a> {
    unexamined: Vec<JsonGap<'a>>,
    verdict: &'static str,
}

#[derive(Serialize)]
struct JsonGap<'a> {
    asked: bool,
    what: &'a str,
    why: &'a str,
}

impl<'a> JsonVerdict<'a> {
    pub fn new(verdict: Verdict, coverage: &'a Coverage) -> Self {
        let gaps = coverage.gaps.iter();
        Self {
            unexamined: gaps
                .map(|it| JsonGap {
                    asked: it.was_asked,
                    what: &it.what,
                    why: &it.why,
                })
                .collect(),
            verdict: verdict.into(),
        }
    }
}
