//! The fonts of a document, or several named ones: a line for each, and the same as JSON.

use std::collections::BTreeSet;
use std::path::PathBuf;

use doctor::diagnostic::Diagnostic;
use doctor::explain::document::{Entry, Findings, State};
use doctor::read::pdf::Technology;
use doctor::words::{abridged, counted, first_few};
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::report::{JsonLink, chain_as_text};
use crate::cli::fontware::json::{self, Cause, Text};
use crate::cli::fontware::remedy::Remedy;
use crate::cli::fontware::terminal::{Rows, SHOWN, padded, printable, symbol, verdict};

/// A longer cell does not widen its column.
const WIDEST: usize = 48;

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

    pub fn is_good(&self) -> bool {
        !self.findings.fonts.iter().any(|font| self.is_fault(font))
    }

    pub fn to_text(&self) -> String {
        let is_listed = |font: &&Entry| font.state != State::Sound || self.files.is_empty();
        let listed: Vec<_> = self.findings.fonts.iter().filter(is_listed).collect();
        let mut text = self.lines(&listed);
        let sound = self.findings.fonts.len() - listed.len();
        if sound > 0 || listed.is_empty() {
            text += &format!("{}\n", self.summary(sound, listed.is_empty()));
        }
        for note in &self.findings.notes {
            let remedy = Remedy::of(note).text(printable);
            let separator = if remedy.is_empty() { "" } else { "; " };
            text += &format!(
                "note: {}{separator}{remedy}\n",
                printable(&note.whole_cause())
            );
        }
        for font in listed.iter().take(SHOWN).filter(|font| has_details(font)) {
            text += &details(font);
        }
        text
    }

    fn lines(&self, fonts: &[&Entry]) -> String {
        let name = |font: &Entry| font.name.as_deref().map_or("(no name)".into(), printable);
        let cells = |font: &&Entry| [name(font), self.description(font)];
        let cells: Vec<_> = fonts.iter().map(cells).collect();
        let [first, second] = [0, 1].map(|column| {
            let widths = cells.iter().map(|row| row[column].width());
            widths.filter(|&width| width <= WIDEST).max().unwrap_or(0)
        });
        let (mut text, mut last_remedy) = (String::new(), String::new());
        for (place, (font, [name, description])) in fonts.iter().zip(cells).enumerate() {
            let mark = match font.state {
                _ if self.is_fault(font) => verdict(false, symbol("✗", "x")),
                State::Sound => verdict(true, symbol("✓", "+")),
                _ => "!".into(),
            };
            let remedy = font
                .causes
                .first()
                .map(|cause| brief(cause, place < SHOWN && has_details(font)));
            let remedy = remedy.unwrap_or_default();
            let is_repeated =
                std::mem::replace(&mut last_remedy, remedy.clone()) == remedy && !remedy.is_empty();
            let remedy = if is_repeated { "the same" } else { &remedy };
            let (name, description) = (padded(&name, first), padded(&description, second));
            text += format!("{mark} {name}  {description}  {remedy}").trim_end();
            text.push('\n');
        }
        text
    }

    fn description(&self, font: &Entry) -> String {
        let mut parts = abridged(&font.findings, 3);
        if font.state == State::Sound {
            parts.push(format!("works with {}", self.findings.driver));
        }
        if !font.pages.is_empty() {
            let plural = if font.pages.len() == 1 { "" } else { "s" };
            parts.push(format!(
                "page{plural} {}",
                first_few(ranges(&font.pages), SHOWN)
            ));
        }
        if !font.figures.is_empty() {
            parts.push(format!("in {}", first_few(&font.figures, 2)));
        }
        parts.extend(font.words.as_ref().map(|words| format!("\"{words}\"")));
        printable(&parts.join(", "))
    }

    fn summary(&self, sound: usize, is_all: bool) -> String {
        let (fonts, driver) = (
            counted(sound, if is_all { "font" } else { "other font" }),
            self.findings.driver,
        );
        match (sound, self.findings.is_embedded) {
            (0, _) => "no font is at fault".into(),
            (1, true) => format!("{fonts} is embedded as outlines"),
            (_, true) => format!("{fonts} are embedded as outlines"),
            (1, false) => format!("{fonts} works with {driver}"),
            (_, false) => format!("{fonts} work with {driver}"),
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
            works: self.is_good(),
        }
    }
}

#[derive(Serialize)]
pub struct Json<'a> {
    driver: &'static str,
    files: Vec<Text<'a>>,
    fonts: Vec<JsonFont<'a>>,
    notes: Vec<Cause<'a>>,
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

/// The remedy or, if there is none, the last clause of the cause, which says why not. Where the
/// whole of it follows below, the command is enough.
fn brief(advice: &Diagnostic, is_repeated_below: bool) -> String {
    let remedy = Remedy::of(advice);
    match remedy
        .call_to_run()
        .filter(|_| is_repeated_below)
        .unwrap_or_else(|| remedy.text(printable))
    {
        text if text.is_empty() => advice.cause.last().map(printable).unwrap_or_default(),
        text => text,
    }
}

fn has_details(font: &Entry) -> bool {
    font.state <= State::LacksCharacters && font.chain.is_some()
}

fn details(font: &Entry) -> String {
    let chain = font.chain.as_ref().map(chain_as_text).unwrap_or_default();
    let mut rows = Rows(format!("\n{chain}"));
    rows.add_causes(&font.causes);
    rows.add("likewise", &font.others);
    rows.0
}

/// Such as `2`, `4-7`.
fn ranges(pages: &BTreeSet<usize>) -> Vec<String> {
    let pages = Vec::from_iter(pages);
    let range = |run: &[&usize]| match run {
        [first, _, .., last] => vec![format!("{first}-{last}")],
        few => few.iter().map(ToString::to_string).collect(),
    };
    let runs = pages.chunk_by(|&&page, &&next| next == page + 1);
    runs.flat_map(range).collect()
}
