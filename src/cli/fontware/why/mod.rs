//! `fontware why`: explains where a lookup went, and why it ended as it did.

mod report;

use std::ffi::OsString;
use std::process::ExitCode;

use doctor::explain::lookup;
use doctor::world::{Question, World};
use kpse::Format;

use self::report::Report;
use super::json;
use super::terminal::{conclude, fail};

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

pub fn run(arguments: &Arguments, world: &World) -> ExitCode {
    let question = Question {
        name: arguments.name.clone(),
        format: arguments.format,
        progname: arguments.progname.clone(),
        engine: arguments.engine.clone(),
        dpi: arguments.dpi,
        mode: arguments.mode.clone(),
        must_exist: arguments.must_exist,
    };
    let answer = lookup::explain(&question, world).and_then(|(replay, causes)| {
        let report = Report {
            path: replay.path()?,
            replay: &replay,
            causes: &causes,
        };
        Ok(conclude(
            "why",
            replay.winner.is_some(),
            |out| match arguments.json {
                true => json::write(&report.to_json(), out),
                false => out.write_all(report.to_text().as_bytes()),
            },
        ))
    });
    answer.unwrap_or_else(|error| fail("why", &error.to_string()))
}
