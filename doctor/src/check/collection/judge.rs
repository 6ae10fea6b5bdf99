//! Chooses the checks for one file.

use std::collections::BTreeSet;
use std::path::PathBuf;

use fonts::format::pk::Summary;
use fonts::format::pl::Dialect;
use fonts::format::tfm::Tfm;
use fonts::metrics::decompile;

use super::sound::Item;
use super::surroundings::Surroundings;
use crate::check::base::{Base, check_sums_differ};
use crate::check::findings::Findings;
use crate::check::japanese::is_japanese;
use crate::check::{afm, bitmaps, dvi, metrics, texts};
use crate::diagnostic::Code;
use crate::read::FileKind;
use crate::read::native;
use crate::world::disk;

impl Surroundings<'_> {
    /// `None` for a file met on the way that has only its suffix in common with a font: a Perl
    /// script, or the `config.pk` of dvips.
    pub fn judge(&self) -> Option<Findings> {
        let (target, contents) = (self.target, &self.world.contents);
        let read = match target.kind {
            FileKind::Tfm => contents.metric_bytes(&target.path).map(|it| it.to_vec()),
            _ => contents.read(&target.path),
        };
        let file = match read {
            Ok(file) => file,
            Err(reason) => return Some(Findings::of(Code::Unreadable, reason)),
        };
        let is_empty = file.is_empty();
        let is_in_text = |byte: &u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
        let is_text = || !is_empty && file.iter().all(is_in_text);
        let mut findings = match target.kind {
            FileKind::Gf | FileKind::Pk if !target.is_named && is_text() => return None,
            FileKind::Pl | FileKind::Jpl if !target.is_named && !texts::is_property_list(&file) => {
                return None;
            }
            FileKind::Pl | FileKind::Jpl => texts::property_list(&file, self.settings(Dialect::Pl)),
            FileKind::Vpl => {
                let find = |font: &_| self.metrics_or_list(font);
                let settings = self.settings(Dialect::Vpl);
                texts::virtual_list(&file, settings, target.font_name(), &find)
            }
            FileKind::Tfm | FileKind::Jfm => self.metric_file(&file),
            FileKind::Vf => self.virtual_font(&file),
            FileKind::Afm => afm::afm(&file, !self.world.is_strict),
            FileKind::Gf => bitmaps::gf(&file),
            FileKind::Pk => self.packed_font(&file),
            FileKind::Map => self.map_file(file)?,
            FileKind::Dvi => self.document(&file),
            FileKind::Type1 => damaged_outline(contents.outline(&target.path, 0).glyphs.err()),
            kind if kind.is_native() => damaged_outline(native::refusal(&file)),
            _ => return None,
        };
        if is_empty {
            findings.blame_emptiness(disk::EMPTY);
        }
        Some(findings)
    }

    fn metric_file(&self, file: &[u8]) -> Findings {
        let findings = metrics::tfm(file);
        if let Some(sound) = self.sound.filter(|_| findings.0.is_empty()) {
            sound.add(Item::Metrics(&self.target.path));
        }
        self.with_drawing(findings, file)
    }

    fn virtual_font(&self, file: &[u8]) -> Findings {
        let find = |font: &_| self.metrics(font);
        let own = match find(self.target.font_name()) {
            Base::File(own) => own,
            Base::OnDemand => {
                self.note_made_on_demand(self.target.font_name());
                return Findings::default();
            }
            Base::Missing => return Findings::of(Code::VfNoMetrics, ""),
        };
        let mut findings = match self
            .sound
            .is_some_and(|it| it.has(Item::Metrics(&own.path)))
        {
            true => metrics::vf_of_sound_tfm(file, &own.bytes, &find),
            false => metrics::vf(file, &own.bytes, &find),
        };
        if own.bytes.is_empty() {
            findings.blame_emptiness("Its TFM file is empty");
        }
        self.world
            .contents
            .offer_virtual_font(&self.target.path, file);
        self.with_drawing(findings, &own.bytes)
    }

    fn document(&self, file: &[u8]) -> Findings {
        let (mut findings, fonts) = dvi::dvi(file, &|font| self.metrics(font));
        for font in BTreeSet::from_iter(fonts) {
            let is_japanese = match self.metrics(font.as_ref()) {
                Base::File(own) if decompile::refusal(&own.bytes).is_some() => continue,
                Base::File(own) => is_japanese(&own.bytes),
                Base::OnDemand => false,
                Base::Missing => continue,
            };
            self.judge_drawing(font.as_ref(), is_japanese, &mut findings);
        }
        findings
    }

    fn packed_font(&self, file: &[u8]) -> Findings {
        let contents = Summary::of(file);
        let mut findings = bitmaps::pk(&contents);
        if let Base::File(metrics) = self.metrics(self.target.font_name())
            && let Ok(font) = Tfm::parse(&metrics.bytes)
            && check_sums_differ(contents.check_sum, font.check_sum())
        {
            let file = PathBuf::from_iter(metrics.path.components());
            findings.add(Code::PkCheckSum, file.display());
        }
        findings
    }
}

fn damaged_outline(reason: Option<String>) -> Findings {
    reason.map_or_else(Findings::default, |it| {
        Findings::of(Code::OutlineDamaged, it)
    })
}
