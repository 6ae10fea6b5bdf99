//! Gathers what `fontware proof --table` shows of a font, by following it as a driver does.

mod face;
mod finding;
mod metafont;
mod painter;
mod setting;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use face::Face;
use fonts::font::{Between, Join, Loaded};
use painter::Painter;

use crate::proof::table::{Cell, Table, Word};
use crate::words::{Character, counted, decimal};
use crate::world::World;
use crate::world::package::Trouble;

/// A page holds no more. `--chars` picks others.
const MOST_CELLS: usize = 1024;
const LONGEST_TEXT: usize = 2000;
/// They show the usual ligatures and kerns.
const SAMPLE: &str = "Five office staff waltz: ``AVATAR'' -- Type, quick jump by 1974.";
const JAPANESE_SAMPLE: &str = "「永い春」の、（あたらしい）フォント。";

pub struct Chart {
    pub table: Table,
    /// The files that it was made from.
    pub inputs: Vec<PathBuf>,
    /// What could not be drawn.
    pub notes: Vec<String>,
    /// Whether glyphs were wanted and none was found, so that the page has only boxes.
    pub is_bare: bool,
}

/// `font` is a name or a path.
pub fn of(
    font: &Path,
    text: Option<&str>,
    is_wanted: impl Fn(u32) -> bool,
    world: &World,
) -> Result<Chart, Trouble> {
    let found = finding::find(font, world)?;
    let (face, inputs, mut notes) = (found.face, found.inputs, found.notes);
    let trouble = |reason: &str| Trouble::new(font, reason);
    let words = match text {
        Some(text) if text.len() > LONGEST_TEXT => {
            return Err(trouble(&format!(
                "The text is past the limit of {LONGEST_TEXT} bytes"
            )));
        }
        Some(text) => spelled(&face, text, &mut notes),
        None => sample(&face),
    };
    let words: Option<Vec<Word>> = words
        .iter()
        .map(|word| setting::word(&face, word))
        .collect();
    let words = words.unwrap_or_else(|| {
        notes.push("The text is left out, as the font's ligatures loop".into());
        Vec::new()
    });
    let in_text = words
        .iter()
        .flat_map(|word| &word.characters)
        .map(|it| it.0);
    let in_text = BTreeSet::from_iter(in_text);
    let mut listed = BTreeSet::from_iter(face.codes());
    listed.extend(in_text.iter().filter(|_| face.is_japanese()));
    let count = listed.len();
    listed.retain(|&code| is_wanted(code));
    if let Some(&first_left_out) = listed.iter().nth(MOST_CELLS) {
        let rest = listed.split_off(&first_left_out).len();
        notes.push(format!(
            "The page has no room for {rest} characters; pick them with --chars"
        ));
    }
    if listed.is_empty() {
        return Err(trouble("There is no character to draw"));
    }
    let mut painter = Painter::default();
    let cells = (listed.union(&in_text))
        .filter_map(|&code| painter.cell(&face, code, listed.contains(&code)));
    let cells: Vec<Cell> = cells.collect();
    if painter.is_exhausted() {
        return Err(trouble(
            "The font is past the limit of what one page may draw",
        ));
    }
    let is_lost = |cell: &Cell| cell.is_listed && cell.figure.missing.is_some();
    let is_bare = !painter.has_ink && cells.iter().any(is_lost);
    // Boxes would hide that a run has failed, and replace the last good page.
    if let Some(failure) = found.failure.filter(|_| is_bare) {
        return Err(trouble(&failure));
    }
    if painter.has_specials {
        notes.push("The specials of the virtual font are not carried out".into());
    }
    let metrics = face.metrics.as_ref();
    let table = Table {
        name: face.name.clone(),
        facts: [description(&face, count), face.origin()]
            .into_iter()
            .chain(notes.clone())
            .collect(),
        cells,
        parameters: metrics.map(parameters).unwrap_or_default(),
        joins: metrics.map_or(
            "The font has no TFM file, and so no kerns or ligatures".into(),
            joins,
        ),
        words,
        space: metrics.map_or(1.0 / 3.0, |it| {
            it.font.parameters().get(1).map_or(0.0, |it| it.to_f64())
        }),
    };
    Ok(Chart {
        table,
        inputs,
        notes,
        is_bare,
    })
}

