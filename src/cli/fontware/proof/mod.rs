//! `fontware proof`: a font's proof sheets as a PDF file.

mod selection;
mod target;

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::builder::{OsStringValueParser, TypedValueParser};
use selection::Selection;
use target::Target;

use crate::cli::console::{strerror, write_stderr};
use crate::cli::names::{base_name, with_suffix};
use crate::os::input;
use crate::proof::pdf::{self, Specimen};

/// Draw each character of a GF or PK font on a page of a PDF file
#[derive(clap::Args)]
pub struct Arguments {
    /// A GF or PK file. The suffix .2602gf may be left out
    #[arg(value_name = "FONT", value_hint = clap::ValueHint::FilePath)]
    font: PathBuf,

    /// Write FILE, or standard output for - [default: FONT's stem with .pdf, in the current directory]
    #[arg(short, long, value_name = "FILE", value_hint = clap::ValueHint::FilePath, value_parser = OsStringValueParser::new().try_map(Target::parse))]
    output: Option<Target>,

    /// Draw only these: letters, codes and ranges, as in a-f,48-57,0x7b,XYZ
    #[arg(short, long, value_name = "LIST")]
    chars: Vec<Selection>,
}

/// What went wrong with which file.
struct Failure(PathBuf, String);

impl Failure {
    fn of(path: &Path) -> impl Fn(io::Error) -> Self {
        |error| Self(path.to_owned(), strerror(&error))
    }
}

pub fn run(arguments: &Arguments) -> ExitCode {
    match make_proof(arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(Failure(path, reason)) => {
            tell(&path, &reason);
            ExitCode::FAILURE
        }
    }
}

fn make_proof(arguments: &Arguments) -> Result<(), Failure> {
    let path = &located(&arguments.font);
    let about_font = |reason: &dyn ToString| Failure(path.clone(), reason.to_string());
    let (bytes, id) = File::open(path)
        .and_then(input::read)
        .map_err(Failure::of(path))?;
    let font = Specimen::read(&bytes).map_err(|error| about_font(&error))?;

    let ranges: Vec<_> = arguments.chars.iter().flat_map(|list| &list.0).collect();
    let is_wanted = |code| ranges.is_empty() || ranges.iter().any(|range| range.contains(&code));
    let name = base_name(path.as_os_str());
    let proof =
        pdf::draw(&font, &name.to_string_lossy(), is_wanted).map_err(|error| about_font(&error))?;
    for range in ranges
        .iter()
        .filter(|range| !font.codes().any(|code| range.contains(&code)))
    {
        match (range.start(), range.end()) {
            (code, last) if code == last => {
                tell(path, &format!("No character has the code {code}"))
            }
            (first, last) => tell(
                path,
                &format!("No character has a code from {first} to {last}"),
            ),
        }
    }
    if proof.pages == 0 {
        return Err(about_font(&"There is no character to draw"));
    }

    let target = arguments
        .output
        .clone()
        .unwrap_or_else(|| Target::File(with_suffix(name, "pdf")));
    target
        .save(&proof.bytes, &[id])
        .map_err(Failure::of(target.name()))?;
    if io::stderr().is_terminal() {
        let plural = if proof.pages == 1 { "" } else { "s" };
        tell(
            target.name(),
            &format!("{} page{plural} written", proof.pages),
        );
    }
    Ok(())
}

/// `NAME.2602gf` if that exists and `NAME` is no file.
fn located(name: &Path) -> PathBuf {
    let proof = name.with_added_extension("2602gf");
    if !name.is_file() && proof.exists() {
        proof
    } else {
        name.to_owned()
    }
}

fn tell(path: &Path, message: &str) {
    let name = path.to_string_lossy();
    write_stderr(format!("fontware proof: {}: {message}\n", name.escape_debug()).as_bytes());
}
