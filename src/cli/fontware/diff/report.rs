//! The result of a comparison, as text or JSON.

use std::io::{self, Write};

use clap::builder::styling::Style;
use serde_json::json;

use crate::cli::fontware::terminal::symbol;
use crate::cli::fontware::terminal::{printable, verdict};
use crate::compare::{Breaks, Change, Changes, Kind, Summary, Value};
use crate::words::counted;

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

    pub fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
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
            writeln!(
                out,
                "Ignored: {} within the tolerance.",
                counted(count, "difference")
            )?;
        }
        for note in &self.changes.notes {
            writeln!(out, "Note: {}.", printable(note.as_bytes()))?;
        }
        Ok(())
    }

    fn write_kind(&self, out: &mut impl Write, kind: Kind, summary: &Summary) -> io::Result<()> {
        let (bold, count) = (Style::new().bold(), summary.count);
        let heading = format!("{count} {}", kind.noun(count));
        write!(out, "{bold}{heading}{bold:#}")?;
        if summary.fonts > 1 && kind != Kind::GlyphFile {
            let unit = if matches!(kind, Kind::Encoding | Kind::Glyph) {
                "files"
            } else {
                "fonts"
            };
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

    /// The changes go out one by one, as there may be millions.
    pub fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        let kinds = &self.changes.kinds;
        let summary = kinds
            .iter()
            .map(|(kind, summary)| json!({ "kind": kind.code(), "count": summary.count }));
        let fonts =
            (self.fonts).map(|(changed, shared)| json!({ "compared": shared, "changed": changed }));
        writeln!(out, "{{")?;
        for (key, value) in [
            ("same", json!(self.is_same())),
            (
                "breaks",
                json!(self.breaks().map_or("unknown", Breaks::code)),
            ),
            ("fonts", json!(fonts)),
            ("passed_over", json!(self.changes.passed_over)),
            ("notes", json!(self.changes.notes)),
            ("summary", summary.collect()),
        ] {
            writeln!(out, "  \"{key}\": {value},")?;
        }
        write!(out, "  \"changes\": [")?;
        let value = |value: &Value| match value {
            Value::Absent => json!(null),
            Value::Number(number) => json!(number),
            Value::Text(text) => json!(text),
        };
        let changes =
            (kinds.iter()).flat_map(|(kind, it)| it.changes.iter().map(move |it| (kind, it)));
        for (index, (kind, change)) in changes.enumerate() {
            let change = json!({
                "kind": kind.code(),
                "font": change.font,
                "subject": change.subject,
                "old": value(&change.old),
                "new": value(&change.new),
            });
            write!(out, "{}\n    {change}", if index == 0 { "" } else { "," })?;
        }
        writeln!(out, "\n  ]\n}}")
    }
}

fn describe(change: &Change) -> String {
    let values = change
        .values()
        .map(|[old, new]| format!("{old} {} {new}", symbol("→", "->")));
    let parts = [change.font.as_ref(), Some(&change.subject), values.as_ref()];
    let parts = parts.into_iter().flatten().filter(|part| !part.is_empty());
    printable(parts.cloned().collect::<Vec<_>>().join(" ").as_bytes())
}

/// The first few subjects, each font being named once.
fn enumerate(summary: &Summary) -> String {
    let of_one_font = |changes: &[Change]| {
        let subjects = changes.iter().map(|change| change.subject.as_str());
        let words = changes[0].font.as_deref().into_iter().chain(subjects);
        words.collect::<Vec<_>>().join(" ").trim_end().to_owned()
    };
    let fonts = summary.changes.chunk_by(|a, b| a.font == b.font);
    let list = printable(
        fonts
            .map(of_one_font)
            .collect::<Vec<_>>()
            .join("; ")
            .as_bytes(),
    );
    match summary.count - summary.changes.len() {
        0 => list,
        more => format!("{list} and {more} more"),
    }
}