/// The codes of each word. As in TeX, `^^e9` is a code in hexadecimal.
fn spelled(face: &Face, text: &str, notes: &mut Vec<String>) -> Vec<Vec<u32>> {
    let mut lacking = Vec::new();
    let mut spell = |mut word: &str| {
        let mut codes = Vec::new();
        while let Some(letter) = word.chars().next() {
            let digits = word.strip_prefix("^^").and_then(|rest| rest.get(..2));
            let (code, length) = match digits.and_then(|it| u32::from_str_radix(it, 16).ok()) {
                Some(code) => (Some(code), 4),
                None => (face.code_of(letter), letter.len_utf8()),
            };
            match code.filter(|&code| face.has(code)) {
                Some(code) => codes.push(code),
                None if length == 4 && letter == '^' => {
                    lacking.extend(code.map(|it| Character(it).to_string()))
                }
                None => lacking.push(letter.to_string()),
            }
            word = &word[length..];
        }
        codes
    };
    let words = text.split_whitespace().map(&mut spell);
    let words = words.filter(|it| !it.is_empty()).collect();
    if !lacking.is_empty() {
        let lacking = Vec::from_iter(BTreeSet::from_iter(lacking)).join(" ");
        notes.push(format!(
            "The text leaves out what the font lacks: {lacking}"
        ));
    }
    words
}

/// A sentence in the letters that the font has, or else its first characters.
fn sample(face: &Face) -> Vec<Vec<u32>> {
    let has_all =
        |letters: std::ops::RangeInclusive<u8>| letters.map(u32::from).all(|it| face.has(it));
    let text = match () {
        () if face.is_japanese() => JAPANESE_SAMPLE.into(),
        () if face.is_for_mathematics() => String::new(),
        () if has_all(b'a'..=b'z') => SAMPLE.into(),
        () if has_all(b'A'..=b'Z') => SAMPLE.to_uppercase(),
        () => String::new(),
    };
    match text.as_str() {
        "" => face.codes().chunks(6).take(5).map(Vec::from).collect(),
        text => spelled(face, text, &mut Vec::new()),
    }
}

fn description(face: &Face, count: usize) -> String {
    let scheme = face
        .metrics
        .as_ref()
        .map(|it| String::from_utf8_lossy(it.font.coding_scheme()));
    let parts = [
        Some(face.kind().into()),
        Some(format!("{} pt", decimal(face.design_size(), 2))),
        (!face.is_japanese()).then(|| counted(count, "character")),
        scheme
            .map(|it| it.trim().to_owned())
            .filter(|it| !["", "UNSPECIFIED"].contains(&it.as_str())),
    ];
    Vec::from_iter(parts.into_iter().flatten()).join("  \u{b7}  ")
}

fn parameters(metrics: &Loaded) -> Vec<(String, String)> {
    let numbered = (1..).zip(metrics.font.parameters()).take(64);
    let named = numbered
        .map(|(number, value)| (metrics.parameter_name(number), decimal(value.to_f64(), 4)));
    named.collect()
}

fn joins(metrics: &Loaded) -> String {
    let slots = [None].into_iter().chain((0..=255).map(Some));
    let (mut kerns, mut ligatures, mut glues) = (0, 0, 0);
    for between in slots.flat_map(|left| metrics.after(left)).flatten() {
        match between {
            Between::Join(Join::Kern(_)) => kerns += 1,
            Between::Join(Join::Ligature { .. }) => ligatures += 1,
            Between::Glue(_) => glues += 1,
        }
    }
    if kerns + ligatures + glues == 0 {
        return "The font has no kerns or ligatures".into();
    }
    let others = match glues {
        0 => counted(ligatures, "ligature"),
        _ => counted(glues, "glue"),
    };
    let kerns = counted(kerns, "kern");
    format!("Set with the font's {kerns} and {others}")
}
