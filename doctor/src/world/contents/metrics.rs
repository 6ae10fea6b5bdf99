//! What a driver needs of a TFM file.

use std::sync::Arc;

use fonts::format::jfm::{Direction, Jfm};
use fonts::format::tfm::{Relative, Tfm};

use crate::world::disk;
use crate::world::drivers::CodeTest;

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
    pub metrics: Metrics,
    /// Why TeX does not load it.
    pub refusal: Option<String>,
    /// What is left of a file that is cut off after its widths. dvips's `tfmload` reads no further.
    pub remnant: Option<Metrics>,
}

impl MetricFile {
    pub fn read(
        bytes: Result<Arc<[u8]>, String>,
        is_trusted: bool,
        refusal: impl FnOnce(&[u8]) -> Option<String>,
    ) -> Self {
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
        let refusal = is_judged.then(|| refusal(&bytes)).flatten();
        Self {
            remnant: Metrics::up_to_widths(&bytes),
            metrics,
            refusal: refusal.map(|fault| format!("TeX refuses it: {fault}")),
        }
    }
}

impl Metrics {
    fn parse(file: &[u8]) -> Option<Self> {
        if Relative::of(file) == Some(Relative::Omega) {
            return Some(Self::Omega);
        }
        if Direction::of(file).is_some() {
            return Jfm::read(file, None).ok().map(|_| Self::Japanese);
        }
        let font = Tfm::parse(file).ok()?;
        let before = std::iter::repeat_n(None, font.first_code.into());
        let present = font.chars.iter().map(|it| Some(it.exists()));
        Some(Self::Plain {
            exists: before.chain(present).collect(),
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

    pub fn lacks(&self, code: u32, test: CodeTest) -> bool {
        let Self::Plain { exists, .. } = self else {
            return false;
        };
        let exists = exists.get(code as usize).copied().flatten();
        match test {
            CodeTest::InRange => exists.is_none(),
            CodeTest::IsByte => code > 255,
            CodeTest::Exists => exists != Some(true),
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
