//! The metrics of a TFM or JFM file that TeX would load.

use std::cmp::Ordering;

use super::metrics::{Font, Glyph, Join};
use crate::format::jfm::{Jfm, TypedCode};
use crate::format::tfm::{FixWord, Relative, Step, Tfm};
use crate::metrics::decompile::{FontKind, refusal};

pub struct Loaded {
    /// The characters of a Japanese font are its types.
    pub font: Font,
    pub japanese: Option<Jfm>,
}

/// What TeX puts between two characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Between {
    Join(Join),
    /// Its width, stretch and shrink.
    Glue([FixWord; 3]),
}

impl Loaded {
    /// The error is a sentence.
    pub fn parse(file: &[u8]) -> Result<Self, String> {
        if file.is_empty() {
            return Err("The file is empty".into());
        } else if Relative::of(file) == Some(Relative::Omega) {
            return Err(format!("The format is not supported: {}", Relative::Omega));
        } else if let Some(fault) = refusal(file) {
            return Err(format!("TeX refuses this font: {fault}"));
        }
        let japanese = Jfm::parse(file).ok();
        let records = match &japanese {
            Some(font) => font.metrics.clone(),
            None => Tfm::parse(file).map_err(|error| error.to_string())?,
        };
        let font = Font::of_loaded(records);
        Ok(Self { font, japanese })
    }

    /// The code or the type under which a character has its metrics.
    pub fn slot(&self, code: u32) -> Option<u8> {
        match &self.japanese {
            Some(font) => Some(type_in(&font.types, code)),
            None => code.try_into().ok(),
        }
    }

    pub fn glyph(&self, code: u32) -> Option<Glyph> {
        self.font.glyph(self.slot(code)?)
    }

    /// The characters that there are. A Japanese font also has all others.
    pub fn codes(&self) -> Vec<u32> {
        match &self.japanese {
            Some(font) => font.types.iter().skip(1).map(|entry| entry.code).collect(),
            None => (0..256).filter(|&it| self.glyph(it).is_some()).collect(),
        }
    }

    /// What follows a slot, or the start of a word, before each slot.
    pub fn after(&self, left: Option<u8>) -> [Option<Between>; 256] {
        let mut row = [None; 256];
        for step in self.font.program(left) {
            let entry = &mut row[usize::from(step.next)];
            *entry = entry.or_else(|| self.meaning_of(step));
        }
        row
    }

    /// The same for two characters, where `None` is a boundary of the word.
    pub fn between(&self, left: Option<u32>, right: Option<u32>) -> Option<Between> {
        let left = left.map_or(Some(None), |code| self.slot(code).map(Some))?;
        let right = right.map_or(self.font.boundary(), |code| self.slot(code))?;
        self.meaning_of(self.font.program(left).find(|step| step.next == right)?)
    }

    fn meaning_of(&self, step: Step) -> Option<Between> {
        match &self.japanese {
            Some(font) if step.kern_index().is_none() => {
                let (glues, _) = font.glues.as_chunks();
                glues
                    .get(usize::from(step.glue_index()))
                    .copied()
                    .map(Between::Glue)
            }
            _ => self.font.join_of(step).map(Between::Join),
        }
    }

    /// The name that property lists have for `\fontdimen` of this number, in lower case.
    pub fn parameter_name(&self, number: usize) -> String {
        let kind = match self.japanese {
            Some(_) => FontKind::Japanese,
            None => FontKind::of(&self.font.coding_scheme().to_ascii_uppercase()),
        };
        match kind.parameter(number).and_then(|keyword| keyword.name()) {
            Some(name) => String::from_utf8_lossy(name).to_lowercase(),
            None => format!("fontdimen{number}"),
        }
    }
}

/// The search of pTeX's `get_jfm_pos`, whose course shows if the table is out of order. The first
/// entry has the type of all codes that are not found.
fn type_in(types: &[TypedCode], code: u32) -> u8 {
    let mut rest = types.get(1..).unwrap_or_default();
    let is_within = rest
        .first()
        .zip(rest.last())
        .is_some_and(|(a, b)| (a.code..=b.code).contains(&code));
    while is_within && !rest.is_empty() {
        let middle = (rest.len() - 1) / 2;
        rest = match code.cmp(&rest[middle].code) {
            Ordering::Less => &rest[..middle],
            Ordering::Greater => &rest[middle + 1..],
            Ordering::Equal => return rest[middle].kind,
        };
    }
    types.first().map_or(0, |entry| entry.kind)
}

/// Whether two widths in ems differ by more than rounding. Outlines, AFM files and virtual fonts
/// each round to thousandths, and some converters cut off in place of that.
pub fn widths_differ(one: f64, other: f64) -> bool {
    (one - other).abs() > 0.0021
}
