//! Has the real TeX and driver set a page of a font. Nothing else in this layer runs a program.

mod page;
mod reading;
mod scratch;

use std::ffi::OsString;
use std::io;
use std::path::PathBuf;

use kpse::Format;

use super::chain::{Driver, Setup, Use, file_name};
use super::disk;
use crate::format::tfm::Relative;
use crate::os::errors::strerror;
use crate::os::process::{GHOSTSCRIPT, find_program};
pub use scratch::Scratch;

/// What the programs made of the font.
pub struct Trial {
    /// Those that were run, in order. If the font fails, it does so in the last.
    pub programs: Vec<&'static str>,
    /// Their first complaint, or `None` if the font works.
    pub complaint: Option<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{0} is not on PATH")]
    NoProgram(&'static str),
    #[error("TeX cannot be given the name {0:?}")]
    Name(OsString),
    #[error("it is a Japanese font, whose character codes depend on the engine")]
    Japanese,
    #[error("{0}: {reason}", reason = strerror(.1))]
    System(&'static str, io::Error),
}

const TEX: &str = "-ini -no-shell-escape -interaction=nonstopmode -halt-on-error ./page.tex";
const PDF: &str = "-z0 -V4 -o page.pdf";

/// Each program, with its arguments in two parts.
fn steps(driver: Driver) -> Vec<(&'static str, [&'static str; 2])> {
    let ghostscript = "-dSAFER -dBATCH -dNOPAUSE -dNONATIVEFONTMAP -sDEVICE=nullpage";
    let interpreter =
        find_program(GHOSTSCRIPT).map(|_| (GHOSTSCRIPT, [ghostscript, "watch.ps page.ps"]));
    match driver {
        Driver::Pdftex => vec![("pdftex", ["", TEX])],
        Driver::Luatex => vec![("luatex", ["-nosocket", TEX])],
        Driver::Xetex => vec![
            ("xetex", ["-no-pdf", TEX]),
            ("xdvipdfmx", [PDF, "page.xdv"]),
        ],
        Driver::Dvipdfmx => vec![("tex", ["", TEX]), ("dvipdfmx", [PDF, "page.dvi"])],
        Driver::Dvips => {
            let drawing = [
                ("tex", ["", TEX]),
                ("dvips", ["-q -R1 -o page.ps", "page.dvi"]),
            ];
            drawing.into_iter().chain(interpreter).collect()
        }
    }
}

/// The programs see the current directory, and their scripts may make fonts, which are not kept.
pub fn run(usage: &Use, setup: &Setup) -> Result<Trial, Error> {
    let driver = setup.driver;
    let metrics = setup.find(&file_name(usage.name, "tfm"), Format::Tfm);
    let is_japanese = |file: PathBuf| {
        disk::read(&file).is_ok_and(|bytes| Relative::of(&bytes) == Some(Relative::Japanese))
    };
    if driver.takes_japanese_fonts() && metrics.is_some_and(is_japanese) {
        return Err(Error::Japanese);
    }
    let source = page::source(usage, driver).ok_or_else(|| Error::Name(usage.name.into()))?;
    let located = |(name, arguments)| {
        Ok((
            name,
            find_program(name).ok_or(Error::NoProgram(name))?,
            arguments,
        ))
    };
    let steps = steps(driver)
        .into_iter()
        .map(located)
        .collect::<Result<Vec<_>, _>>()?;
    let files = [("page.tex", source.as_str()), ("watch.ps", page::WATCH)];
    let scratch =
        Scratch::with(&files).map_err(|error| Error::System("the scratch directory", error))?;
    let mut programs = Vec::new();
    for (name, file, arguments) in steps {
        programs.push(name);
        let words = arguments.iter().flat_map(|part| part.split_whitespace());
        let ending = scratch
            .run(&file, words)
            .map_err(|error| Error::System(name, error))?;
        if let complaint @ Some(_) = reading::complaint(&ending) {
            return Ok(Trial {
                programs,
                complaint,
            });
        }
    }
    let complaint = match scratch.read(if driver == Driver::Dvips {
        "page.ps"
    } else {
        "page.pdf"
    }) {
        Some(output) => reading::unembedded(&output),
        None => Some("no page was written".into()),
    };
    Ok(Trial {
        programs,
        complaint,
    })
}
