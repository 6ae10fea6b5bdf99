//! What the commands share at the terminal: text that is safe to show, and how they end.

use std::ffi::OsStr;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::LazyLock;

use clap::builder::styling::{AnsiColor, Style};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use doctor::check::collection::Progress;
use doctor::diagnostic::Diagnostic;
use doctor::words::{abridged, and_more};
use os::errors::strerror;
use os::{IS_WINDOWS, OsBytes, streams};
use unicode_width::UnicodeWidthStr;

use super::edits::changes;
use super::remedy::Remedy;
use crate::cli::console::write_stderr;
use crate::install;

/// The most items of one kind that a text shows, to stay on one screen.
pub const SHOWN: usize = 5;

/// Escapes whatever could end a line or steer a terminal.
pub fn printable(name: &(impl AsRef<OsStr> + ?Sized)) -> String {
    let mut text = String::new();
    for chunk in name.as_ref().as_bytes().utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\'' | '"' | '\\' => text.push(character),
                _ if character.is_ascii() || text.is_empty() => {
                    text.extend(character.escape_debug())
                }
                // After a letter, an accent or a vowel sign is left as it is.
                _ => text.extend(format!("a{character}").escape_debug().skip(1)),
            }
        }
        text.extend(chunk.invalid().escape_ascii().map(char::from));
    }
    text
}

/// Fills a cell up to so many columns of the terminal.
pub fn padded(text: &str, columns: usize) -> String {
    text.to_owned() + &" ".repeat(columns.saturating_sub(text.width()))
}

/// `text` after `head`, with the end of its line. At a terminal it is broken at spaces to fit, and
/// goes on below its own start. Both may have colours.
pub fn wrapped(head: &str, text: &str) -> String {
    static COLUMNS: LazyLock<Option<usize>> = LazyLock::new(|| {
        let width = terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0.into());
        // A serial line, or a terminal that a script has opened, may not know its size.
        width.or(io::stdout().is_terminal().then_some(80))
    });
    let Some(columns) = *COLUMNS else {
        return format!("{head}{text}\n");
    };
    let indent = " ".repeat(textwrap::core::display_width(head));
    let options = textwrap::Options::new(columns)
        .initial_indent(head)
        .subsequent_indent(&indent);
    // A path or an option has to stay whole, so that it can be copied.
    let options = options
        .break_words(false)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(text, options) + "\n"
}

/// Parses an option whose values are the names of `items`.
pub fn one_of<T: Copy + Send + Sync>(
    items: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let find = move |word: String| items.iter().copied().find(|&item| name(item) == word);
    let named = move |word| find(word).ok_or("unknown value");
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
    let colour = match is_good {
        true => AnsiColor::Green,
        false => AnsiColor::Red,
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
            self.add_printable(if index == 0 { label } else { "" }, &printable(value));
        }
    }

    pub fn add_causes(&mut self, causes: &[Diagnostic]) {
        for advice in causes.iter().take(SHOWN) {
            self.add("cause", &[advice.whole_cause()]);
            self.add_remedy(&Remedy::of(advice));
            self.0 += &changes(advice, &Self::head(""));
        }
        if let more @ 1.. = causes.len().saturating_sub(SHOWN) {
            let rest = format!("{} causes, which --json lists", and_more(more));
            self.add_printable("", &rest);
        }
    }

    /// A command is never broken, so that it can be copied. It gets a line of its own if need be.
    fn add_remedy(&mut self, remedy: &Remedy) {
        let (whole, head) = (remedy.text(printable), Self::head("remedy"));
        let text = wrapped(&head, &whole);
        match remedy.call_to_run().filter(|_| text.lines().count() > 1) {
            _ if whole.is_empty() => {}
            None => self.0 += &text,
            Some(call) if remedy.words.is_empty() => self.0 += &format!("{head}{call}\n"),
            Some(call) => {
                self.add_printable("remedy", &printable(&remedy.words));
                self.0 += &format!("{}{call}\n", Self::head(""));
            }
        }
    }

    fn add_printable(&mut self, label: &str, value: &str) {
        self.0 += &wrapped(&Self::head(label), value);
    }

    fn head(label: &str) -> String {
        let bold = Style::new().bold();
        format!("{bold}{label:8}{bold:#} ")
    }
}

/// Writes to standard output. A reader that has seen enough is no error.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), String> {
    let mut out = BufWriter::new(anstream::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("standard output: {}", strerror(&error)))
        }
        _ => Ok(()),
    }
}

/// Prints a command's answer, and gives its status.
pub fn conclude(
    command: &str,
    is_good: bool,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> ExitCode {
    print(write).map_or_else(
        |error| fail(command, &error),
        |()| ExitCode::from(u8::from(!is_good)),
    )
}

/// For a call that cannot be answered.
pub fn refuse(command: &str, message: &str) -> ExitCode {
    fail(command, message);
    ExitCode::from(2)
}

pub fn fail(command: &str, message: &str) -> ExitCode {
    write_stderr(format!("fontware {command}: {}\n", printable(message)).as_bytes());
    ExitCode::FAILURE
}

/// Runs work on all cores, with a progress bar at a terminal.
pub fn with_progress<T>(work: impl FnOnce(Progress) -> T) -> T {
    super::threads::start_pool();
    let bar = indicatif::ProgressBar::no_length();
    let result = work(&|total| {
        bar.set_length(total as u64);
        bar.inc(1);
    });
    bar.finish_and_clear();
    result
}
