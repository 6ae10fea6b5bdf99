//! The metrics of the package's fonts, and of the installed ones that it relies on.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use fonts::font::{self, widths_differ};
use kpse::Format;
use rayon::prelude::*;

use super::staging::Staging;
use crate::check::vf_metrics::Widths;
use crate::read::FileKind;

/// In ems, a difference in one width that a reader sees.
pub const GROSS: f64 = 0.1;

/// What the checks need of a sound TFM file.
pub struct Metrics {
    pub file: PathBuf,
    /// Without its ligatures and kerns.
    pub font: font::Font,
    /// The characters whose box is not empty. The others stand for spaces and boundaries.
    pub visible: Vec<u32>,
}

impl Metrics {
    pub fn widths(&self) -> Widths<'_> {
        Widths::Plain(Cow::Borrowed(self.font.records()))
    }

    /// Such a font has the parameters of symbols or of extensions, or no space between words.
    pub fn is_for_math(&self) -> bool {
        let (scheme, parameters) = (
            self.font.coding_scheme().to_ascii_lowercase(),
            self.font.parameters(),
        );
        // Latin Modern's text fonts have "RMATH" there, so only the whole word counts.
        scheme
            .split(|&byte| byte == b' ')
            .any(|word| word == b"math")
            || matches!(parameters.len(), 13 | 22)
            || parameters.get(1).is_some_and(|space| space.0 == 0)
    }

    /// Whether a glyph of this width suits the character. A math font may leave a part of the
    /// width to the italic correction.
    pub fn suits(&self, code: u32, width: f64) -> bool {
        let glyph = u8::try_from(code).ok().and_then(|it| self.font.glyph(it));
        glyph.is_some_and(|it| {
            let (own, correction) = (it.width.to_f64(), it.italic_correction.to_f64());
            !widths_differ(own, width) || !widths_differ(own + correction, width)
        })
    }

    /// otftotfm gives the dotless j that it makes a TFM file with some other glyph's width. That
    /// does no harm, as only virtual fonts use it, and they have the right one.
    pub fn has_idle_widths(&self) -> bool {
        self.file.to_string_lossy().ends_with("--lcdfj.tfm")
    }
}

#[derive(Clone)]
pub enum Font {
    Sound(Arc<Metrics>),
    /// It is damaged, which the plain check tells, or it is Japanese, Omega's, or made on demand.
    Opaque,
    Missing,
}

pub struct Fonts<'a> {
    staging: &'a Staging<'a>,
    known: Mutex<HashMap<OsString, Font>>,
}

impl<'a> Fonts<'a> {
    pub fn read(staging: &'a Staging, on_file: &(dyn Fn() + Sync)) -> Self {
        let members = Vec::from_iter(staging.own(&[FileKind::Tfm]));
        let read = members.par_iter().inspect(|_| on_file()).map(|member| {
            let font = load(staging, &staging.package.path_of(member));
            (member.stem().into(), font.unwrap_or(Font::Opaque))
        });
        // Of two with one name, the first counts.
        let known = Mutex::new(read.collect::<Vec<_>>().into_iter().rev().collect());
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

fn load(staging: &Staging, file: &Path) -> Option<Font> {
    let contents = &staging.world.contents;
    let bytes = contents.read_font(file).ok()?;
    let (None, Some(Widths::Plain(records))) =
        (contents.refusal(file, &bytes), Widths::parse(&bytes))
    else {
        return None;
    };
    let mut records = records.into_owned();
    // The lig/kern program is most of a file, and thousands of fonts are held at once.
    (records.steps, records.kerns) = Default::default();
    let font = font::Font::of_loaded(records);
    let is_visible = |&code: &u8| {
        font.glyph(code)
            .is_some_and(|it| it.width.0 != 0 && it.height.0 + it.depth.0 > 0)
    };
    Some(Font::Sound(Arc::new(Metrics {
        file: file.into(),
        visible: (0..=255).filter(is_visible).map(u32::from).collect(),
        font,
    })))
}

/// Whether differences in width, in ems, are those of a wrong font: most of the characters that were
/// `compared` differ clearly or, outside mathematics, one differs grossly.
pub fn are_glaring(
    differences: impl Iterator<Item = f64> + Clone,
    compared: usize,
    is_for_math: bool,
) -> bool {
    let beyond = |limit| differences.clone().filter(|it| it.abs() > limit).count();
    2 * beyond(0.03) > compared || !is_for_math && beyond(GROSS) > 0
}
