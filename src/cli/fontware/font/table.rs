//! The fonts of a document, or several named ones: a line for each, and the same as JSON.

use std::collections::BTreeSet;
use std::path::PathBuf;

use serde_json::{Value, json};

use super::report::{chain_as_text, link_as_json};
use crate::cli::fontware::terminal::symbol;
use crate::cli::fontware::terminal::{Rows, SHOWN, causes_as_json, printable, verdict};
use crate::explain::document::{Entry, Findings, State};
use crate::explain::{Advice, abridged};
use crate::format::pdf::Technology;
use crate::words::counted;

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
            let remedy = remedy_of(note);
            let separator = if remedy.is_empty() { "" } else { "; " };
            text += &format!("note: {}{separator}{remedy}\n", shown(&note.cause));
        }
        for font in listed.iter().take(SHOWN).filter(|font| has_details(font)) {
            text += &details(font);
        }
        text
    }

    fn lines(&self, fonts: &[&Entry]) -> String {
        let cells = |font: &&Entry| {
            [
                font.name.as_deref().map_or("(no name)".into(), shown),
                self.description(font),
            ]
        };
        let cells: Vec<_> = fonts.iter().map(cells).collect();
        let [first, second] = [0, 1].map(|column| {
            let widths = cells.iter().map(|row| row[column].chars().count());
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
            text += format!("{mark} {name:first$}  {description:second$}  {remedy}").trim_end();
            text.push('\n');
        }
        text
    }

    fn description(&self, font: &Entry) -> String {
        let mut parts = abridged(&font.findings, 3);
        if font.state == State::Sound {
            parts.push(format!("works with {}", self.findings.driver.name()));
        }
        if !font.pages.is_empty() {
            let plural = if font.pages.len() == 1 { "" } else { "s" };
            parts.push(format!(
                "page{plural} {}",
                abridged(&ranges(&font.pages), SHOWN).join(", ")
            ));
        }
        if !font.figures.is_empty() {
            parts.push(format!("in {}", abridged(&font.figures, 2).join(", ")));
        }
        parts.extend(font.words.as_ref().map(|words| format!("\"{words}\"")));
        shown(&parts.join(", "))
    }

    fn summary(&self, sound: usize, is_all: bool) -> String {
        let (fonts, driver) = (
            counted(sound, if is_all { "font" } else { "other font" }),
            self.findings.driver.name(),
        );
        match (sound, self.findings.is_embedded) {
            (0, _) => "no font is at fault".into(),
            (1, true) => format!("{fonts} is embedded as outlines"),
            (_, true) => format!("{fonts} are embedded as outlines"),
            (1, false) => format!("{fonts} works with {driver}"),
            (_, false) => format!("{fonts} work with {driver}"),
        }
    }

    pub fn to_json(&self) -> Value {
        let font = |font: &Entry| {
            let in_pdf = font
                .in_pdf
                .iter()
                .map(|(technology, name)| json!({ "type": type_name(*technology), "name": name }));
            json!({
                "name": font.name,
                "state": font.state.code(),
                "works": !self.is_fault(font),
                "findings": font.findings,
                "in_pdf": in_pdf.collect::<Vec<_>>(),
                "pages": font.pages,
                "figures": font.figures,
                "words": font.words,
                "others": font.others,
                "chain": font.chain.as_ref().map(link_as_json),
                "causes": causes_as_json(&font.causes),
            })
        };
        json!({
            "files": self.files.iter().map(|file| file.to_string_lossy()).collect::<Vec<_>>(),
            "driver": self.findings.driver.name(),
            "works": self.is_good(),
            "fonts": self.findings.fonts.iter().map(font).collect::<Vec<_>>(),
            "notes": causes_as_json(&self.findings.notes),
        })
    }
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

fn shown(text: &str) -> String {
    printable(text.as_bytes())
}

fn remedy_of(advice: &Advice) -> String {
    advice.whole_remedy(shown)
}

/// The remedy or, if there is none, the last clause of the cause, which says why not. Where the
/// whole of it follows below, the command is enough.
fn brief(advice: &Advice, is_repeated_below: bool) -> String {
    match (&advice.command, remedy_of(advice)) {
        (Some(_), _) if is_repeated_below => remedy_of(&advice.clone().remedy("")),
        (_, remedy) if !remedy.is_empty() => remedy,
        _ => shown(advice.cause.rsplit("; ").next().unwrap_or_default()),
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
    pages
        .chunk_by(|&&page, &&next| next == page + 1)
        .flat_map(range)
        .collect()
}
