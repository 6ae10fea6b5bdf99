//! The fonts of a document, or several named ones: as text and as JSON.

use std::collections::BTreeSet;
use std::path::PathBuf;

use doctor::diagnostic::{Diagnostic, Verdict};
use doctor::explain::document::{Entry, Findings, State};
use doctor::read::pdf::Technology;
use doctor::words::counted;
use serde::Serialize;

use super::blocks;
use super::report::JsonLink;
use crate::cli::fontware::json::{self, Cause, Text};
use crate::cli::fontware::terminal::{printable, symbol, verdict, wrapped};
use crate::cli::fontware::verdict::{JsonVerdict, gaps_in_words};

/// The text tells so many causes, and leaves the rest to the JSON report.
const MOST_BLOCKS: usize = 12;

pub struct Table {
    /// The document's files. There are none for fonts that were named.
    pub files: Vec<PathBuf>,
    pub findings: Findings,
    pub wants_outlines: bool,
}

impl Table {
    fn is_fault(&self, font: &Entry) -> bool {
        font.state.is_fault(self.wants_outlines)
    }

    pub fn verdict(&self) -> Verdict {
        let has_fault = self.findings.fonts.iter().any(|font| self.is_fault(font));
        self.findings.coverage.verdict(has_fault)
    }

    pub fn to_text(&self) -> String {
        let Findings {
            fonts,
            notes,
            coverage,
            ..
        } = &self.findings;
        let (sound, others): (Vec<_>, Vec<_>) =
            fonts.iter().partition(|it| it.state == State::Sound);
        let (blocks, rest) = blocks::gather(others.iter().copied(), MOST_BLOCKS);
        let mut text = String::new();
        for block in &blocks {
            let mark = match self.is_fault(block.font) {
                true => verdict(false, symbol("✗", "x")),
                false => "!".into(),
            };
            text += &(block.to_text(&mark) + "\n");
        }
        if !rest.is_empty() {
            let more = counted(rest.len(), "more font");
            text += &wrapped("", &format!("--json lists {more} with a fault or a flaw."));
        }
        // Such a note is the reason for a gap, and is told with that.
        let is_told =
            |note: &&Diagnostic| coverage.gaps.iter().any(|gap| note.cause == [&*gap.why]);
        let notes = Vec::from_iter(notes.iter().filter(|note| !is_told(note)));
        for note in notes.iter().take(MOST_BLOCKS) {
            let first = note.cause.first().map_or("", String::as_str);
            text += &blocks::told("note: ", first, note);
        }
        if let more @ 1.. = notes.len().saturating_sub(MOST_BLOCKS) {
            text += &format!("--json lists {}.\n", counted(more, "more note"));
        }
        text += &self.summary(&sound, others.is_empty());
        text += &gaps_in_words(coverage);
        if self.verdict() == Verdict::CannotTell {
            text += "fontware cannot tell whether the fonts are sound.\n";
        }
        text.trim_end().to_owned() + "\n"
    }

    fn summary(&self, sound: &[&Entry], is_all: bool) -> String {
        let driver = self.findings.driver;
        if self.files.is_empty() {
            let mark = verdict(true, symbol("✓", "+"));
            let line = |font: &&Entry| {
                format!(
                    "{mark} {} works with {driver}\n",
                    printable(blocks::name(font))
                )
            };
            return sound.iter().map(line).collect();
        }
        let fonts = counted(sound.len(), if is_all { "font" } else { "other font" });
        match (sound.len(), self.findings.is_embedded) {
            (0, _) if is_all && self.verdict() == Verdict::Sound => "no font is at fault\n".into(),
            (0, _) => String::new(),
            (1, true) => format!("{fonts} is embedded as outlines\n"),
            (_, true) => format!("{fonts} are embedded as outlines\n"),
            (1, false) => format!("{fonts} works with {driver}\n"),
            (_, false) => format!("{fonts} work with {driver}\n"),
        }
    }

    pub fn to_json(&self) -> Json<'_> {
        let fonts = self.findings.fonts.iter().map(|font| JsonFont {
            causes: json::causes(&font.causes),
            chain: font.chain.as_ref().map(JsonLink::of),
            figures: &font.figures,
            findings: &font.findings,
            in_pdf: font
                .in_pdf
                .iter()
                .map(|(it, name)| InPdf {
                    name,
                    r#type: type_name(*it),
                })
                .collect(),
            name: &font.name,
            others: &font.others,
            pages: &font.pages,
            state: font.state.into(),
            words: &font.words,
            works: !self.is_fault(font),
        });
        Json {
            driver: self.findings.driver.into(),
            files: self.files.iter().map(|it| it.to_string_lossy()).collect(),
            fonts: fonts.collect(),
            notes: json::causes(&self.findings.notes),
            verdict: JsonVerdict::new(self.verdict(), &self.findings.coverage),
            works: self.verdict() == Verdict::Sound,
        }
    }
}

#[derive(Serialize)]
pub struct Json<'a> {
    driver: &'static str,
    files: Vec<Text<'a>>,
    fonts: Vec<JsonFont<'a>>,
    notes: Vec<Cause<'a>>,
    #[serde(flatten)]
    verdict: JsonVerdict<'a>,
    works: bool,
}

#[derive(Serialize)]
struct JsonFont<'a> {
    causes: Vec<Cause<'a>>,
    chain: Option<JsonLink<'a>>,
    figures: &'a [String],
    findings: &'a [String],
    in_pdf: Vec<InPdf<'a>>,
    name: &'a Option<String>,
    others: &'a [String],
    pages: &'a BTreeSet<usize>,
    state: &'static str,
    words: &'a Option<String>,
    works: bool,
}

#[derive(Serialize)]
struct InPdf<'a> {
    name: &'a Option<String>,
    r#type: &'static str,
}

/// The names that `pdffonts` has, but one for all fonts whose glyphs go by number.
fn type_name(technology: Technology) -> &'static str {
    match technology {
        Technology::Type1 => "Type 1",
        Technology::TrueType => "TrueType",
        Technology::Composite => "CID",
        Technology::Bitmap | Technology::Drawn => "Type 3",
    }
}
