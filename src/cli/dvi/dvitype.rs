//! `dvitype`: checks and lists a DVI file.

use std::ffi::OsStr;

use fonts::dvi::check::Options;
use fonts::dvi::listing::{Level, Style, list, list_options};
use fonts::dvi::{FontFiles, FontKind, Halt, Output};
use fonts::format::c_numbers::atof;
use os::OsBytes;

use super::fonts::{FontSearch, Unreadable};
use super::{give_up, values, write_stdout};
use crate::cli::getopt::Given;
use crate::cli::invocation::Invocation;
use crate::cli::names::with_default_suffix;
use crate::cli::program::{Exit, Flag, Program};

/// The declaration of `dvitype`.
pub static PROGRAM: Program = Program {
    name: "dvitype",
    title: "DVItype",
    version: "3.6",
    synopsis: "[OPTION]... DVIFILE[.dvi]",
    about: "Check DVIFILE, and list its commands on standard output.",
    options: &[
        Flag::HELP,
        Flag::VERSION,
        Flag::with_value(
            "output-level",
            "LEVEL",
            "from 0, for pages, fonts and faults only, to 4, the default",
        )
        .offering(&["0", "1", "2", "3", "4"]),
        values::PAGE_START,
        values::MAX_PAGES,
        Flag::with_value(
            "dpi",
            "REAL",
            "count pixels at this resolution; by default 300",
        ),
        values::MAGNIFICATION,
        Flag::switch("show-opcodes", "show each opcode from 128 up, in braces"),
    ],
    run,
};

fn run(invocation: &mut Invocation) -> Result<(), Exit> {
    let (mut options, mut style) = (Options::default(), Style::default());
    let operands = invocation.try_parse(|invocation, Given { name, value }| {
        match name {
            "output-level" => style.level = level(invocation, &value)?,
            "page-start" => values::read_pattern(invocation, &value, &mut options.start)?,
            "max-pages" => options.most_pages = values::natural_number(invocation, &value)?,
            "dpi" => options.pixels_per_inch = atof(value.as_bytes()),
            "magnification" => options.magnification = values::magnification(invocation, &value)?,
            _ => style.shows_opcodes = true,
        }
        Ok(())
    })?;
    invocation.expect_operands(&operands, 1..=1, "Need exactly one file argument.")?;
    let path = with_default_suffix(&operands[0], "dvi");
    writeln!(invocation.stdout(), "{}", PROGRAM.banner());
    let search = FontSearch::new(invocation, Unreadable::IsMissing);
    let mut host = Terminal { invocation, search };
    list_options(&options, style, &mut host).map_err(|Halt| Exit::FAILURE)?;
    let mut file = host.invocation.open_stream(&path)?;
    list(&mut file, options, style, &mut host).map_err(|stop| {
        give_up(invocation, &path, stop, |invocation, fatal| {
            writeln!(invocation.stderr(), "{fatal}")
        })
    })
}

fn level(invocation: &mut Invocation, value: &OsStr) -> Result<Level, Exit> {
    Ok(match value.as_bytes() {
        b"0" => Level::Faults,
        b"1" => Level::Terse,
        b"2" => Level::Mnemonics,
        b"3" => Level::Verbose,
        b"4" => Level::Everything,
        _ => {
            writeln!(
                invocation.stderr(),
                "Value for --output-level must be >= 0 and <= 4."
            );
            return Err(Exit::FAILURE);
        }
    })
}

struct Terminal<'a> {
    invocation: &'a mut Invocation,
    search: FontSearch,
}

impl FontFiles for Terminal<'_> {
    fn read(&mut self, name: &str, kind: FontKind) -> Result<Option<Vec<u8>>, Halt> {
        self.search.read(self.invocation, name, kind)
    }
}

impl Output for Terminal<'_> {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Halt> {
        write_stdout(self.invocation, bytes)
    }
}
