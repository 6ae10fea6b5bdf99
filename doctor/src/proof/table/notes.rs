//! The small print of a table: what its marks mean, and the font's parameters.

use super::page::{MARGIN, Pages, SMALL, WIDTH};
use super::{Glyph, Table, pen};
use crate::proof::lettering::Face;
use crate::words::{counted, decimal, told_apart};

const PARAMETERS_IN_A_ROW: usize = 8;

pub fn legend(pages: &mut Pages, table: &Table) {
    let cells = table.cells().into_iter();
    let cells = Vec::from_iter(cells.map(|it| (&it.label, &table.glyphs[&it.glyph])));
    pages.y -= 1.0;
    let key = format!(
        "{} A percentage marks a glyph that is shown smaller.",
        table.key
    );
    pages.small_line(0.0, &key);
    swatches(pages, &Vec::from_iter(cells.iter().map(|it| it.1)));

    let missing = cells.iter().filter_map(|(label, glyph)| {
        let name = glyph.flaws.missing.as_ref()?;
        Some(format!("{label} {name}").trim_end().to_owned())
    });
    if list(pages, "missing glyph", missing.collect()) {
        pages.pen.cross([MARGIN + 3.0, pages.y + 2.7], 2.5);
    }
    let found = cells.iter().filter(|it| it.1.flaws.missing.is_none());
    let wrong = found.filter_map(|(label, glyph)| {
        let widths = [glyph.flaws.true_width?, glyph.width];
        let [drawn, claimed] = told_apart(|digits| widths.map(|it| decimal(it, digits)));
        Some(format!("{label} is {drawn} and claims {claimed}"))
    });
    if list(pages, "wrong width", wrong.collect()) {
        let (x, y) = (MARGIN + 3.0, pages.y);
        pages.pen.line(pen::WRONG, 0.9, [x, y - 0.5], [x, y + 6.0]);
    }
}

/// Only the colours that occur, from the right end of the current line.
fn swatches(pages: &mut Pages, glyphs: &[&Glyph]) {
    let are_bare = glyphs.iter().all(|it| it.flaws.is_bare);
    let [upper, lower] = if are_bare { pen::BARE_BOX } else { pen::BOX };
    let has = |test: fn(&Glyph) -> bool| glyphs.iter().any(|it| test(it));
    let swatches = [
        (
            pen::BARE_BOX[0],
            "Box only",
            !are_bare && has(|it| it.flaws.is_bare),
        ),
        (
            pen::CORRECTION,
            "Italic correction",
            has(|it| it.italic_correction != 0.0),
        ),
        (lower, "Depth", has(|it| it.depth > 0.0)),
        (upper, "Height", true),
    ];
    let mut x = MARGIN + WIDTH;
    for (colour, meaning, _) in swatches.into_iter().filter(|it| it.2) {
        x -= f64::from(SMALL.width_of(meaning));
        pages.pen.text(pen::GRAY, SMALL, [x, pages.y], meaning);
        pages.pen.fill(colour, [x - 9.5, pages.y - 0.5], [6.5, 6.5]);
        x -= 18.0;
    }
}

/// Tells whether there is any.
fn list(pages: &mut Pages, noun: &str, items: Vec<String>) -> bool {
    if !items.is_empty() {
        let count = counted(items.len(), noun);
        pages.small_line(10.0, &format!("{count}: {}", items.join(", ")));
    }
    !items.is_empty()
}

pub fn parameters(pages: &mut Pages, parameters: &[(String, String)]) {
    if !parameters.is_empty() {
        pages.heading("Parameters", "");
    }
    for row in parameters.chunks(PARAMETERS_IN_A_ROW) {
        pages.y -= 19.0;
        for (column, (name, value)) in row.iter().enumerate() {
            let (x, y) = (
                MARGIN + WIDTH * column as f64 / PARAMETERS_IN_A_ROW as f64,
                pages.y,
            );
            pages
                .pen
                .text(pen::GRAY, Face::regular(6.0), [x, y + 9.5], name);
            pages.pen.text(pen::DARK, Face::regular(8.2), [x, y], value);
        }
    }
}
