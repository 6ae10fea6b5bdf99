//! `dvicopy`: copies a DVI file, with its virtual fonts expanded.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::PathBuf;

use fonts::dvi::copy::{Host, MOST_RANGES, Notice, Options, PageRange, Verdict, copy};
use fonts::dvi::{FontFiles, FontKind, Halt, Output};
use fonts::format::dvi::Source;

use super::fonts::{FontSearch, Unreadable};
use super::{give_up, values, write_stdout};
use crate::cli::console::Stream;
use crate::cli::getopt::Given;
use crate::cli::invocation::Invocation;
use crate::cli::names::with_default_suffix;
use crate::cli::output::Draft;
use crate::cli::program::{Exit, Flag, Program};

/// The declaration of `dvicopy`.
pub static PROGRAM: Program = Program {
    name: "dvicopy",
    title: "DVIcopy",
    version: "1.6",
    synopsis: "[OPTION]... [INDVI[.dvi] [OUTDVI[.dvi]]]",
    about: "Copy INDVI to OUTDVI, with its virtual fonts expanded into real ones.\n\
            Without names, read standard input and write standard output.",
    options: &[
        Flag::HELP,
        Flag::VERSION,
        values::MAGNIFICATION,
        values::MAX_PAGES,
        values::PAGE_START,
    ],
    run,
};

/// The rest of the banner in dvicopy.web's `initialize`. It speaks of that program, but is part of
/// the output.
const ORIGINAL_TERMS: &str = "Copyright (C) 1990,2009 Peter Breitenlohner\n\
                              Distributed under terms of GNU General Public License";

fn run(invocation: &mut Invocation) -> Result<(), Exit> {
    let (options, operands) = parse(invocation)?;
    let mut paths = operands.iter().map(|name| with_default_suffix(name, "dvi"));
    let (input, output) = (paths.next(), paths.next());
    let mut source: Box<dyn Source> = match &input {
        Some(path) => Box::new(invocation.open_stream(path)?),
        None => match invocation.stdin_stream() {
            Some(file) => Box::new(file),
            None => Box::new(io::empty()),
        },
    };
    let file = output
        .map(|path| open_output(invocation, path))
        .transpose()?;
    if file.is_none() {
        invocation.console.make_binary();
    }
    // The messages keep out of the copy's way.
    let messages = if file.is_some() {
        Invocation::stdout
    } else {
        Invocation::stderr
    };
    writeln!(
        messages(invocation),
        "{}\n{ORIGINAL_TERMS}",
        PROGRAM.banner()
    );
    let search = FontSearch::new(invocation, Unreadable::IsFatal);
    let mut host = Surroundings {
        invocation,
        search,
        messages,
        file,
    };
    let (outcome, file) = (copy(&mut *source, options, &mut host), host.file);
    let summary = outcome.map_err(|stop| {
        let input = input.unwrap_or_else(|| "<stdin>".into());
        give_up(invocation, &input, stop, |invocation, fatal| {
            write!(messages(invocation), "{fatal}");
            if let Some(advice) = fatal.advice() {
                writeln!(invocation.stderr(), " {advice}.");
            }
            writeln!(messages(invocation), "{}", Verdict::Fatal);
        })
    })?;
    if let Some((draft, _)) = file {
        invocation.finish(draft)?;
    }
    writeln!(messages(invocation), "{summary}");
    Ok(())
}

/// Each `-max-pages` ends a range. A `-page-start` after the last of them has no range to start.
fn parse(invocation: &mut Invocation) -> Result<(Options, Vec<OsString>), Exit> {
    let (mut options, mut range) = (Options::default(), PageRange::default());
    let operands = invocation.try_parse(|invocation, Given { name, value }| {
        if name == "magnification" {
            options.magnification = values::magnification(invocation, &value)?;
        } else if options.ranges.len() == MOST_RANGES {
            let complaint = format!("At most {MOST_RANGES} ranges of pages can be selected");
            return Err(invocation.fail(complaint.as_bytes()));
        } else if name == "page-start" {
            values::read_pattern(invocation, &value, &mut range.start)?;
            options.seeks_start = true;
        } else {
            range.pages = values::natural_number(invocation, &value)?;
            options.ranges.push(std::mem::take(&mut range));
        }
        Ok(())
    })?;
    invocation.expect_operands(&operands, 0..=2, "Need at most two file arguments.")?;
    if options.ranges.is_empty() {
        options.ranges.push(range);
    }
    options.is_stream = operands.is_empty();
    Ok((options, operands))
}

fn open_output(invocation: &mut Invocation, path: PathBuf) -> Result<(Draft, PathBuf), Exit> {
    let output = invocation.create(&path)?;
    Ok((invocation.begin(output), path))
}

struct Surroundings<'a> {
    invocation: &'a mut Invocation,
    search: FontSearch,
    messages: fn(&mut Invocation) -> Stream<'_>,
    /// `None` for standard output.
    file: Option<(Draft, PathBuf)>,
}

impl FontFiles for Surroundings<'_> {
    fn read(&mut self, name: &str, kind: FontKind) -> Result<Option<Vec<u8>>, Halt> {
        self.search.read(self.invocation, name, kind)
    }
}

impl Output for Surroundings<'_> {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        match &mut self.file {
            None => write_stdout(self.invocation, bytes),
            Some((draft, path)) => (draft.write_all(bytes))
                .map_err(|error| self.invocation.file_error(path, &error).into()),
        }
    }
}

impl Host for Surroundings<'_> {
    fn notice(&mut self, notice: &Notice) {
        write!((self.messages)(self.invocation), "{notice}");
    }
}
