//! The chains of the fonts that a DVI file sets, or that the recorder saw loaded.

use std::collections::HashSet;
use std::ffi::OsStr;

use fonts::format::dvi::usage::FontUse;
use os::OsBytes;

use super::entry::{Entry, State};
use super::{Examination, MOST_DIAGNOSES};
use crate::chain::{Effect, Request, Use, follow_use};
use crate::diagnostic::Code;
use crate::explain::font::{self, Diagnosis};
use crate::explain::name::{self, Subject, TfmFont};
use crate::read::log::MissingFont;
use crate::world::drivers::Driver;

impl Examination<'_> {
    /// It is empty if the run has left neither file.
    pub(super) fn used_fonts(&self) -> &[Entry] {
        self.used.get_or_init(|| match &self.run.dvi {
            Some(dvi) => {
                let used = dvi.fonts.values().filter(|font| !font.codes.is_empty());
                used.take(MOST_DIAGNOSES)
                    .map(|font| self.set_font(font))
                    .collect()
            }
            None => self
                .loaded_names()
                .into_iter()
                .map(|name| Entry::of(self.loaded_font(name)))
                .collect(),
        })
    }

    fn set_font(&self, font: &FontUse) -> Entry {
        let (name, codes) = (
            OsStr::from_bytes(&font.name),
            Vec::from_iter(font.codes.iter().copied()),
        );
        let usage = Use {
            name,
            codes: Some(&codes),
            size: Some(font.size),
        };
        let request = font
            .native_index
            .map_or(Request::Tfm(usage), |index| Request::File(name, index));
        let mut entry = Entry::of(font::diagnose(&self.world, self.driver, request));
        let has_notdef = font.native_index.is_some() && codes.first() == Some(&0);
        if has_notdef && entry.state == State::Sound && !self.has_logged_loss() {
            let cause = format!(
                "the document sets characters that {} has no glyphs for",
                name.display()
            );
            let advice = Code::MissingCharacters
                .because(cause)
                .remedy("set them in a font that has them; the log lists them");
            entry = Entry::new(entry.name.as_deref(), State::LacksCharacters);
            entry = entry.finding("lacks characters").cause(advice);
        }
        entry.pages.extend(&font.pages);
        entry
    }

    /// The TFM files of the `.fls` file. The fonts of the format are not among them.
    pub(super) fn loaded_names(&self) -> Vec<&OsStr> {
        let recording = self.run.recording.iter();
        let files = recording.flat_map(|it| it.inputs_ending_in(".tfm"));
        let names = files.take(MOST_DIAGNOSES).filter_map(|it| it.file_stem());
        let mut seen = HashSet::new();
        names.filter(|&name| seen.insert(name)).collect()
    }

    pub(super) fn diagnose(&self, usage: Use) -> Diagnosis {
        font::diagnose(&self.world, self.driver, Request::Tfm(usage))
    }

    pub(super) fn loaded_font(&self, name: &OsStr) -> Diagnosis {
        self.diagnose_allowing_gaps(Use::whole(name))
    }

    /// Nobody knows which of its characters were set, so it is no fault that some are missing.
    fn diagnose_allowing_gaps(&self, mut usage: Use) -> Diagnosis {
        let chain = follow_use(self.world.seen_by(self.driver), usage);
        let broken = chain.broken();
        if !broken.is_empty() && broken.iter().all(|(_, it)| it.effect() == Effect::Gaps) {
            usage.codes = Some(&[]);
        }
        self.diagnose(usage)
    }

    /// Adds what the chains show beyond `fonts`. Where a driver has finished, its output has the
    /// last word, but dvips and dvipdfmx leave no trace there of a font that they have failed on.
    pub(super) fn add_used_fonts(&self, fonts: &mut Vec<Entry>, has_finished: bool) {
        if has_finished && self.run.dvi.is_none() {
            return;
        }
        let is_news = |entry: &&Entry| {
            !has_finished || matches!(entry.state, State::Fails | State::LacksCharacters)
        };
        // TeX loads a virtual font before the fonts under it, and those are nearer to the cause.
        for entry in self.used_fonts().iter().filter(is_news).rev() {
            let may_have_twin = self.run.dvi.is_none() && entry.state != State::Sound;
            let is_twin = |other: &&mut Entry| may_have_twin && has_same_causes(other, entry);
            match fonts.iter_mut().find(is_twin) {
                Some(twin) if twin.name == entry.name => {}
                Some(twin) => twin.others.extend(entry.name.clone()),
                None => fonts.push(entry.clone()),
            }
        }
    }

    /// `missfont.log` is only ever added to, so many of its fonts work by now.
    pub(super) fn missing_fonts(&self) -> Vec<Entry> {
        let diagnose = |font: &MissingFont| {
            let subject = match font.resolutions {
                Some((dpi, device_dpi)) => {
                    Ok(name::bitmap(&font.name, dpi, device_dpi, &self.world))
                }
                None => name::resolve(font.name.as_ref(), &self.world),
            };
            let subject =
                subject.unwrap_or_else(|_| Subject::Tfm(TfmFont::named(font.name.as_ref())));
            Entry::of(self.diagnose_unloaded(&subject, subject.usual_driver()))
        };
        Vec::from_iter(self.run.missing.iter().take(MOST_DIAGNOSES).map(diagnose))
    }

    /// For a font that TeX has failed to load. `engine` judges one that has no TFM file.
    pub(super) fn diagnose_unloaded(&self, subject: &Subject, engine: Driver) -> Diagnosis {
        let Subject::Tfm(font) = subject else {
            return subject.diagnose(&self.world, engine);
        };
        let mut diagnosis = self.diagnose_allowing_gaps(font.usage());
        if let Some(expanded) = &font.expanded {
            diagnosis.causes = vec![font.expanded_without_pdf(expanded)];
            diagnosis.chain.name = expanded.into();
        }
        diagnosis
    }
}

fn has_same_causes(first: &Entry, second: &Entry) -> bool {
    !first.causes.is_empty() && first.causes == second.causes
}
