//! The table of a font that has TeX's own metrics or bitmaps.

use std::collections::{BTreeMap, BTreeSet};

use fonts::font::{Between, Join, Loaded};

use super::face::Face;
use super::finding::Found;
use super::painter::Painter;
use super::{Chart, NO_CHARACTER, SEPARATOR, Wishes, note_on_lacking, sample, setting};
use crate::proof::table::{Cell, Chain, Grid, Table, Text};
use crate::words::{counted, decimal};

/// A page holds no more. `--chars` picks others.
const MOST_CELLS: usize = 1024;
/// In ems, for a font that has no space of its own.
const USUAL_SPACE: f64 = 1.0 / 3.0;

pub fn chart(found: Found, wishes: Wishes) -> Result<Chart, String> {
    let Found {
        face,
        inputs,
        mut notes,
        failure,
    } = found;
    let cause = notes.first().cloned();
    let text = text(&face, wishes.text, &mut notes);
    let words = text.paragraphs.iter().flatten();
    let mut shown = BTreeSet::from_iter(words.flat_map(|word| &word.glyphs).map(|it| it.0));
    let mut listed = BTreeSet::from_iter(face.codes());
    listed.extend(shown.iter().filter(|_| face.is_japanese()));
    let count = listed.len();
    listed.retain(|&code| wishes.include(code));
    if let Some(&first_left_out) = listed.iter().nth(MOST_CELLS) {
        let rest = listed.split_off(&first_left_out).len();
        notes.push(format!(
            "The page has no room for {rest} characters; pick them with --chars"
        ));
    }
    if listed.is_empty() {
        return Err(NO_CHARACTER.into());
    }
    let mut chains = face.chains();
    chains.retain(|chain| members(chain).any(|code| listed.contains(&code)));
    shown.extend(chains.iter().flat_map(members));

    let mut painter = Painter::default();
    let paint = |painter: &mut Painter, code: &u32| Some((*code, painter.glyph(&face, *code)?));
    let mut glyphs = BTreeMap::from_iter(listed.iter().filter_map(|it| paint(&mut painter, it)));
    let cells = Vec::from_iter(glyphs.keys().map(|&code| cell(code)));
    let is_bare = painter.has_drawn_nothing();
    glyphs.extend(
        shown
            .difference(&listed)
            .filter_map(|it| paint(&mut painter, it)),
    );
    if painter.is_exhausted() {
        return Err("The font is past the limit of what one page may draw".into());
    }
    if is_bare {
        // Boxes would hide that a run has failed, and replace the last good page.
        failure.map_or(Ok(()), Err)?;
        notes.drain(..usize::from(cause.is_some()));
        let cause = cause.map(|it| format!(": {it}")).unwrap_or_default();
        notes.insert(
            0,
            format!("No glyph can be drawn, so only the boxes are shown{cause}"),
        );
    }
    if painter.has_specials {
        notes.push("The specials of the virtual font are not carried out".into());
    }
    let table = Table {
        name: face.name.clone(),
        facts: [description(&face, count)]
            .into_iter()
            .chain(face.origin())
            .collect(),
        glyphs,
        grid: Grid::Page(cells),
        key: "Codes are hexadecimal.",
        parameters: face.metrics.as_ref().map(parameters).unwrap_or_default(),
        text,
        chains,
    };
    Ok(Chart {
        table,
        inputs,
        notes,
        is_bare,
    })
}

fn cell(code: u32) -> Cell {
    Cell {
        code: Some(code),
        label: format!("{code:02X}"),
        glyph: code,
    }
}

fn members(chain: &Chain) -> impl Iterator<Item = u32> {
    let pieces = chain.recipe.into_iter().flat_map(|(_, pieces)| pieces);
    chain.sizes.iter().copied().chain(pieces.flatten())
}

fn text(face: &Face, given: Option<&str>, notes: &mut Vec<String>) -> Text {
    let is_formula = given.is_none() && face.is_for_mathematics();
    let paragraphs = match given {
        Some(text) => {
            let mut lacking = Vec::new();
            let words = sample::spelled(face, text, &mut lacking);
            notes.extend(note_on_lacking(lacking));
            vec![words]
        }
        None => sample::suiting(face),
    };
    let set = |words: &Vec<Vec<u32>>| {
        Option::from_iter(words.iter().map(|it| setting::word(face, it, is_formula)))
    };
    let paragraphs: Option<_> = paragraphs.iter().map(set).collect();
    let paragraphs = paragraphs.unwrap_or_else(|| {
        notes.push("The text is left out, as the font's ligatures loop".into());
        Vec::new()
    });
    let remark = match face.metrics.as_ref() {
        None => "The font has no TFM file, and so no kerns or ligatures".into(),
        Some(metrics) if is_formula => format!(
            "{}. Italic corrections are added, as in a formula.",
            joins(metrics)
        ),
        Some(metrics) => joins(metrics),
    };
    Text {
        remark,
        paragraphs,
        space: face.space().filter(|_| !is_formula).unwrap_or(USUAL_SPACE),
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
    Vec::from_iter(parts.into_iter().flatten()).join(SEPARATOR)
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
