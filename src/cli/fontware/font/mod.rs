//! `fontware font`: follows a font from its name to its glyphs.

mod report;

use std::ffi::{OsStr, OsString};
use std::process::ExitCode;

use clap::builder::{OsStringValueParser, TypedValueParser};

use super::terminal::{conclude, fail, one_of};
use crate::cli::invocation::is_strict;
use crate::explain::font::Adviser;
use crate::os::OsBytes;
use crate::texmf::chain::{Driver, Setup, Use};
use crate::texmf::trial;
use report::Report;

/// Show whether a driver can set and embed a font, and what would mend it
#[derive(clap::Args)]
pub struct Arguments {
    /// The font's name as TeX knows it, such as ptmr8t
    #[arg(value_parser = OsStringValueParser::new().try_map(font_named))]
    name: OsString,

    /// The program that is to draw it
    #[arg(short, long, default_value = "pdftex", value_parser = one_of(&Driver::ALL, Driver::name))]
    driver: Driver,

    /// Also run the real TeX and driver on a page of the font, and let them decide
    #[arg(long = "try")]
    is_tried: bool,

    /// Print the chain as a JSON object
    #[arg(long)]
    json: bool,
}

fn font_named(name: OsString) -> Result<OsString, &'static str> {
    let name = name.as_bytes();
    match name
        .strip_suffix(b".tfm")
        .or(name.strip_suffix(b".vf"))
        .unwrap_or(name)
    {
        [] => Err("a font's name cannot be empty"),
        name => Ok(OsStr::from_bytes(name).into()),
    }
}

pub fn run(arguments: &Arguments) -> ExitCode {
    let setup = Setup::new(arguments.driver, is_strict());
    let usage = Use {
        name: &arguments.name,
        codes: None,
        size: None,
    };
    // A trial may make fonts, so it comes second.
    let diagnosis = Adviser::new(&setup, is_strict()).diagnose(&usage);
    let trial = match arguments
        .is_tried
        .then(|| trial::run(&usage, &setup))
        .transpose()
    {
        Ok(trial) => trial,
        Err(error) => {
            fail("font", &format!("the font cannot be tried: {error}"));
            return ExitCode::from(2);
        }
    };
    let report = Report {
        diagnosis,
        driver: arguments.driver,
        trial,
    };
    let text = if arguments.json {
        report.to_json()
    } else {
        report.to_text()
    };
    conclude("font", &text, report.works())
}
