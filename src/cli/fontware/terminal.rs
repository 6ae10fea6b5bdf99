//! What the commands share at the terminal: text that is safe to show, and how they end.

use std::fmt::Write as _;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;
use std::sync::LazyLock;

use clap::builder::styling::{AnsiColor, Style};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::{Value, json};

use crate::cli::console::write_stderr;
use crate::explain::{Advice, abridged};
use crate::install;
use crate::os::errors::strerror;
use crate::os::{IS_WINDOWS, streams};

/// The most items of one kind that a text shows, to stay on one screen.
pub const SHOWN: usize = 5;

/// Escapes whatever could end a line or steer a terminal.
pub fn printable(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\'' | '"' | '\\' => text.push(character),
                _ => text.extend(character.escape_debug()),
            }
        }
        text.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    text
}

/// Parses an option whose values are the names of `items`.
pub fn one_of<T: Copy + Send + Sync>(
    items: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let named = move |word: String| {
        items
            .iter()
            .copied()
            .find(|&item| name(item) == word)
            .ok_or("unknown value")
    };
    PossibleValuesParser::new(items.iter().map(|&item| name(item))).try_map(named)
}

/// A line or a mark, or its stand-in where that would not show.
pub fn symbol(fine: &'static str, plain: &'static str) -> &'static str {
    static SHOWS: LazyLock<bool> = LazyLock::new(streams::shows_symbols);
    if *SHOWS { fine } else { plain }
}

/// Why a command that needs TeX Live's search cannot go on, if the TeX in use is MiKTeX.
pub fn miktex_refusal() -> Option<String> {
    let kpse = IS_WINDOWS.then(|| kpse::Kpse::new("fontware"))?;
    Some(install::Error::Miktex(kpse.miktex()?.into()).to_string())
}

pub fn verdict(is_good: bool, words: &str) -> String {
    let colour = if is_good {
        AnsiColor::Green
    } else {
        AnsiColor::Red
    };
    let style = colour.on_default().bold();
    format!("{style}{words}{style:#}")
}

/// Lines with a label before them. They have colours, which the stream drops unless it is a
/// terminal.
pub struct Rows(pub String);

impl Rows {
    pub fn add(&mut self, label: &str, values: &[String]) {
        for (index, value) in abridged(values, SHOWN).iter().enumerate() {
            self.add_printable(
                if index == 0 { label } else { "" },
                &printable(value.as_bytes()),
            );
        }
    }

    pub fn add_causes(&mut self, causes: &[Advice]) {
        for advice in causes.iter().take(SHOWN) {
            self.add("cause", std::slice::from_ref(&advice.cause));
            let remedy = advice.whole_remedy(|words| printable(words.as_bytes()));
            if !remedy.is_empty() {
                self.add_printable("remedy", &remedy);
            }
        }
        if let more @ 1.. = causes.len().saturating_sub(SHOWN) {
            self.add_printable("", &format!("and {more} more causes, which --json lists"));
        }
    }

    fn add_printable(&mut self, label: &str, value: &str) {
        let bold = Style::new().bold();
        let _ = writeln!(self.0, "{bold}{label:8}{bold:#} {value}");
    }
}

pub fn causes_as_json(causes: &[Advice]) -> Value {
    let cause = |advice: &Advice| {
        let arguments = advice.arguments.as_ref().map(|words| {
            words
                .iter()
                .map(|word| word.to_string_lossy())
                .collect::<Vec<_>>()
        });
        json!({
            "code": advice.code,
            "file": advice.file.as_ref().map(|file| file.to_string_lossy()),
            "cause": advice.cause,
            "remedy": advice.whole_remedy(str::to_owned),
            "command": advice.command,
            "arguments": arguments,
        })
    };
    causes.iter().map(cause).collect()
}

/// Prints a command's answer, and gives its status.
pub fn conclude(command: &str, text: &str, is_good: bool) -> ExitCode {
    match anstream::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            fail(command, &format!("standard output: {}", strerror(&error)))
        }
        _ => ExitCode::from(u8::from(!is_good)),
    }
}

pub fn fail(command: &str, message: &str) -> ExitCode {
    write_stderr(format!("fontware {command}: {}\n", printable(message.as_bytes())).as_bytes());
    ExitCode::FAILURE
}

/// Runs work on all cores, with a progress bar at a terminal. The work is given a function to call
/// after each step, with the number of steps in all.
pub fn with_progress<T>(work: impl FnOnce(&(dyn Fn(usize) + Sync)) -> T) -> T {
    crate::os::threads::start_pool();
    let bar = indicatif::ProgressBar::no_length();
    let result = work(&|total| {
        bar.set_length(total as u64);
        bar.inc(1);
    });
    bar.finish_and_clear();
    result
}
