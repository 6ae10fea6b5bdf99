//! `fontware font`: from a document or a font's name to the font at fault, and from there to its
//! glyphs.

mod questions;
mod report;
mod table;

use std::cell::LazyCell;
use std::ffi::OsString;
use std::process::ExitCode;

use serde_json::Value;

use super::terminal::{conclude, fail, one_of, printable};
use crate::cli::invocation::is_strict;
use crate::explain::document::{self, Entry, Findings};
use crate::explain::font::Adviser;
use crate::explain::name::Subject;
use crate::os::OsBytes;
use crate::texmf::chain::{Driver, Setup};
use crate::texmf::trial;
use questions::Questions;
use report::Report;
use table::Table;

const USUAL_DRIVER: Driver = Driver::Pdftex;

/// Find the fonts at fault in a document, or show why a font does not work, and what would mend it
#[derive(clap::Args)]
pub struct Arguments {
    /// A document's .pdf, .log, .fls, .dvi, .xdv or .tex file, or a font's name as TeX or its log
    /// has it
    #[arg(value_name = "FILE|FONT", required = true, value_hint = clap::ValueHint::FilePath)]
    subjects: Vec<OsString>,

    /// The program that is to draw the fonts [default: the one that the document shows, or pdftex]
    #[arg(short, long, value_parser = one_of(&Driver::ALL, Driver::name))]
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

/// What is to be printed, and whether it is good news.
type Answer = (String, bool);

pub fn run(arguments: &Arguments) -> ExitCode {
    let mut questions = Questions::of(&arguments.subjects, arguments.driver, is_strict());
    let mut troubles = std::mem::take(&mut questions.troubles);
    let is_alone = arguments.subjects.len() == 1;
    let answer = match questions.fonts.pop_if(|_| is_alone) {
        Some(font) => one_font(font, arguments),
        None if arguments.is_tried && troubles.is_empty() => {
            Err("--try takes the name of one font".into())
        }
        None => Ok(tables(questions, arguments)),
    };
    let (text, is_good) = answer.unwrap_or_else(|trouble| {
        troubles.push(trouble);
        Answer::default()
    });
    let status = conclude("font", &text, is_good);
    troubles
        .iter()
        .for_each(|trouble| _ = fail("font", trouble));
    if troubles.is_empty() {
        status
    } else {
        ExitCode::from(2)
    }
}

fn one_font(subject: Subject, arguments: &Arguments) -> Result<Answer, String> {
    let driver = arguments.driver.unwrap_or(USUAL_DRIVER);
    let (diagnosis, driver, trial) = match subject {
        Subject::Settled(..) if arguments.is_tried => {
            return Err("--try takes only a font that has a TFM file".into());
        }
        Subject::Settled(diagnosis, own) => (*diagnosis, own.unwrap_or(driver), None),
        Subject::Tfm(font) if arguments.is_tried && !font.files.is_empty() => {
            return Err("--try takes a font's name, and not its path".into());
        }
        Subject::Tfm(font) => {
            let setup = font.setup(driver, is_strict());
            // A trial may make fonts, so it comes second.
            let diagnosis = font.diagnose(&Adviser::new(&setup, is_strict()), driver);
            let trial = arguments
                .is_tried
                .then(|| trial::run(&font.usage(), &setup));
            let trial = trial
                .transpose()
                .map_err(|error| format!("the font cannot be tried: {error}"))?;
            (diagnosis, driver, trial)
        }
    };
    let report = Report {
        diagnosis,
        driver,
        trial,
        wants_outlines: arguments.outlines_only,
    };
    let text = if arguments.json {
        report.to_json()
    } else {
        report.to_text()
    };
    Ok((text, report.works()))
}

/// One for each document, and one for all the named fonts.
fn tables(Questions { runs, fonts, .. }: Questions, arguments: &Arguments) -> Answer {
    let table = |files, findings| Table {
        files,
        findings,
        wants_outlines: arguments.outlines_only,
    };
    let of_run = |run: &document::Run| {
        table(
            run.files.clone(),
            document::examine(run, arguments.driver, is_strict()),
        )
    };
    let named = (!fonts.is_empty()).then(|| {
        table(
            Vec::new(),
            named_fonts(fonts, arguments.driver.unwrap_or(USUAL_DRIVER)),
        )
    });
    let tables: Vec<_> = runs.iter().map(of_run).chain(named).collect();
    let with_heading = |table: &Table| match table.files.first() {
        Some(file) => format!(
            "{}:\n{}",
            printable(file.as_os_str().as_bytes()),
            table.to_text()
        ),
        None => table.to_text(),
    };
    let text = match &tables[..] {
        [] => String::new(),
        [only] if arguments.json && arguments.subjects.len() == 1 => {
            format!("{:#}\n", only.to_json())
        }
        all if arguments.json => {
            format!("{:#}\n", all.iter().map(Table::to_json).collect::<Value>())
        }
        [only] => only.to_text(),
        all => all.iter().map(with_heading).collect::<Vec<_>>().join("\n"),
    };
    (text, tables.iter().all(Table::is_good))
}

fn named_fonts(fonts: Vec<Subject>, driver: Driver) -> Findings {
    let setup = LazyCell::new(|| Setup::new(driver, is_strict()));
    let adviser = LazyCell::new(|| Adviser::new(&setup, is_strict()));
    let diagnose = |subject| match subject {
        Subject::Settled(diagnosis, _) => *diagnosis,
        Subject::Tfm(font) if font.files.is_empty() => font.diagnose(&adviser, driver),
        Subject::Tfm(font) => font.diagnose(
            &Adviser::new(&font.setup(driver, is_strict()), is_strict()),
            driver,
        ),
    };
    let mut fonts: Vec<_> = fonts.into_iter().map(diagnose).map(Entry::of).collect();
    fonts.sort_by_key(|font| font.state);
    Findings {
        driver,
        fonts,
        is_embedded: false,
        notes: Vec::new(),
    }
}
