//! `fontware check`: audits font files on all cores.

mod groups;
mod json;
mod report;
mod text;

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::Path;
use std::process::ExitCode;

use doctor::check::{collection, package};
use doctor::diagnostic::{Code, Severity};
use doctor::world::World;
use strum::VariantArray;

use self::report::Report;
use super::terminal::{miktex_refusal, one_of, refuse, with_progress};
use super::verdict::deliver;

/// Audit TFM, JFM, VF, PL, VPL, AFM, GF, PK, map and DVI files
#[derive(clap::Args)]
pub struct Arguments {
    /// Files, directories, patterns like 'ptm*', fonts' names, or updmap.cfg for the installation's
    /// health [default: the whole distribution]
    #[arg(value_name = "PATH|PATTERN|NAME", value_hint = clap::ValueHint::AnyPath)]
    fonts: Vec<OsString>,

    /// Judge a font package as its users will get it: a TDS tree, a flat directory or a .tds.zip
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::AnyPath, conflicts_with = "fonts")]
    package: Option<std::path::PathBuf>,

    /// List, and fail for, only findings of this severity or worse [default: list warnings too, and fail
    /// from repaired]
    #[arg(long, value_name = "LEVEL", value_parser = one_of(Severity::VARIANTS, Severity::into))]
    severity: Option<Severity>,

    /// Leave out the findings with this code; may be repeated
    #[arg(long, value_name = "CODE", value_delimiter = ',', hide_possible_values = true, value_parser = one_of(Code::CHECK, Code::name))]
    ignore: Vec<Code>,

    /// Print one JSON object instead of text
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments, world: &World) -> ExitCode {
    let is_whole = arguments.fonts.is_empty();
    if let Some(root) = &arguments.package {
        return of_package(root, arguments, world);
    } else if let Some(refusal) = is_whole.then(miktex_refusal).flatten() {
        return refuse("check", &refusal);
    }
    let audit = match with_progress(|on_file| collection::check(&arguments.fonts, world, on_file)) {
        Ok(audit) => audit,
        Err(message) => return refuse("check", &message),
    };
    let is_for_a_person = !arguments.json && io::stdout().is_terminal();
    let usual = match is_for_a_person {
        true => Severity::Warning,
        false => Severity::Harmless,
    };
    let report = Report::new(audit, arguments.severity, usual, &arguments.ignore);
    deliver("check", report.verdict(), |out| match arguments.json {
        true => json::write(&report, None, out),
        false => text::write_for_files(&report, is_for_a_person && is_whole, out),
    })
}

fn of_package(root: &Path, arguments: &Arguments, world: &World) -> ExitCode {
    let result = match with_progress(|on_file| package::check(root, world, on_file)) {
        Ok(result) => result,
        Err(trouble) => return refuse("check", &trouble.to_string()),
    };
    let (severity, ignored) = (arguments.severity, &arguments.ignore);
    let report = Report::new(result.audit, severity, Severity::Harmless, ignored);
    deliver("check", report.verdict(), |out| match arguments.json {
        true => json::write(&report, Some(&result.unchecked), out),
        false => text::write_for_package(&report, root, &result.contents, out),
    })
}
