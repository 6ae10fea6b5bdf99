//! The chains of the fonts that a DVI file sets, or that the recorder saw loaded.

use std::ffi::OsStr;

use super::entry::{Entry, State};
use super::{Inquiry, MOST_DIAGNOSES};
use crate::explain::advice::{Advice, push_new};
use crate::explain::font::Diagnosis;
use crate::explain::name::{Subject, TfmFont};
use crate::format::dvi::usage::FontUse;
use crate::os::OsBytes;
use crate::texmf::chain::{Problem, Site, Use, follow_use};

impl Inquiry<'_> {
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
        let mut entry = match font
            .native_index
            .map(|index| self.resolver.native(name, index, Some(self.driver)))
        {
            Some(Subject::Settled(diagnosis, _)) => Entry::of(*diagnosis),
            _ => Entry::of(self.adviser().diagnose(&Use {
                name,
                codes: Some(&codes),
                size: Some(font.size),
            })),
        };
        if font.native_index.is_some() && codes.first() == Some(&0) && entry.state == State::Sound {
            let cause = format!(
                "the document sets characters that {} has no glyphs for",
                name.display()
            );
            let advice = Advice::new("missing-characters", cause)
                .remedy("set them in a font that has them; the log lists them");
            entry = Entry::new(entry.name.as_deref(), State::LacksCharacters);
            if self.run.log.is_none() {
                entry = entry.finding("lacks characters").cause(advice);
            }
        }
        entry.pages.extend(&font.pages);
        entry
    }

    /// The TFM files of the `.fls` file. The fonts of the format are not among them.
    pub(super) fn loaded_names(&self) -> Vec<&OsStr> {
        let files = self
            .run
            .recording
            .iter()
            .flat_map(|recording| recording.inputs_ending_in(".tfm"));
        let mut names = Vec::new();
        files
            .take(MOST_DIAGNOSES)
            .filter_map(|file| file.file_stem())
            .for_each(|name| push_new(&mut names, name));
        names
    }

    pub(super) fn loaded_font(&self, name: &OsStr) -> Diagnosis {
        self.diagnose_allowing_gaps(TfmFont::named(name).usage())
    }

    /// Nobody knows which of its characters were set, so it is no fault that some are missing.
    fn diagnose_allowing_gaps(&self, usage: Use) -> Diagnosis {
        let chain = follow_use(&Site::of(self.setup()), &usage);
        let is_gap = |(_, problem): &(_, &Problem)| {
            matches!(
                problem,
                Problem::MissingCharacters(_) | Problem::MissingGlyphs(_)
            )
        };
        let broken = chain.broken();
        if broken.is_empty() || !broken.iter().all(is_gap) {
            return self.adviser().diagnose(&usage);
        }
        self.adviser().diagnose(&Use {
            codes: Some(&[]),
            ..usage
        })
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
            let is_twin = |other: &&mut Entry| {
                self.run.dvi.is_none()
                    && entry.state != State::Sound
                    && has_same_causes(other, entry)
            };
            match fonts.iter_mut().find(is_twin) {
                Some(twin) if twin.name == entry.name => {}
                Some(twin) => twin.others.extend(entry.name.clone()),
                None => fonts.push(entry.clone()),
            }
        }
    }

    /// `missfont.log` is only ever added to, so many of its fonts work by now.
    pub(super) fn missing_fonts(&self) -> Vec<Entry> {
        let fonts =
            self.run
                .missing
                .iter()
                .take(MOST_DIAGNOSES)
                .map(|font| match font.resolutions {
                    Some((dpi, device_dpi)) => {
                        Subject::Tfm(self.resolver.bitmap(&font.name, dpi, device_dpi))
                    }
                    None => (self.resolver.resolve(font.name.as_ref(), None))
                        .unwrap_or_else(|_| Subject::Tfm(TfmFont::named(font.name.as_ref()))),
                });
        fonts
            .map(|subject| Entry::of(self.diagnose_unloaded(subject)))
            .collect()
    }

    /// For a font that TeX has failed to load. With an expanded one, that is the cause.
    pub(super) fn diagnose_unloaded(&self, subject: Subject) -> Diagnosis {
        match subject {
            Subject::Settled(diagnosis, _) => *diagnosis,
            Subject::Tfm(font) => {
                let mut diagnosis = self.diagnose_allowing_gaps(font.usage());
                if let Some(expanded) = &font.expanded {
                    diagnosis.causes = vec![font.expanded_without_pdf(expanded)];
                    diagnosis.chain.name = expanded.into();
                }
                diagnosis
            }
        }
    }
}

fn has_same_causes(first: &Entry, second: &Entry) -> bool {
    !first.causes.is_empty() && first.causes == second.causes
}
