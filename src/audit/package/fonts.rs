//! The metrics of the package's fonts, and of the installed ones that it relies on.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use kpse::Format;
use rayon::prelude::*;

use super::fault::Faults;
use super::scene::Scene;
use crate::audit::{Kind, Severity, metrics};
use crate::font::Loaded;
use crate::format::tfm::FixWord;

/// What the checks need of a sound TFM file.
pub struct Metrics {
    pub file: PathBuf,
    pub check_sum: u32,
    pub design_size: FixWord,
    widths: [Option<FixWord>; 256],
    /// The characters whose box is not empty. The others stand for spaces and boundaries.
    pub visible: Vec<u32>,
}

impl Metrics {
    /// otftotfm gives the dotless j that it makes a TFM file with some other glyph's width. That
    /// does no harm, as only virtual fonts use it, and they have the right one.
    pub fn has_idle_widths(&self) -> bool {
        self.file.to_string_lossy().ends_with("--lcdfj.tfm")
    }

    pub fn width(&self, code: u32) -> Option<f64> {
        self.widths.get(code as usize)?.map(FixWord::to_f64)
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
    scene: &'a Scene<'a>,
    known: Mutex<HashMap<OsString, Font>>,
}

impl<'a> Fonts<'a> {
    pub fn read(scene: &'a Scene, on_file: &(dyn Fn() + Sync), faults: &mut Faults) -> Self {
        let members = Vec::from_iter(scene.own(&["tfm"]));
        let read = members.par_iter().map(|member| {
            let file = scene.package.path_of(member);
            (load(scene, &file), file)
        });
        let mut known = HashMap::new();
        for (font, file) in read.inspect(|_| on_file()).collect::<Vec<_>>() {
            let font = font.inspect_err(|reason| faults.damaged(&file, reason));
            let name = file.file_stem().unwrap_or_default().into();
            known.entry(name).or_insert(font.unwrap_or(Font::Opaque));
        }
        let known = Mutex::new(known);
        Self { scene, known }
    }

    pub fn get(&self, name: &OsStr) -> Font {
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(font) = known().get(name) {
            return font.clone();
        }
        let font = match self.scene.find(name, Format::Tfm) {
            Some(file) => load(self.scene, &file).unwrap_or(Font::Opaque),
            None if self.scene.has_source(name) || self.scene.find(name, Format::Ofm).is_some() => {
                Font::Opaque
            }
            None => Font::Missing,
        };
        known().insert(name.into(), font.clone());
        font
    }
}

/// What only the converters mind is left to a plain `fontware check`.
fn load(scene: &Scene, file: &Path) -> Result<Font, String> {
    let bytes = scene.package.read_path(file)?;
    for finding in metrics::tfm(&bytes).0 {
        match finding.kind {
            Kind::OtherFormat => return Ok(Font::Opaque),
            kind if kind == Kind::TfmLigatureLoop || kind.severity() == Severity::Refused => {
                return Err(finding.detail);
            }
            _ => {}
        }
    }
    let Some(Loaded {
        font,
        japanese: None,
    }) = Loaded::unjudged(&bytes).ok()
    else {
        return Ok(Font::Opaque);
    };
    let is_visible = |&code: &u8| {
        font.glyph(code)
            .is_some_and(|it| it.width.0 != 0 && it.height.0 + it.depth.0 > 0)
    };
    Ok(Font::Sound(Arc::new(Metrics {
        file: file.into(),
        check_sum: font.check_sum(),
        design_size: font.design_size(),
        widths: std::array::from_fn(|code| Some(font.glyph(code as u8)?.width)),
        visible: (0..=255).filter(is_visible).map(u32::from).collect(),
    })))
}
