//! `fontware font`: follows a font from its name to its glyphs.

mod report;

use std::ffi::{OsStr, OsString};
use std::process::ExitCode;

use clap::builder::{OsStringValueParser, TypedValueParser};

use super::terminal::{conclude, one_of};
use crate::cli::invocation::is_strict;
use crate::explain::font;
use crate::os::OsBytes;
use crate::texmf::chain::Driver;

/// Show whether a driver can set and embed a font, and what would mend it
#[derive(clap::Args)]
pub struct Arguments {
    /// The font's name as TeX knows it, such as ptmr8t
    #[arg(value_parser = OsStringValueParser::new().try_map(font_named))]
    name: OsString,

    /// The program that is to draw it
    #[arg(short, long, default_value = "pdftex", value_parser = one_of(&Driver::ALL, Driver::name))]
    driver: Driver,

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
    let diagnosis = font::diagnose(&arguments.name, arguments.driver, is_strict());
    let write = if arguments.json {
        report::to_json
    } else {
        report::to_text
    };
    conclude(
        "font",
        &write(&diagnosis, arguments.driver),
        diagnosis.causes.is_empty(),
    )
}
