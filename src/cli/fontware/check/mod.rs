//! `fontware check`: audits font files on all cores.

mod groups;
mod report;

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::Path;
use std::process::ExitCode;

use doctor::check::{collection, package};
use doctor::diagnostic::{Code, Severity};
use doctor::world::World;
use strum::VariantArray;

use self::report::Report;
use super::terminal::{conclude, fail, miktex_refusal, one_of, refuse, with_progress};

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

    /// List, and fail for, only findings of this severity or worse [default: at a terminal repaired, else
    /// harmless]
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
        return fail("check", &refusal);
    }
    let audit = match with_progress(|on_file| collection::check(&arguments.fonts, world, on_file)) {
        Ok(audit) => audit,
        Err(message) => return refuse("check", &message),
    };
    let is_for_a_person = !arguments.json && io::stdout().is_terminal();
    let usual = Some(Severity::Repaired).filter(|_| is_for_a_person);
    let least = arguments.severity.or(usual).unwrap_or(Severity::Harmless);
    let report = Report::new(audit, least, &arguments.ignore);
    conclude("check", report.failed_files() == 0, |out| {
        match arguments.json {
            true => report.write_json(None, out),
            false => report.write_text(is_for_a_person && is_whole, out),
        }
    })
}

fn of_package(root: &Path, arguments: &Arguments, world: &World) -> ExitCode {
    let mut result = match with_progress(|on_file| package::check(root, world, on_file)) {
        Ok(result) => result,
        Err(trouble) => return refuse("check", &trouble.to_string()),
    };
    result
        .audit
        .findings
        .retain(|it| Some(it.code.severity()) >= arguments.severity);
    let report = Report::new(result.audit, Severity::Harmless, &arguments.ignore);
    conclude("check", report.failed_files() == 0, |out| {
        match arguments.json {
            true => report.write_json(Some(&result.unchecked), out),
            false => report.write_for_package(root, &result.contents, &result.unchecked, out),
        }
    })
}
