//! A lookup, as `kpsewhich` would be asked for it.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use kpse::internals::{SYNTAX, split_resolution};
use kpse::{Format, Kpse, Options};
use os::OsBytes;

use super::machine::Machine;
use super::searcher::Program;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    pub name: OsString,
    /// `None` leaves it to the name.
    pub format: Option<Format>,
    pub progname: OsString,
    pub engine: Option<OsString>,
    pub dpi: u32,
    pub mode: Option<OsString>,
    pub must_exist: bool,
}

impl Question {
    pub const USUAL_PROGRAM: &str = "kpsewhich";
    pub const USUAL_DPI: u32 = 600;

    pub fn new(name: impl Into<OsString>) -> Self {
        Self {
            name: name.into(),
            format: None,
            progname: Self::USUAL_PROGRAM.into(),
            engine: None,
            dpi: Self::USUAL_DPI,
            mode: None,
            must_exist: false,
        }
    }

    pub fn in_format(self, format: Format) -> Self {
        Self {
            format: Some(format),
            ..self
        }
    }

    pub fn by(self, program: impl Into<OsString>) -> Self {
        Self {
            progname: program.into(),
            ..self
        }
    }

    pub fn format(&self) -> Format {
        self.format
            .or_else(|| Format::guess(&self.name))
            .unwrap_or(Format::Tex)
    }

    /// Whether the name says where it is, so that no search path applies.
    pub fn is_explicit(&self) -> bool {
        SYNTAX.is_explicit(self.name.as_bytes())
    }

    /// The program that asks it.
    pub fn program(&self) -> Program {
        Program {
            variables: Vec::from_iter(self.engine.clone().map(|engine| ("engine", engine))),
            device: Some((self.dpi, self.mode.clone())),
            ..Program::named(&self.progname)
        }
    }

    /// What `kpsewhich` does with the name. A bitmap font has one match at most.
    pub fn look_up(&self, kpse: &Kpse, all: bool) -> kpse::Result<Vec<PathBuf>> {
        if self.format().is_bitmap_font() {
            let (font, dpi) = self.font_and_dpi();
            let glyph = kpse.find_glyph(font, dpi, self.format())?;
            return Ok(Vec::from_iter(glyph.map(|glyph| glyph.path)));
        }
        let options = Options::default().all(all).must_exist(self.must_exist);
        kpse.find_with(&self.name, self.format(), options)
    }

    pub fn answer_from(&self, kpse: &Kpse) -> Option<PathBuf> {
        self.look_up(kpse, false).ok()?.pop()
    }

    pub fn answer(&self, machine: &Machine) -> Option<PathBuf> {
        self.answer_from(&machine.searcher(self.program()))
    }

    /// The font and the resolution that a name like `cmr10.600pk` asks for.
    pub fn font_and_dpi(&self) -> (&OsStr, u32) {
        let (font, dpi) = split_resolution(&self.name);
        (font, dpi.unwrap_or(self.dpi))
    }
}
