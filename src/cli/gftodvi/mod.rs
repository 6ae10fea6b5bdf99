//! `gftodvi`: proof sheets of a GF font, as a DVI file.

mod dialogue;
mod hint;
mod name;

use std::ffi::OsStr;
use std::path::Path;

use dialogue::Dialogue;
use fonts::format::c_numbers::atof;
use fonts::proof::typeset::{self, Host, Notice, Options};
use fonts::proof::{Error, FontChange, FontRole, Scaled};
use kpse::Kpse;
use name::GfName;
use os::{OsBytes, to_code_page};

use super::invocation::{Invocation, shows_hints};
use super::lookup::{Kind, Lookup};
use super::program::{Exit, Flag, Program};

/// The program's declaration.
pub static PROGRAM: Program = Program {
    name: "gftodvi",
    title: "GFtoDVI",
    version: "3.0",
    synopsis: "[OPTION]... GFNAME",
    about: "Make a proof sheet of each character in GFNAME (by default GFNAME.2602gf),\n\
            and write them to a .dvi file of the same stem in the current directory.\n\
            A / after GFNAME brings up a prompt for other fonts.",
    options: &[
        Flag::HELP,
        Flag::VERSION,
        Flag::VERBOSE,
        Flag::with_value(
            "overflow-label-offset",
            "REAL",
            "points between a figure and the labels that\nfound no room in it (default 152.6)",
        ),
    ],
    run,
};

const PAGES_PER_LINE: i32 = 13;

fn run(invocation: &mut Invocation) -> Result<(), Exit> {
    let mut options = Options::default();
    let mut verbose = false;
    let operands = invocation.parse(|_, given| match given.name {
        "verbose" => verbose = true,
        _ => {
            let points = atof(given.value.as_bytes());
            options.overflow_offset = Scaled::nearest(points * Scaled::ONE.real());
        }
    })?;
    invocation.expect_operands(&operands, 1..=1, "Need exactly one file argument.")?;
    if verbose {
        writeln!(invocation.stdout(), "{}", PROGRAM.banner());
    }
    let argument = to_code_page(operands[0].as_bytes());
    let name = GfName::parse(&argument);
    options.name_parts = name.parts;
    let lookup = Lookup::new(invocation, "GFTODVI");
    let gf = match name.input() {
        Some(file) => lookup.read(invocation, OsStr::from_bytes(&file), Kind::Gf)?,
        None => Vec::new(),
    };
    let output = invocation.create(Path::new(OsStr::from_bytes(&name.output())))?;
    let mut session = Session {
        invocation,
        lookup,
        verbose,
        dialogue: name.is_interactive.then(Dialogue::default),
        flushed: Ok(()),
    };
    let dvi =
        typeset::convert(&gf, options, &mut session).map_err(|failure| session.explain(failure))?;
    session.flushed?;
    if verbose {
        writeln!(invocation.stdout(), " ");
    }
    invocation.save(output, &dvi)
}

struct Session<'a> {
    invocation: &'a mut Invocation,
    lookup: Lookup,
    verbose: bool,
    dialogue: Option<Dialogue>,
    /// Whether all progress reports could be written.
    flushed: Result<(), Exit>,
}

enum Failure {
    Proof(Error),
    Reported(Exit),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Proof(error)
    }
}

impl Session<'_> {
    fn explain(&mut self, failure: Failure) -> Exit {
        let error = match failure {
            Failure::Proof(error) => error,
            Failure::Reported(exit) => return exit,
        };
        if let Error::BadMetrics(_) = error {
            write!(self.invocation.stdout(), "\nBad TFM file for");
        }
        writeln!(self.invocation.stderr(), "{error}");
        Exit::FAILURE
    }

    fn show_progress(&mut self, report: std::fmt::Arguments) {
        if self.verbose && self.flushed.is_ok() {
            self.invocation.stdout().write_fmt(report);
            self.flushed = self.invocation.flush();
        }
    }
}

impl Host for Session<'_> {
    type Failure = Failure;

    fn metrics(&mut self, file_name: &[u8]) -> Result<Vec<u8>, Failure> {
        let found = self
            .lookup
            .read(self.invocation, OsStr::from_bytes(file_name), Kind::Tfm);
        if found.is_err() && shows_hints() {
            let kpse = Kpse::builder(PROGRAM.name).invoked_as(&self.invocation.called_as);
            if let Some(hint) = hint::for_missing_metrics(&kpse.build(), file_name) {
                self.invocation.hint(&hint);
            }
        }
        found.map_err(Failure::Reported)
    }

    fn font_change(&mut self) -> Option<(FontRole, FontChange<'_>)> {
        let ask = |prompt: &str| {
            self.invocation.stdout().put(prompt.as_bytes());
            self.flushed = self.flushed.and_then(|()| self.invocation.flush());
        };
        self.dialogue
            .as_mut()?
            .next_change(&mut std::io::stdin().lock(), ask)
    }

    fn notify(&mut self, notice: Notice) {
        let mut out = self.invocation.stdout();
        match notice {
            Notice::TardyFontChange(byte) => {
                write!(out, "\n(Tardy font change will be ignored (byte {byte})!)");
            }
            Notice::BadLabelType(byte) => write!(out, "\nBad label type precedes byte {byte}!"),
            Notice::ImpossibleSlant(slant) => {
                write!(
                    out,
                    "\nSorry, I can't make diagonal rules of slant {slant:10.5}!"
                );
            }
            Notice::PageBegun(page) => self.show_progress(format_args!("[{page}")),
            Notice::PageEnded(page) => {
                let line_end = if page % PAGES_PER_LINE == 0 { "\n" } else { "" };
                self.show_progress(format_args!("] {line_end}"));
            }
        }
    }
}
