//! How each font has gone into the PDF file, by that file or else by the log.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use os::OsBytes;

use super::entry::{Entry, State};
use super::{Examination, MOST_DIAGNOSES};
use crate::chain::{Drawing, Link, Means};
use crate::diagnostic::{Code, Diagnostic, Step};
use crate::read::FileKind;
use crate::read::font_name::{FontName, Spelling};
use crate::read::log::Ending;
use crate::read::pdf::{Document, Figure, Font, Technology};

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
        let mut entry = Entry::of(self.loaded_font(name.as_ref()));
        if entry.state == State::Sound {
            entry.causes = vec![self.unexplained(name, "it was embedded as a bitmap")];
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
                _ if is_own && !font.is_embedded => self.name_of_unembedded(font),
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
            entry.figures = font.figures.iter().map(|it| it.file.clone()).collect();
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
        let of_figure = |Figure { file, makers }: &Figure| in_figure(font, Some(file), makers);
        entry.causes = match &font.figures[..] {
            [] if font.is_in_forms => vec![in_figure(font, None, "")],
            [] => vec![self.in_document(font, &pdf.makers)],
            figures => figures.iter().take(MOST_DIAGNOSES).map(of_figure).collect(),
        };
        entry
    }

    fn in_document(&self, font: &Font, makers: &str) -> Diagnostic {
        let is_by_tex = ["TeX", "dvips", "dvipdf"]
            .iter()
            .any(|sign| makers.contains(sign));
        let subject = font.name.as_deref().unwrap_or("a font without a name");
        let (code, predicate) = statement(font);
        let advice = code.because(format!("{subject} {predicate}"));
        let mut suspects: Vec<_> = self
            .bitmap_drawings()
            .map(|it| it.font.display().to_string())
            .collect();
        suspects.sort();
        suspects.dedup();
        let files = &self.run.files;
        let file = files
            .iter()
            .find(|it| FileKind::of(it) == FileKind::Pdf)
            .unwrap_or(&files[0]);
        match font.technology {
            _ if is_by_matplotlib(font, makers) => advice.remedy(MATPLOTLIB),
            _ if !font.is_embedded => with_ghostscript(
                advice,
                Path::new(file.file_name().unwrap_or_default()),
                "have the program that made the file embed all fonts",
            ),
            Technology::Bitmap if !suspects.is_empty() => advice.remedy(format!(
                "it is one of {}; ask about those",
                suspects.join(", ")
            )),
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

const MATPLOTLIB: &str = "in matplotlib, set pdf.fonttype to 42";

fn statement(font: &Font) -> (Code, &'static str) {
    match font.technology {
        Technology::Bitmap => (Code::Bitmap, "is a bitmap font, of Type 3"),
        Technology::Drawn => (Code::Type3, "is a Type 3 font"),
        _ => (Code::NotEmbedded, "is not embedded"),
    }
}

/// Where a figure's maker is not on record, matplotlib shows by its usual font.
fn is_by_matplotlib(font: &Font, makers: &str) -> bool {
    let is_usual = font
        .name
        .as_deref()
        .is_some_and(|name| name.starts_with("DejaVu"));
    font.technology == Technology::Drawn
        && (makers.to_ascii_lowercase().contains("matplotlib") || makers.is_empty() && is_usual)
}

/// TeX copies a figure's fonts as they are, so the fix is in the program that drew it.
fn in_figure(font: &Font, file: Option<&String>, makers: &str) -> Diagnostic {
    let (_, predicate) = statement(font);
    let figure = file.map_or("what looks like an included figure", String::as_str);
    let maker = match makers {
        "" => String::new(),
        _ => format!(", made by {makers}"),
    };
    let subject = font.name.as_deref().unwrap_or("a font without a name");
    let mut advice = Code::Figure.because(format!("{subject} {predicate} in {figure}{maker}"));
    advice.file = file.map(Into::into);
    match file {
        _ if is_by_matplotlib(font, makers) => {
            advice.remedy(format!("redraw the figure; {MATPLOTLIB}"))
        }
        _ if font.is_embedded => advice.remedy(format!(
            "redraw the figure with outline fonts, in the program that drew it; {MATPLOTLIB}"
        )),
        Some(file) => with_ghostscript(
            advice,
            file.as_ref(),
            "redraw the figure with all fonts embedded, in the program that drew it",
        ),
        None => {
            advice.remedy("redraw the figure with all fonts embedded, in the program that drew it")
        }
    }
}

/// Ghostscript has look-alikes of the 14 fonts that a PDF file may leave out, and embeds them in a
/// copy.
fn with_ghostscript(advice: Diagnostic, file: &Path, better: &str) -> Diagnostic {
    let stem = file.file_stem().unwrap_or_default().display();
    let copy = file.with_file_name(format!("{stem}-embedded.pdf"));
    // Ghostscript takes a per cent sign in the output's name for a page number, and a bar for a
    // command.
    if copy.to_string_lossy().contains(['%', '|', '@']) {
        return advice.remedy(better);
    }
    let advice = advice.remedy(format!(
        "{better}, or let Ghostscript make a copy that has them"
    ));
    let file = file.into();
    advice.then(Step::Embed { file, copy })
}
