//! `fontware font`: from a document or a font's name to the font at fault, and from there to its
//! glyphs.

mod blocks;
mod questions;
mod report;
mod table;

use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

use doctor::diagnostic::{Coverage, Verdict};
use doctor::explain::document::{self, Entry, Findings};
use doctor::explain::name::Subject;
use doctor::trial;
use doctor::world::World;
use doctor::world::drivers::Driver;

use self::questions::Questions;
use self::report::Report;
use self::table::Table;
use super::json;
use super::terminal::{one_of, printable, refuse};
use super::verdict::deliver;

/// Find the fonts at fault in a document, or show why a font does not work, and what would mend it
#[derive(clap::Args)]
pub struct Arguments {
    /// A document's .pdf, .log, .fls, .dvi, .xdv or .tex file, or a font's name as TeX or its log
    /// has it
    #[arg(value_name = "FILE|FONT", required = true, value_hint = clap::ValueHint::FilePath)]
    subjects: Vec<OsString>,

    /// The program that is to draw the fonts [default: the one that the document shows, or pdftex]
    #[arg(short, long, value_parser = one_of(&Driver::ALL, Driver::into))]
    driver: Option<Driver>,

    /// Count a bitmap or any other Type 3 font as a fault
    #[arg(long)]
    outlines_only: bool,

    /// Also run the real TeX and driver on a page of one font, and let them decide
    #[arg(long = "try")]
    is_tried: bool,

    /// Print the report as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments, world: &World) -> ExitCode {
    let Questions {
        runs,
        mut fonts,
        troubles,
    } = Questions::of(&arguments.subjects, world);
    if let Some(font) = fonts.pop_if(|_| arguments.subjects.len() == 1) {
        let drivers = match (arguments.driver, &font) {
            (None, Subject::Family(_)) => vec![Driver::Xetex, Driver::Luatex],
            (driver, _) => vec![driver.unwrap_or(font.usual_driver())],
        };
        let reports = drivers
            .into_iter()
            .map(|it| one_font(&font, it, arguments, world));
        return match Result::<Vec<_>, _>::from_iter(reports) {
            Ok(reports) => {
                let verdict = reports.iter().map(Report::verdict).max();
                deliver("font", verdict.unwrap_or(Verdict::CannotTell), |out| {
                    report::write(&reports, arguments.json, out)
                })
            }
            Err(trouble) => refuse("font", &trouble),
        };
    } else if arguments.is_tried && troubles.is_empty() {
        return refuse("font", "--try takes the name of one font");
    }
    let table = |files, findings| Table {
        files,
        findings,
        wants_outlines: arguments.outlines_only,
    };
    let of_runs = runs
        .iter()
        .map(|run| table(run.files.clone(), document::examine(run, arguments.driver)));
    let named = (!fonts.is_empty())
        .then(|| table(Vec::new(), named_fonts(&fonts, arguments.driver, world)));
    let tables = Vec::from_iter(of_runs.chain(named));
    let verdict = tables.iter().map(Table::verdict).max();
    let status = deliver("font", verdict.unwrap_or(Verdict::CannotTell), |out| {
        write_tables(&tables, arguments, out)
    });
    troubles
        .iter()
        .fold(status, |_, trouble| refuse("font", trouble))
}

fn one_font(
    subject: &Subject,
    driver: Driver,
    arguments: &Arguments,
    world: &World,
) -> Result<Report, String> {
    let tried = match (subject.request(), subject) {
        _ if !arguments.is_tried => None,
        (None, Subject::Tfm(_)) => return Err("--try takes a font's name, and not its path".into()),
        (None, _) => return Err("--try takes only a shape that leads to a font".into()),
        (request, _) => request,
    };
    let trial = tried.map(|it| trial::run(it, driver, world)).transpose();
    Ok(Report {
        trial: trial.map_err(|error| format!("the font cannot be tried: {error}"))?,
        diagnosis: subject.diagnose(world, driver),
        driver,
        wants_outlines: arguments.outlines_only,
    })
}

fn named_fonts(fonts: &[Subject], driver: Option<Driver>, world: &World) -> Findings {
    let diagnose = |font: &Subject| font.diagnose(world, driver.unwrap_or(font.usual_driver()));
    let diagnoses = Vec::from_iter(fonts.iter().map(diagnose));
    let mut coverage = Coverage::of(diagnoses.len());
    diagnoses
        .iter()
        .for_each(|it| it.chain.add_doubts(&mut coverage));
    let mut fonts = Vec::from_iter(diagnoses.into_iter().map(Entry::of));
    fonts.sort_by_key(|font| font.state);
    Findings {
        driver: driver.unwrap_or(Driver::Pdftex),
        fonts,
        is_embedded: false,
        notes: Vec::new(),
        coverage,
    }
}

/// There is one for each document, and one for all the named fonts.
fn write_tables(tables: &[Table], arguments: &Arguments, out: &mut dyn Write) -> io::Result<()> {
    let with_heading = |table: &Table| match table.files.first().filter(|_| tables.len() > 1) {
        Some(file) => format!("{}:\n{}", printable(file), table.to_text()),
        None => table.to_text(),
    };
    match tables {
        [only] if arguments.json && arguments.subjects.len() == 1 => {
            json::write(&only.to_json(), out)
        }
        [_, ..] if arguments.json => {
            json::write(&Vec::from_iter(tables.iter().map(Table::to_json)), out)
        }
        _ => out.write_all(
            Vec::from_iter(tables.iter().map(with_heading))
                .join("\n")
                .as_bytes(),
        ),
    }
}
