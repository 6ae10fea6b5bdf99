//! `fontware diff`: what changed between two versions of a font or a package.

mod report;

use std::io::{BufWriter, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::terminal::{fail, with_progress};
use crate::cli::invocation::is_strict;
use crate::compare::{self, Folders, Options};
use crate::os::errors::strerror;
use crate::package::{Package, Trouble};
use report::Report;

/// As with `diff`, 1 is taken: it means that there are differences.
const TROUBLE: u8 = 2;

/// Compare two fonts, or two directories of them, by what TeX would set and draw
#[derive(clap::Args)]
pub struct Arguments {
    /// A TFM, JFM, VF, PL or VPL file, an installed font's name, a directory or a zip archive
    #[arg(value_hint = clap::ValueHint::AnyPath)]
    old: PathBuf,

    /// The version to compare it with
    #[arg(value_hint = clap::ValueHint::AnyPath)]
    new: PathBuf,

    /// List every change, not only the largest of each kind
    #[arg(long)]
    all: bool,

    /// Pass over differences of up to this many design sizes, such as 0.001
    #[arg(long, value_name = "EM", default_value = "0", value_parser = tolerance)]
    tolerance: f64,

    /// Print one JSON object instead of text
    #[arg(long)]
    json: bool,
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|it| (0.0..16.0).contains(it));
    number.ok_or("give a fraction of the design size, such as 0.001")
}

pub fn run(arguments: &Arguments) -> ExitCode {
    let (report, mut troubles) = match compare(arguments) {
        Ok((report, troubles)) => (Some(report), troubles),
        Err(trouble) => (None, vec![trouble]),
    };
    if let Some(report) = &report {
        let mut out = BufWriter::new(anstream::stdout().lock());
        let written = match arguments.json {
            true => report.write_json(&mut out),
            false => report.write_text(&mut out),
        };
        if let Err(error) = written.and_then(|()| out.flush())
            && error.kind() != ErrorKind::BrokenPipe
        {
            troubles.push(Trouble::new("standard output".as_ref(), strerror(&error)));
        }
    }
    for trouble in &troubles {
        fail("diff", &trouble.to_string());
    }
    let status = report.filter(|_| troubles.is_empty());
    ExitCode::from(status.map_or(TROUBLE, |report| u8::from(!report.is_same())))
}

fn compare(arguments: &Arguments) -> Result<(Report, Vec<Trouble>), Trouble> {
    let paths: [&Path; 2] = [&arguments.old, &arguments.new];
    let options = Options {
        tolerance: arguments.tolerance,
        keeps_all: arguments.all,
        is_strict: is_strict(),
    };
    let report = |changes, fonts, uncompared| Report {
        changes,
        fonts,
        uncompared,
        lists_all: arguments.all,
    };
    match paths.map(Package::is_at) {
        [false, false] => Ok((report(compare::fonts(paths, options)?, None, 0), Vec::new())),
        [true, true] => {
            let folders = Folders::open(paths, options)?;
            let outcome = with_progress(|on_file| folders.compare(on_file))?;
            let fonts = Some((outcome.changed_fonts, outcome.shared_fonts));
            Ok((
                report(outcome.changes, fonts, outcome.troubles.len()),
                outcome.troubles,
            ))
        }
        [is_old, _] => {
            let [package, other] = [is_old, !is_old].map(|is_first| paths[usize::from(!is_first)]);
            let reason = format!(
                "This must be a directory or a zip archive, because {} is one",
                package.display()
            );
            Err(Trouble::new(other, reason))
        }
    }
}
