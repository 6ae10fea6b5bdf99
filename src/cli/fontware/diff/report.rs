//! The result of a comparison, as text or JSON.

use std::io::{self, Write};

use clap::builder::styling::Style;
use doctor::diagnostic::Verdict;
use doctor::diff::{Breaks, Change, Changes, Kind, Summary, Value};
use doctor::words::{and_more, counted};
use serde::Serialize;

use crate::cli::fontware::json::{self, Stream};
use crate::cli::fontware::terminal::{printable, symbol, verdict, wrapped};
use crate::cli::fontware::verdict::{JsonVerdict, gaps_in_words};

/// From this length on, a change gets a line of its own.
const LONG_LINE: usize = 90;

pub struct Report {
    pub changes: Changes,
    /// For directories: how many of the fonts that both have differ, and how many both have.
    pub fonts: Option<(usize, usize)>,
    pub lists_all: bool,
}

impl Report {
    fn is_same(&self) -> bool {
        self.changes.verdict() == Verdict::Sound
    }

    fn answer(&self) -> &'static str {
        match self.changes.breaks() {
            Breaks::Unknown => {
                "It is not known whether existing documents keep their line and page breaks."
            }
            Breaks::Different => "Existing documents can break their lines or pages differently.",
            Breaks::AddedCharacters if self.changes.passed_over == 0 => {
                "Existing documents keep their line and page breaks, unless they ask for an added character."
            }
            Breaks::AddedCharacters => {
                "Only rounding or an added character can move a line or page break."
            }
            Breaks::Rounding => "Only rounding can move a line or page break.",
            Breaks::Same if self.is_same() && self.changes.passed_over == 0 => {
                "No difference: existing documents keep their line and page breaks."
            }
            Breaks::Same => "Existing documents keep their line and page breaks.",
        }
    }

    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let is_good = self.changes.breaks() < Breaks::Unknown;
        let answer = verdict(is_good, self.answer()).to_string();
        write!(out, "{}", wrapped("", &answer))?;
        match self.fonts {
            None | Some((_, 0)) => {}
            Some((0, 1)) => writeln!(out, "1 font was compared.")?,
            Some((0, shared)) => writeln!(out, "{shared} fonts were compared.")?,
            Some((1, shared)) => writeln!(out, "1 of {} differs.", counted(shared, "font"))?,
            Some((changed, shared)) => writeln!(out, "{changed} of {shared} fonts differ.")?,
        }
        for (index, (&kind, summary)) in self.changes.kinds.iter().enumerate() {
            if index == 0 || self.lists_all {
                writeln!(out)?;
            }
            self.write_kind(out, kind, summary)?;
        }
        if let count @ 1.. = self.changes.passed_over {
            let differences = counted(count, "difference");
            writeln!(out, "Ignored: {differences} within the tolerance.")?;
        }
        for note in &self.changes.notes {
            write!(
                out,
                "{}",
                wrapped("Note: ", &format!("{}.", printable(note)))
            )?;
        }
        write!(out, "{}", gaps_in_words(&self.changes.coverage))
    }

    fn write_kind(&self, out: &mut dyn Write, kind: Kind, summary: &Summary) -> io::Result<()> {
        let (bold, count) = (Style::new().bold(), summary.count);
        let counted = format!("{count} {}", kind.noun(count));
        let mut heading = format!("{bold}{counted}{bold:#}");
        if summary.fonts > 1 && !matches!(kind, Kind::GlyphFile | Kind::FileChanged) {
            let is_of_files = matches!(kind, Kind::Encoding | Kind::Glyph);
            let unit = if is_of_files { "files" } else { "fonts" };
            heading += &format!(" in {} {unit}", summary.fonts);
        }
        let Some(foremost) = summary.foremost().filter(|_| !self.lists_all) else {
            writeln!(out, "{heading}")?;
            let mut lines = summary
                .changes
                .iter()
                .map(|it| wrapped("  ", &describe(it)));
            return lines.try_for_each(|line| write!(out, "{line}"));
        };
        let (link, example) = match foremost.values() {
            None => (":", enumerate(summary, kind)),
            Some(_) if count == 1 => (":", describe(foremost)),
            Some(_) if foremost.distance().is_some() => {
                (", the largest change is", describe(foremost))
            }
            Some(_) => (", first", describe(foremost)),
        };
        match counted.len() + example.len() > LONG_LINE {
            true => write!(out, "{heading}{link}\n{}", wrapped("  ", &example)),
            false => write!(
                out,
                "{}",
                wrapped("", &format!("{heading}{link} {example}"))
            ),
        }
    }

    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let kinds = &self.changes.kinds;
        let changes = || {
            kinds.iter().flat_map(|(kind, all)| {
                all.changes.iter().map(|it| JsonChange {
                    font: &it.font,
                    kind: kind.code(),
                    new: &it.new,
                    old: &it.old,
                    subject: &it.subject,
                })
            })
        };
        let coverage = &self.changes.coverage;
        let gaps = coverage.gaps.iter();
        let gaps = gaps.map(|it| format!("Not examined: {}, because {}", it.what, it.why));
        let report = Json {
            same: self.is_same(),
            breaks: self.changes.breaks().into(),
            verdict: JsonVerdict::new(self.changes.verdict(), coverage),
            fonts: self
                .fonts
                .map(|(changed, compared)| JsonFonts { changed, compared }),
            passed_over: self.changes.passed_over,
            notes: self.changes.notes.iter().cloned().chain(gaps).collect(),
            summary: kinds
                .iter()
                .map(|(kind, it)| JsonCount {
                    count: it.count,
                    kind: kind.code(),
                })
                .collect(),
            changes: Stream(changes),
        };
        json::write(&report, out)
    }
}

