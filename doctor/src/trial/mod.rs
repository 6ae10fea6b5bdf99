//! Has the real TeX and driver set a page of a font.

mod page;
mod reading;
mod scratch;

use std::ffi::OsString;
use std::io;

use kpse::Format;
use os::errors::strerror;
use os::process::GHOSTSCRIPT;

pub use self::scratch::Scratch;
use crate::chain::{Request, Use};
use crate::world::contents::Metrics;
use crate::world::drivers::Driver;
use crate::world::{View, World};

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
    #[error("only XeTeX and LuaTeX load a font without a TFM file")]
    NeedsUnicodeEngine,
    #[error("{0}: {reason}", reason = strerror(.1))]
    System(&'static str, io::Error),
}

/// In two parts.
fn arguments(program: &str) -> [&'static str; 2] {
    const TEX: &str = "-ini -no-shell-escape -interaction=nonstopmode -halt-on-error ./page.tex";
    match program {
        "luatex" => ["-nosocket", TEX],
        "lualatex" => ["-nosocket", TEX.trim_start_matches("-ini")],
        "xetex" => ["-etex -no-pdf", TEX],
        "xdvipdfmx" => ["-z0 -o page.pdf", "page.xdv"],
        "dvipdfmx" => ["-z0 -o page.pdf", "page.dvi"],
        "dvips" => ["-q -R1 -o page.ps", "page.dvi"],
        GHOSTSCRIPT => [
            "-dSAFER -dBATCH -dNOPAUSE -dNONATIVEFONTMAP -sDEVICE=nullpage",
            "watch.ps page.ps",
        ],
        _ => ["", TEX],
    }
}

fn of_tfm_font(usage: Use, view: View) -> Result<Trial, Error> {
    let (driver, world) = (view.driver, view.world);
    let metrics = view
        .find_font(usage.name, Format::Tfm)
        .map(|file| world.contents.metrics(&file).metrics);
    if driver.takes_japanese_fonts && matches!(metrics, Some(Metrics::Japanese)) {
        return Err(Error::Japanese);
    }
    let source = page::source(&usage, driver).ok_or_else(|| Error::Name(usage.name.into()))?;
    set(&source, driver.pipeline, world)
}

/// The programs see the current directory, and their scripts may make fonts, which are not kept.
pub fn run(request: Request, driver: Driver, world: &World) -> Result<Trial, Error> {
    let (name, index) = match request {
        Request::Tfm(usage) => return of_tfm_font(usage, world.seen_by(driver)),
        _ if !driver.is_unicode => return Err(Error::NeedsUnicodeEngine),
        Request::Family(name) => (OsString::from(name), None),
        // The programs run elsewhere, and only their search paths lead back here.
        Request::File(name, index) if world.disk.is_file(name.as_ref()) => {
            let file = std::path::absolute(world.disk.at(name.as_ref()));
            (file.map_or(name.into(), Into::into), Some(index))
        }
        Request::File(name, index) => (name.into(), Some(index)),
    };
    let source = name
        .to_str()
        .and_then(|it| page::native_source(it, index, driver));
    // luaotfload, which finds such fonts for LuaTeX, is a part of LaTeX's format.
    let pipeline = if driver == Driver::Luatex {
        &["lualatex"]
    } else {
        driver.pipeline
    };
    set(&source.ok_or(Error::Name(name))?, pipeline, world)
}

fn set(source: &str, pipeline: &[&'static str], world: &World) -> Result<Trial, Error> {
    let file = |name| world.find_program(name).ok_or(Error::NoProgram(name));
    let located = |&name: &&'static str| file(name).map(|file| (name, file));
    let mut steps: Vec<_> = Result::from_iter(pipeline.iter().map(located))?;
    if pipeline.contains(&"dvips") {
        steps.extend(located(&GHOSTSCRIPT));
    }
    let files = [("page.tex", source), ("watch.ps", page::WATCH)];
    let mut scratch = Scratch::with(&files, world)
        .map_err(|error| Error::System("the scratch directory", error))?;
    // luaotfload's cache stays in the scratch directory too.
    scratch.variables.push(("TEXMFCACHE", "cache".into()));
    let mut programs = Vec::new();
    for (name, file) in steps {
        programs.push(name);
        let words = arguments(name).into_iter().flat_map(str::split_whitespace);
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
    let unembedded = |font: &str| format!("the font {font} is not embedded");
    let complaint = match (
        scratch.read("page.ps"),
        scratch.read("page.pdf").map(world.read_pdf),
    ) {
        (Some(page), _) => {
            reading::unembedded_in_postscript(&String::from_utf8_lossy(&page)).map(unembedded)
        }
        (_, Some(Ok(page))) => {
            let font = page.fonts.iter().find(|it| !it.is_embedded);
            font.and_then(|it| it.name.as_deref()).map(unembedded)
        }
        (_, Some(Err(error))) => Some(error.to_string()),
        (None, None) => Some("no page was written".into()),
    };
    Ok(Trial {
        programs,
        complaint,
    })
}
