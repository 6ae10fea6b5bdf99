//! `fontware diff`: what changed between two versions of a font or a package.

mod report;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use doctor::diff::{self, Folders, Options};
use doctor::world::World;
use doctor::world::package::{Package, Trouble};

use self::report::Report;
use super::terminal::{fail, refuse, with_progress};
use super::verdict::deliver;

/// Compare two fonts, or two directories of them, by what TeX would set and draw
#[derive(clap::Args)]
pub struct Arguments {
    /// A font file, an installed font's name, a directory or a zip archive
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

pub fn run(arguments: &Arguments, world: &World) -> ExitCode {
    let report = match compare(arguments, world) {
        Ok(report) => report,
        Err(trouble) => return refuse("diff", &trouble.to_string()),
    };
    let status = deliver("diff", report.changes.verdict(), |out| {
        match arguments.json {
            true => report.write_json(out),
            false => report.write_text(out),
        }
    });
    for trouble in &report.changes.troubles {
        _ = fail("diff", &trouble.to_string());
    }
    status
}

fn compare(arguments: &Arguments, world: &World) -> Result<Report, Trouble> {
    let paths: [&Path; 2] = [&arguments.old, &arguments.new];
    let options = Options {
        tolerance: arguments.tolerance,
        keeps_all: arguments.all,
    };
    let report = |changes, fonts| Report {
        changes,
        fonts,
        lists_all: arguments.all,
    };
    match paths.map(|it| Package::is_at(it, &world.disk)) {
        [false, false] => Ok(report(diff::fonts(paths, options, world)?, None)),
        [true, true] => {
            let folders = Folders::open(paths, options, world)?;
            let outcome = with_progress(|on_file| folders.compare(on_file))?;
            let fonts = Some((outcome.changed_fonts, outcome.shared_fonts));
            Ok(report(outcome.changes, fonts))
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
