//! A lookup, as `kpsewhich` would be asked for it.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use kpse::internals::SYNTAX;
use kpse::{Builder, Format, Kpse, Options};

use crate::explain::advice::Advice;
use crate::os::OsBytes;
use crate::os::shell::{command_line, last_argument};
use crate::texmf::chain::split_resolution;
use crate::texmf::on_demand;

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
    pub is_strict: bool,
}

/// A change to the environment: a new value for a variable, or none.
pub type Change = (OsString, Option<OsString>);

impl Question {
    pub const USUAL_PROGRAM: &str = "kpsewhich";
    pub const USUAL_DPI: u32 = 600;

    pub fn new(name: &OsStr) -> Self {
        Self {
            name: name.into(),
            format: None,
            progname: Self::USUAL_PROGRAM.into(),
            engine: None,
            dpi: Self::USUAL_DPI,
            mode: None,
            must_exist: false,
            is_strict: false,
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

    /// A searcher for this question, as it would be after `changes`.
    pub fn builder(&self, changes: &[Change]) -> Builder {
        let kept = std::env::vars_os()
            .filter(|(name, _)| changes.iter().all(|(changed, _)| changed != name));
        let new = changes
            .iter()
            .filter_map(|(name, value)| Some((name.clone(), value.clone()?)));
        let builder = on_demand::without_scripts(Kpse::builder(&self.progname))
            .environment(kept.chain(new))
            .driver(
                self.progname.to_ascii_uppercase(),
                self.dpi,
                self.mode.as_deref(),
            )
            .strict(self.is_strict);
        self.engine
            .iter()
            .fold(builder, |builder, engine| builder.var("engine", engine))
    }

    /// What `kpsewhich` does with the name. A bitmap font has one match at most.
    pub fn look_up(&self, kpse: &Kpse, all: bool) -> kpse::Result<Vec<PathBuf>> {
        if self.format().is_bitmap_font() {
            let (font, dpi) = self.font_and_dpi();
            return Ok(kpse
                .find_glyph(font, dpi, self.format())?
                .into_iter()
                .map(|glyph| glyph.path)
                .collect());
        }
        kpse.find_with(
            &self.name,
            self.format(),
            Options::default().all(all).must_exist(self.must_exist),
        )
    }

    pub fn answer_from(&self, kpse: &Kpse) -> Option<PathBuf> {
        self.look_up(kpse, false).ok()?.pop()
    }

    /// Tries the lookup as it would go after `changes`.
    pub fn answer_after(&self, changes: &[Change]) -> Option<PathBuf> {
        self.answer_from(&self.builder(changes).build())
    }

    /// They mean the same to `kpsewhich` and to `fontware why`.
    pub fn arguments(&self) -> Vec<OsString> {
        let format = self
            .format
            .filter(|&format| format != Self::new(&self.name).format());
        let options = [
            ("--format", format.map(|format| format.name().into())),
            (
                "--progname",
                Some(self.progname.clone()).filter(|name| name != Self::USUAL_PROGRAM),
            ),
            ("--engine", self.engine.clone()),
            (
                "--dpi",
                (self.dpi != Self::USUAL_DPI).then(|| self.dpi.to_string().into()),
            ),
            ("--mode", self.mode.clone()),
        ];
        let options = options
            .into_iter()
            .filter_map(|(option, value)| Some([option.into(), value?]))
            .flatten();
        options
            .chain(self.must_exist.then(|| "--must-exist".into()))
            .chain(last_argument(&self.name))
            .collect()
    }

    /// Makes this question the remedy.
    pub fn offer(&self, advice: Advice) -> Advice {
        let arguments = self.arguments();
        let advice = advice.run(command_line("fontware why", &arguments));
        Advice {
            arguments: Some(arguments),
            ..advice
        }
    }

    /// The font and the resolution that a name like `cmr10.600pk` asks for.
    pub fn font_and_dpi(&self) -> (&OsStr, u32) {
        let (font, dpi) = split_resolution(&self.name);
        (font, dpi.unwrap_or(self.dpi))
    }
}