/// The answer comes before the changes, of which there may be millions.
#[derive(Serialize)]
struct Json<'a, Changes> {
    same: bool,
    breaks: &'static str,
    #[serde(flatten)]
    verdict: JsonVerdict<'a>,
    fonts: Option<JsonFonts>,
    passed_over: usize,
    notes: Vec<String>,
    summary: Vec<JsonCount>,
    changes: Changes,
}

#[derive(Serialize)]
struct JsonFonts {
    changed: usize,
    compared: usize,
}

#[derive(Serialize)]
struct JsonCount {
    count: usize,
    kind: &'static str,
}

#[derive(Serialize)]
struct JsonChange<'a> {
    font: &'a Option<String>,
    kind: &'static str,
    new: &'a Value,
    old: &'a Value,
    subject: &'a str,
}

fn describe(change: &Change) -> String {
    let values = change
        .values()
        .map(|[old, new]| format!("{old} {} {new}", symbol("→", "->")));
    let values = change.gist.map(String::from).or(values);
    let parts = [change.font.as_ref(), Some(&change.subject), values.as_ref()];
    let parts = parts.into_iter().flatten().filter(|part| !part.is_empty());
    printable(&parts.cloned().collect::<Vec<_>>().join(" "))
}

/// The first few subjects, each font being named once.
fn enumerate(summary: &Summary, kind: Kind) -> String {
    // These subjects are phrases.
    let separator = if kind == Kind::Unexplained { ", " } else { " " };
    let of_one_font = |changes: &[Change]| {
        let subjects = changes.iter().map(|change| change.subject.as_str());
        let font = changes[0].font.as_deref().unwrap_or_default();
        let words = format!("{font} {}", Vec::from_iter(subjects).join(separator));
        words.trim().to_owned()
    };
    let fonts = summary.changes.chunk_by(|a, b| a.font == b.font);
    let list = printable(&Vec::from_iter(fonts.map(of_one_font)).join("; "));
    match summary.count - summary.changes.len() {
        0 => list,
        more => format!("{list} {}", and_more(more)),
    }
}
