//! How each font has gone into the PDF file, by that file or else by the log.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use os::OsBytes;

use super::entry::{Entry, State};
use super::figures::{in_figure, in_matplotlib, statement, with_ghostscript};
use super::{Examination, MOST_DIAGNOSES};
use crate::chain::{Drawing, Link, Means};
use crate::diagnostic::{Code, Diagnostic};
use crate::read::FileKind;
use crate::read::font_name::{FontName, Spelling};
use crate::read::log::Ending;
use crate::read::pdf::{Document, Font, Technology};
use crate::words::first_few;

const BITMAP: &str = "bitmap (Type 3)";

impl Examination<'_> {
    /// Whether the driver in question has made a PDF file, and we know what went into it.
    pub(super) fn has_finished(&self) -> bool {
        let wrote_pdf = |ending: &Ending| matches!(ending, Ending::Wrote { file, .. } if file.ends_with(".pdf"));
        let log = self.run.log.as_ref().filter(|_| self.driver.is_engine);
        let is_logged = log.is_some_and(|log| wrote_pdf(&log.ending));
        let can_foresee = self.run.dvi.is_some() || self.run.recording.is_some();
        (self.run.pdf.is_some() || is_logged) && (self.driver == self.run.driver() || !can_foresee)
    }

    pub(super) fn embedded_fonts(&self) -> Vec<Entry> {
        match (&self.run.pdf, &self.run.log) {
            _ if self.run.pdf.is_some() && !self.has_finished() => Vec::new(),
            (Some(pdf), _) => self.fonts_of_pdf(pdf),
            (None, Some(log)) => {
                let outlines = log
                    .files
                    .iter()
                    .filter(|file| !file.ends_with(".map") && self.has_finished());
                let names = outlines.map(|file| Path::new(file).file_stem()?.to_str());
                let outlines = names.map(|name| Entry::new(name, State::Sound));
                let bitmaps = BTreeSet::from_iter(self.logged_bitmaps()).into_iter();
                let bitmaps = bitmaps
                    .take(MOST_DIAGNOSES)
                    .map(|name| self.bitmap_font(name));
                bitmaps.chain(outlines).collect()
            }
            (None, None) => Vec::new(),
        }
    }

    /// The fonts whose PK files the engine has embedded, in order.
    fn logged_bitmaps(&self) -> Vec<&str> {
        let logged = self.run.log.iter().flat_map(|log| &log.bitmaps);
        let logged = logged.map(String::as_str);
        let recorded = self.run.recording.iter().filter(|_| self.run.log.is_none());
        let recorded = recorded
            .flat_map(|it| it.inputs_ending_in("pk"))
            .filter_map(Path::to_str);
        let font_of = |file| match FontName::parse(file).spelling {
            Spelling::Bitmap { font, .. } => Some(font),
            _ => Path::new(file).file_stem()?.to_str(),
        };
        logged.chain(recorded).filter_map(font_of).collect()
    }

    /// A TeX font that has gone in as a bitmap, with what would give it outlines.
    fn bitmap_font(&self, name: &str) -> Entry {
        const PREDICATE: &str = "was embedded as a bitmap";
        let mut entry = match self.run.origin {
            Some(_) => Entry::new(Some(name), State::Bitmap)
                .cause(Code::Bitmap.because(format!("{name} {PREDICATE}"))),
            None => Entry::of(self.loaded_font(name.as_ref())),
        };
        if entry.state == State::Sound {
            entry.causes = vec![self.unexplained(&entry, PREDICATE)];
        }
        entry.state = State::Bitmap;
        entry.finding(BITMAP)
    }

    fn fonts_of_pdf(&self, pdf: &Document) -> Vec<Entry> {
        let (names, mut known) = (self.names_by_order(pdf), HashMap::new());
        let entry_of = |(index, font): (usize, &Font)| {
            let is_own =
                font.figures.is_empty() && self.run.files.len() > 1 && known.len() < MOST_DIAGNOSES;
            let tex_name = match font.technology {
                Technology::Bitmap if is_own => names
                    .get(&index)
                    .map(|&name| name.into())
                    .or_else(|| self.name_by_codes(font)),
                _ if is_own && !font.is_embedded && self.run.origin.is_none() => {
                    self.name_of_unembedded(font)
                }
                _ => None,
            };
            let mut entry = match tex_name {
                Some(name) => known
                    .entry(name)
                    .or_insert_with_key(|name| self.own_font(name, font))
                    .clone(),
                None => self.foreign_font(pdf, font),
            };
            entry.in_pdf = vec![(font.technology, font.name.clone())];
            entry.pages = font.pages.iter().collect();
            if entry.figures.is_empty() {
                entry.figures = font.figures.iter().map(|it| it.file.clone()).collect();
            }
            entry.words = font.words.clone();
            entry
        };
        pdf.fonts.iter().enumerate().map(entry_of).collect()
    }

    fn own_font(&self, name: &str, font: &Font) -> Entry {
        if font.is_embedded {
            return self.bitmap_font(name);
        }
        let mut entry = Entry::of(self.loaded_font(name.as_ref()));
        entry.state = State::NotEmbedded;
        entry.finding(format!(
            "not embedded, as {}",
            font.name.as_deref().unwrap_or("a font without a name")
        ))
    }

    /// An engine logs each PK file as it makes the objects for its glyphs, so the orders agree.
    fn names_by_order(&self, pdf: &Document) -> HashMap<usize, &str> {
        let names = self.logged_bitmaps();
        let is_candidate =
            |font: &Font| font.is_type3() && font.name.is_none() && font.figures.is_empty();
        let mut own = Vec::from_iter(pdf.fonts.iter().enumerate());
        own.retain(|(_, font)| is_candidate(font));
        if own.len() != names.len() {
            own.retain(|(_, font)| font.technology == Technology::Bitmap && !font.is_in_forms);
        }
        own.sort_by_key(|(_, font)| font.first_glyph);
        let is_matched = own.len() == names.len();
        let indices = own.into_iter().map(|(index, _)| index);
        indices.zip(names).filter(|_| is_matched).collect()
    }

    fn drawings(&self) -> impl Iterator<Item = &Drawing> {
        self.used_fonts()
            .iter()
            .filter_map(|entry| entry.chain.as_ref())
            .flat_map(Link::drawings)
    }

    fn bitmap_drawings(&self) -> impl Iterator<Item = &Drawing> {
        self.drawings()
            .filter(|drawing| matches!(drawing.means, Means::Bitmap { .. }))
    }

    /// dvips and dvipdfmx log nothing, but a bitmap font keeps the codes that were set in it.
    fn name_by_codes(&self, font: &Font) -> Option<String> {
        let only = |fits: &dyn Fn(&Drawing) -> bool| {
            let drawings = self.bitmap_drawings().filter(|it| fits(it));
            let names = BTreeSet::from_iter(drawings.map(|it| it.font.display().to_string()));
            names.first().filter(|_| names.len() == 1).cloned()
        };
        let has_all =
            |drawing: &Drawing| font.codes.iter().all(|code| drawing.codes.contains(code));
        only(&|drawing| drawing.codes == font.codes)
            .or_else(|| only(&has_all).filter(|_| !font.is_in_forms))
    }

    fn name_of_unembedded(&self, font: &Font) -> Option<String> {
        let name = font.name.as_deref().filter(|_| !font.is_in_forms)?;
        let is_it = |drawing: &&Drawing| matches!(&drawing.means, Means::NotEmbedded { postscript_name } if postscript_name == name);
        let used = self
            .drawings()
            .find(is_it)
            .map(|drawing| drawing.font.as_os_str());
        let mapped = || {
            let name = Some(name.as_bytes());
            let fonts = self.fonts_mapped(|it| it.outline.is_none() && it.postscript_name == name);
            fonts
                .into_iter()
                .min_by_key(|it| !it.as_bytes().ends_with(b"8r"))
        };
        let is_blind = self.run.recording.is_none() && self.run.dvi.is_none();
        let font = used.or_else(|| is_blind.then(mapped).flatten())?;
        Some(font.display().to_string())
    }

    /// A font of which only the PDF file tells.
    fn foreign_font(&self, pdf: &Document, font: &Font) -> Entry {
        let (state, finding) = match font.technology {
            Technology::Bitmap => (State::Bitmap, BITMAP),
            Technology::Drawn => (State::Type3, "Type 3"),
            _ if font.is_embedded => return Entry::new(font.name.as_deref(), State::Sound),
            _ => (State::NotEmbedded, "not embedded"),
        };
        let mut entry = Entry::new(font.name.as_deref(), state).finding(finding);
        let figures = self.figures_with(font);
        entry.figures = figures.iter().map(|it| it.file.clone()).collect();
        let figures = figures.iter().take(MOST_DIAGNOSES);
        entry.causes = figures.map(|it| in_figure(font, Some(it))).collect();
        match font.is_in_forms {
            _ if !entry.causes.is_empty() => entry,
            true => entry.cause(in_figure(font, None)),
            false => entry.cause(self.in_document(font, &pdf.makers)),
        }
    }

    fn in_document(&self, font: &Font, makers: &str) -> Diagnostic {
        let is_by_tex = ["TeX", "dvips", "dvipdf"]
            .iter()
            .any(|sign| makers.contains(sign));
        let (code, statement) = statement(font);
        let advice = code.because(statement);
        let file = self.run.file(FileKind::Pdf).unwrap_or(&self.run.files[0]);
        if let Some(setting) = in_matplotlib(font, "", makers) {
            return advice.remedy(setting);
        }
        let is_bitmap = |entry: &&Entry| entry.state == State::Bitmap;
        let suspects = Vec::from_iter(self.used_fonts().iter().filter(is_bitmap));
        match font.technology {
            _ if !font.is_embedded => with_ghostscript(
                advice,
                Path::new(file.file_name().unwrap_or_default()),
                "have the program that made the file embed all fonts",
            ),
            Technology::Bitmap if !suspects.is_empty() => {
                let names = BTreeSet::from_iter(suspects.iter().filter_map(|it| it.name.as_ref()));
                let advice = advice.because(format!("it is one of {}", first_few(names, 8)));
                match suspects[0].causes.first() {
                    Some(first) => Diagnostic {
                        cause: [advice.cause, first.cause.clone()].concat(),
                        ..first.clone()
                    },
                    None => advice,
                }
            }
            Technology::Bitmap if is_by_tex && self.run.log.is_none() => {
                advice.remedy("to learn its name, put the log of the run beside the PDF file, under the same name")
            }
            Technology::Bitmap if is_by_tex && self.run.recording.is_none() => {
                advice.remedy("to learn its name, run TeX with -recorder")
            }
            _ => advice.remedy(
                "have the program that made the file use a Type 1, TrueType or OpenType font",
            ),
        }
    }
}
