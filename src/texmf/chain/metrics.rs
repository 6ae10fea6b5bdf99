//! The first link of every font: its TFM file.

use std::ffi::OsStr;
use std::sync::Arc;

use kpse::Format;

use super::driver::Driver;
use super::link::{Link, LinkKind};
use super::problem::Problem;
use super::site::{Site, file_name};
use crate::format::jfm::{Direction, Jfm};
use crate::format::map::Reader;
use crate::format::tfm::{Relative, Tfm};
use crate::metrics::decompile;
use crate::texmf::disk;

/// What a chain needs to know of a font's metrics.
#[derive(Clone)]
pub enum Metrics {
    Plain {
        /// For each code up to the font's last, whether it exists. Before the first, `None`.
        exists: Arc<[Option<bool>]>,
        /// In points.
        design_size: f64,
    },
    /// A JFM file has every character.
    Japanese,
    Omega,
    /// They are missing, damaged, or still to be made.
    Unknown,
}

#[derive(Clone)]
pub struct MetricFile {
    metrics: Metrics,
    /// Why TeX does not load it.
    refusal: Option<String>,
    /// What is left of a file that is cut off after its widths. dvips's `tfmload` reads no further.
    remnant: Option<Metrics>,
}

impl MetricFile {
    pub fn read(bytes: Result<Arc<[u8]>, String>, is_trusted: bool) -> Self {
        let bytes = match bytes.and_then(disk::not_empty) {
            Ok(bytes) => bytes,
            Err(reason) => {
                return Self {
                    metrics: Metrics::Unknown,
                    refusal: Some(reason),
                    remnant: None,
                };
            }
        };
        let metrics = Metrics::parse(&bytes).unwrap_or(Metrics::Unknown);
        let is_judged = match metrics {
            Metrics::Omega => false,
            Metrics::Unknown => true,
            _ => !is_trusted,
        };
        let refusal = is_judged.then(|| decompile::refusal(&bytes)).flatten();
        Self {
            remnant: Metrics::up_to_widths(&bytes),
            metrics,
            refusal: refusal.map(|fault| format!("TeX refuses it: {fault}")),
        }
    }
}

/// Which program reads a font's metrics.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Loader {
    Tex,
    /// dvips and dvipdfmx take only the dimensions, and overlook faults elsewhere.
    DviDriver,
}

impl Metrics {
    pub fn follow(site: &Site, font: &OsStr, loader: Loader) -> (Link, Self) {
        let (name, driver) = (file_name(font, "tfm"), site.driver());
        let has_omega = loader == Loader::DviDriver || driver == Driver::Luatex;
        let link = Link::new(
            LinkKind::Tfm,
            &name,
            site.find_font(font, Format::Tfm, has_omega),
        );
        let Some(file) = &link.file else {
            let made = site.made_by("mktextfm", font, Link::new(LinkKind::Tfm, &name, None));
            return (
                made.unwrap_or(link.with(Problem::Missing(Format::Tfm))),
                Self::Unknown,
            );
        };
        let MetricFile {
            metrics,
            refusal,
            remnant,
        } = site.setup.cache.metrics(file);
        let is_tex = loader == Loader::Tex;
        if let Some(remnant) = remnant.filter(|_| !is_tex && driver == Driver::Dvips) {
            return (link, remnant);
        }
        let problem = match (&metrics, refusal) {
            (Self::Omega, _) if is_tex && driver != Driver::Luatex => {
                Problem::Unsupported("Omega's font metrics")
            }
            (Self::Japanese, _) if is_tex && !driver.takes_japanese_fonts() => Problem::Japanese,
            (_, Some(reason)) if is_tex || matches!(metrics, Self::Unknown) => {
                Problem::Damaged(reason)
            }
            _ => return (link, metrics),
        };
        (link.with(problem), Self::Unknown)
    }

    fn parse(file: &[u8]) -> Option<Self> {
        if Relative::of(file) == Some(Relative::Omega) {
            return Some(Self::Omega);
        }
        if Direction::of(file).is_some() {
            return Jfm::read(file, None).ok().map(|_| Self::Japanese);
        }
        let font = Tfm::parse(file).ok()?;
        let before = std::iter::repeat_n(None, font.first_code.into());
        Some(Self::Plain {
            exists: before
                .chain(font.chars.iter().map(|it| Some(it.exists())))
                .collect(),
            design_size: font.design_size().to_f64(),
        })
    }

    /// `None` unless the file is cut off, and has all its widths.
    fn up_to_widths(file: &[u8]) -> Option<Self> {
        let (sizes, _) = file.first_chunk::<10>()?.as_chunks();
        let [total, header, first, last, widths] =
            std::array::from_fn(|at| usize::from(u16::from_be_bytes(sizes[at])));
        let needed = 6 + header + (last + 1).checked_sub(first)? + widths;
        (4 * needed..4 * total)
            .contains(&file.len())
            .then_some(())?;
        let mut whole = file.to_vec();
        whole.resize(4 * total, 0);
        Self::parse(&whole).filter(|metrics| matches!(metrics, Self::Plain { .. }))
    }

    /// All its characters, where they can be listed.
    pub fn codes(&self) -> Option<Vec<u32>> {
        let Self::Plain { exists, .. } = self else {
            return None;
        };
        let mut codes = Vec::from_iter(0..exists.len() as u32);
        codes.retain(|&code| exists[code as usize] == Some(true));
        Some(codes)
    }

    /// dvipdfmx only asks whether a code is within the font's range, and dvips whether it is a
    /// byte.
    pub fn lacks(&self, code: u32, reader: Reader) -> bool {
        let Self::Plain { exists, .. } = self else {
            return false;
        };
        let exists = exists.get(code as usize).copied().flatten();
        match reader {
            Reader::Dvipdfmx => exists.is_none(),
            Reader::Dvips => code > 255,
            Reader::Pdftex | Reader::Luatex => exists != Some(true),
        }
    }

    /// In points.
    pub fn design_size(&self) -> Option<f64> {
        match self {
            Self::Plain { design_size, .. } => Some(*design_size),
            _ => None,
        }
    }
}
