//! `fontware why`: explains where a lookup went, and why it ended as it did.

mod report;

use std::ffi::OsString;
use std::process::ExitCode;

use kpse::Format;

use super::terminal::{conclude, fail};
use crate::cli::invocation::is_strict;
use crate::explain::lookup::{self, Question};
use report::Report;

/// Explain why a file is found where it is, or why it is not found
#[derive(clap::Args)]
pub struct Arguments {
    /// A file name, as you would give it to kpsewhich
    name: OsString,

    /// The kind of file, one of `kpsewhich -help-formats` [default: by NAME's suffix, else tex]
    #[arg(short, long, value_parser = format_named)]
    format: Option<Format>,

    /// Search as this program does, such as pdflatex
    #[arg(short, long, value_name = "PROGRAM", default_value = Question::USUAL_PROGRAM)]
    progname: OsString,

    /// The engine whose format files are meant; / is any
    #[arg(short, long)]
    engine: Option<OsString>,

    /// The resolution of a bitmap font whose name has none
    #[arg(long, default_value_t = Question::USUAL_DPI)]
    dpi: u32,

    /// The METAFONT mode of a bitmap font [default: any]
    #[arg(long)]
    mode: Option<OsString>,

    /// Search the disk too where ls-R has no match, as TeX does for \input
    #[arg(long)]
    must_exist: bool,

    /// Print the explanation as a JSON object
    #[arg(long)]
    json: bool,
}

fn format_named(name: &str) -> Result<Format, &'static str> {
    Format::from_name(name).ok_or("no such format; `kpsewhich -help-formats` lists them")
}

pub fn run(arguments: &Arguments) -> ExitCode {
    let report = match explain(arguments) {
        Ok(report) => report,
        Err(error) => return fail("why", &error.to_string()),
    };
    let text = if arguments.json {
        report.to_json()
    } else {
        report.to_text()
    };
    conclude("why", &text, report.is_found())
}

fn explain(arguments: &Arguments) -> kpse::Result<Report> {
    let question = Question {
        name: arguments.name.clone(),
        format: arguments.format,
        progname: arguments.progname.clone(),
        engine: arguments.engine.clone(),
        dpi: arguments.dpi,
        mode: arguments.mode.clone(),
        must_exist: arguments.must_exist,
        is_strict: is_strict(),
    };
    let (replay, causes) = lookup::explain(&question)?;
    Report::new(&question, &replay, causes)
}
