//! The metrics of the package's fonts, and of the installed ones that it relies on.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use fonts::font::Loaded;
use kpse::Format;
use rayon::prelude::*;

use super::mistakes::Mistakes;
use super::staging::Staging;
use crate::check::metrics;
use crate::check::vf_metrics::Widths;
use crate::diagnostic::{Code, Severity};
use crate::read::FileKind;

/// What the checks need of a sound TFM file.
pub struct Metrics {
    pub file: PathBuf,
    pub widths: Widths,
    /// The characters whose box is not empty. The others stand for spaces and boundaries.
    pub visible: Vec<u32>,
}

impl Metrics {
    /// otftotfm gives the dotless j that it makes a TFM file with some other glyph's width. That
    /// does no harm, as only virtual fonts use it, and they have the right one.
    pub fn has_idle_widths(&self) -> bool {
        self.file.to_string_lossy().ends_with("--lcdfj.tfm")
    }
}

#[derive(Clone)]
pub enum Font {
    Sound(Arc<Metrics>),
    /// It is damaged, which has been said, or it is Japanese, Omega's, or made on demand.
    Opaque,
    Missing,
}

pub struct Fonts<'a> {
    staging: &'a Staging<'a>,
    known: Mutex<HashMap<OsString, Font>>,
}

impl<'a> Fonts<'a> {
    pub fn read(
        staging: &'a Staging,
        on_file: &(dyn Fn() + Sync),
        mistakes: &mut Mistakes,
    ) -> Self {
        let members = Vec::from_iter(staging.own(&[FileKind::Tfm]));
        let read = members.par_iter().map(|member| {
            let file = staging.package.path_of(member);
            (load(staging, &file), file)
        });
        let mut known = HashMap::new();
        for (font, file) in read.inspect(|_| on_file()).collect::<Vec<_>>() {
            let font = font.inspect_err(|reason| mistakes.damaged(&file, reason));
            let name = file.file_stem().unwrap_or_default().into();
            known.entry(name).or_insert(font.unwrap_or(Font::Opaque));
        }
        let known = Mutex::new(known);
        Self { staging, known }
    }

    pub fn get(&self, name: &OsStr) -> Font {
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(font) = known().get(name) {
            return font.clone();
        }
        let font = match self.staging.pdftex().find_font(name, Format::Tfm) {
            Some(file) => load(self.staging, &file).unwrap_or(Font::Opaque),
            None if self.staging.has_source(name)
                || self.staging.pdftex().find_font(name, Format::Ofm).is_some() =>
            {
                Font::Opaque
            }
            None => Font::Missing,
        };
        known().insert(name.into(), font.clone());
        font
    }
}

/// The error is what keeps TeX from using the file.
fn load(staging: &Staging, file: &Path) -> Result<Font, String> {
    let bytes = staging.world.contents.read_font(file)?;
    for finding in metrics::tfm(&bytes).0 {
        match finding.code {
            Code::OtherFormat => return Ok(Font::Opaque),
            kind if kind == Code::TfmLigatureLoop || kind.severity() == Severity::Refused => {
                return Err(finding.whole_cause());
            }
            _ => {}
        }
    }
    let (Ok(Loaded { font, .. }), Some(widths @ Widths::Plain(_))) =
        (Loaded::unjudged(&bytes), Widths::parse(&bytes))
    else {
        return Ok(Font::Opaque);
    };
    let is_visible = |&code: &u8| {
        font.glyph(code)
            .is_some_and(|it| it.width.0 != 0 && it.height.0 + it.depth.0 > 0)
    };
    Ok(Font::Sound(Arc::new(Metrics {
        file: file.into(),
        widths,
        visible: (0..=255).filter(is_visible).map(u32::from).collect(),
    })))
}
