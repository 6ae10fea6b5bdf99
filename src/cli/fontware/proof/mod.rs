//! `fontware proof`: a font's proof sheets as a PDF file.

mod selection;
mod target;

use std::fs::File;
use std::io::{self, IsTerminal};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::builder::{OsStringValueParser, TypedValueParser};
use doctor::proof::{self, DrawError, Proof, Specimen};
use doctor::table::{self, Chart, Wishes};
use doctor::words::counted;
use doctor::world::World;
use doctor::world::package::Trouble;
use os::input;
use os::{FileId, Status};
use selection::Selection;
use target::Target;

use super::terminal::printable;
use crate::cli::console::{strerror, write_stderr};
use crate::cli::names::{base_name, with_suffix};

/// Draw each character of a GF or PK font on a page of a PDF file, or any font as a table
#[derive(clap::Args)]
pub struct Arguments {
    /// A GF or PK file. The suffix .2602gf may be left out. With --table, also a font's name, or a
    /// TFM, VF, OpenType, TrueType or Type 1 file
    #[arg(value_name = "FONT", value_hint = clap::ValueHint::FilePath)]
    font: PathBuf,

    /// Write FILE, or standard output for - [default: FONT's stem with .pdf, in the current
    /// directory]
    #[arg(short, long, value_name = "FILE", value_hint = clap::ValueHint::FilePath, value_parser = OsStringValueParser::new().try_map(Target::parse))]
    output: Option<Target>,

    /// Draw only these: letters, codes and ranges, as in a-f,48-57,0x7b,XYZ
    #[arg(short, long, value_name = "LIST")]
    chars: Vec<Selection>,

    /// Show the whole font as a driver draws it, with its parameters and some text
    #[arg(long)]
    table: bool,

    /// The table's line of text
    #[arg(long, requires = "table", allow_hyphen_values = true)]
    text: Option<String>,
}

impl Arguments {
    fn ranges(&self) -> impl Iterator<Item = &RangeInclusive<i32>> {
        self.chars.iter().flat_map(|list| &list.0)
    }

    fn wants(&self, code: i32) -> bool {
        self.chars.is_empty() || self.ranges().any(|range| range.contains(&code))
    }

    /// Tells of each item of `--chars` that picks nothing.
    fn note_idle_items(&self, font: &Path, codes: &[i32]) {
        for range in self
            .ranges()
            .filter(|range| !codes.iter().any(|code| range.contains(code)))
        {
            match (range.start(), range.end()) {
                (code, last) if code == last => {
                    tell(font, &format!("No character has the code {code}"))
                }
                (first, last) => tell(
                    font,
                    &format!("No character has a code from {first} to {last}"),
                ),
            }
        }
    }
}

struct Drawn {
    proof: Proof,
    /// The name of its file, unless one is given.
    usual: PathBuf,
    /// The files that it must not replace.
    inputs: Vec<FileId>,
    /// Whether it has boxes and no glyph.
    is_bare: bool,
}

pub fn run(arguments: &Arguments, world: &World) -> ExitCode {
    let path = &located(&arguments.font);
    let drawn = match arguments.table {
        true => table(path, arguments, world),
        false => sheets(path, arguments),
    };
    match drawn.and_then(|drawn| save(&drawn, arguments).map(|()| drawn.is_bare)) {
        Ok(false) => ExitCode::SUCCESS,
        Ok(true) => ExitCode::FAILURE,
        Err(Trouble(path, reason)) => {
            tell(&path, &reason);
            ExitCode::FAILURE
        }
    }
}

fn sheets(path: &Path, arguments: &Arguments) -> Result<Drawn, Trouble> {
    let read = File::open(path).and_then(input::read);
    let (bytes, id) = read.map_err(|error| Trouble::new(path, strerror(&error)))?;
    let font = Specimen::read(&bytes).map_err(|error| match error {
        DrawError::UnknownFormat => {
            Trouble::new(path, format!("{error}; --table shows other fonts"))
        }
        _ => Trouble::new(path, error),
    })?;
    let name = base_name(path.as_os_str());
    let proof = proof::draw(&font, &name.to_string_lossy(), |code| arguments.wants(code));
    let proof = proof.map_err(|error| Trouble::new(path, error))?;
    arguments.note_idle_items(path, &Vec::from_iter(font.codes()));
    match proof.pages {
        0 => Err(Trouble::new(path, "There is no character to draw")),
        _ => Ok(Drawn {
            proof,
            usual: with_suffix(name, "pdf"),
            inputs: vec![id],
            is_bare: false,
        }),
    }
}

fn table(path: &Path, arguments: &Arguments, world: &World) -> Result<Drawn, Trouble> {
    let is_wanted = |code: u32| arguments.wants(code.cast_signed());
    let wishes = Wishes {
        text: arguments.text.as_deref(),
        selection: (!arguments.chars.is_empty()).then_some(&is_wanted),
    };
    let Chart {
        table,
        inputs,
        notes,
        is_bare,
    } = table::of(path, wishes, world)?;
    let codes = table
        .cells()
        .into_iter()
        .filter_map(|cell| cell.code.map(u32::cast_signed));
    arguments.note_idle_items(path, &Vec::from_iter(codes));
    notes.iter().for_each(|note| tell(path, note));
    let inputs = inputs
        .iter()
        .filter_map(|file| Some(Status::of(file.as_os_str().as_encoded_bytes()).ok()?.id()));
    let name = format!("{}.pdf", table.name);
    Ok(Drawn {
        proof: table.draw(),
        usual: name.into(),
        inputs: inputs.collect(),
        is_bare,
    })
}

fn save(drawn: &Drawn, arguments: &Arguments) -> Result<(), Trouble> {
    let (proof, usual) = (&drawn.proof, &drawn.usual);
    if arguments.output.is_none() && target::is_taken(usual) {
        let reason = "This is not a file that fontware proof wrote, so it stays as it is; \
                      name the output with -o";
        return Err(Trouble::new(usual, reason));
    }
    let target = arguments
        .output
        .clone()
        .unwrap_or(Target::File(usual.clone()));
    let saved = target.save(&proof.bytes, &drawn.inputs);
    saved.map_err(|error| Trouble::new(target.name(), strerror(&error)))?;
    if io::stderr().is_terminal() {
        let pages = counted(proof.pages, "page");
        tell(target.name(), &format!("{pages} written"));
    }
    Ok(())
}

/// `NAME.2602gf` if that exists and `NAME` is no file.
fn located(name: &Path) -> PathBuf {
    let proof = name.with_added_extension("2602gf");
    let is_meant = !name.is_file() && proof.exists();
    if is_meant { proof } else { name.to_owned() }
}

fn tell(path: &Path, message: &str) {
    let (name, message) = (path.to_string_lossy(), printable(message));
    write_stderr(format!("fontware proof: {}: {message}\n", name.escape_debug()).as_bytes());
}
