//! The result of a comparison, as text or JSON.

use std::io::{self, Write};

use clap::builder::styling::Style;
use doctor::diff::{Breaks, Change, Changes, Kind, Summary, Value};
use doctor::words::{and_more, counted};
use serde::Serialize;

use crate::cli::fontware::json::{self, Stream};
use crate::cli::fontware::terminal::{printable, symbol, verdict};

/// From this length on, a change gets a line of its own.
const LONG_LINE: usize = 90;

pub struct Report {
    pub changes: Changes,
    /// For directories: how many of the fonts that both have differ, and how many both have.
    pub fonts: Option<(usize, usize)>,
    /// How many files could not be read.
    pub uncompared: usize,
    pub lists_all: bool,
}

impl Report {
    pub fn is_same(&self) -> bool {
        self.changes.kinds.is_empty() && self.uncompared == 0
    }

    /// `None` if it rests on a file that could not be read.
    fn breaks(&self) -> Option<Breaks> {
        Some(self.changes.breaks()).filter(|&it| it == Breaks::Different || self.uncompared == 0)
    }

    fn answer(&self) -> &'static str {
        match self.breaks() {
            None => "It is not known whether existing documents keep their line and page breaks.",
            Some(Breaks::Different) => {
                "Existing documents can break their lines or pages differently."
            }
            Some(Breaks::AddedCharacters) if self.changes.passed_over == 0 => {
                "Existing documents keep their line and page breaks, unless they ask for an added character."
            }
            Some(Breaks::AddedCharacters) => {
                "Only rounding or an added character can move a line or page break."
            }
            Some(Breaks::Rounding) => "Only rounding can move a line or page break.",
            Some(Breaks::Same) if self.is_same() && self.changes.passed_over == 0 => {
                "No difference: existing documents keep their line and page breaks."
            }
            Some(Breaks::Same) => "Existing documents keep their line and page breaks.",
        }
    }

    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let is_good = self.breaks().is_some_and(|it| it != Breaks::Different);
        writeln!(out, "{}", verdict(is_good, self.answer()))?;
        match self.fonts {
            Some((0, 1)) => writeln!(out, "1 font was compared.")?,
            Some((0, shared)) => writeln!(out, "{shared} fonts were compared.")?,
            Some((1, shared)) => writeln!(out, "1 of {} differs.", counted(shared, "font"))?,
            Some((changed, shared)) => writeln!(out, "{changed} of {shared} fonts differ.")?,
            None => {}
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
            writeln!(out, "Note: {}.", printable(note))?;
        }
        Ok(())
    }

    fn write_kind(&self, out: &mut dyn Write, kind: Kind, summary: &Summary) -> io::Result<()> {
        let (bold, count) = (Style::new().bold(), summary.count);
        let heading = format!("{count} {}", kind.noun(count));
        write!(out, "{bold}{heading}{bold:#}")?;
        if summary.fonts > 1 && kind != Kind::GlyphFile {
            let is_of_files = matches!(kind, Kind::Encoding | Kind::Glyph);
            let unit = if is_of_files { "files" } else { "fonts" };
            write!(out, " in {} {unit}", summary.fonts)?;
        }
        let Some(foremost) = summary.foremost().filter(|_| !self.lists_all) else {
            writeln!(out)?;
            return (summary.changes.iter()).try_for_each(|it| writeln!(out, "  {}", describe(it)));
        };
        let (link, example) = match foremost.values() {
            None => (":", enumerate(summary)),
            Some(_) if count == 1 => (":", describe(foremost)),
            Some(_) if foremost.distance().is_some() => {
                (", the largest change is", describe(foremost))
            }
            Some(_) => (", first", describe(foremost)),
        };
        let is_long = heading.len() + example.len() > LONG_LINE;
        writeln!(out, "{link}{}{example}", if is_long { "\n  " } else { " " })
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
        let report = Json {
            same: self.is_same(),
            breaks: self.breaks().map_or("unknown", Breaks::into),
            fonts: self
                .fonts
                .map(|(changed, compared)| JsonFonts { changed, compared }),
            passed_over: self.changes.passed_over,
            notes: &self.changes.notes,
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
    fonts: Option<JsonFonts>,
    passed_over: usize,
    notes: &'a [String],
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
    let parts = [change.font.as_ref(), Some(&change.subject), values.as_ref()];
    let parts = parts.into_iter().flatten().filter(|part| !part.is_empty());
    printable(&parts.cloned().collect::<Vec<_>>().join(" "))
}

/// The first few subjects, each font being named once.
fn enumerate(summary: &Summary) -> String {
    let of_one_font = |changes: &[Change]| {
        let subjects = changes.iter().map(|change| change.subject.as_str());
        let words = changes[0].font.as_deref().into_iter().chain(subjects);
        words.collect::<Vec<_>>().join(" ").trim_end().to_owned()
    };
    let fonts = summary.changes.chunk_by(|a, b| a.font == b.font);
    let list = printable(&Vec::from_iter(fonts.map(of_one_font)).join("; "));
    match summary.count - summary.changes.len() {
        0 => list,
        more => format!("{list} {}", and_more(more)),
    }
}
