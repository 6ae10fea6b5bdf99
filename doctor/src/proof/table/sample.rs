//! A table's text, broken into lines.

use super::page::{MARGIN, Pages, WIDTH};
use super::{Placed, Table, Word, pen};

const LARGE: f64 = 20.0;
const SMALL: f64 = 10.0;

/// The first paragraph is repeated at the size of a book's text.
pub fn draw(pages: &mut Pages, table: &Table) {
    let paragraphs = Vec::from_iter(table.text.paragraphs.iter().filter(|it| !it.is_empty()));
    let Some(first) = paragraphs.first() else {
        return;
    };
    pages.heading("Text", &table.text.remark);
    for words in &paragraphs {
        paragraph(pages, table, words, LARGE);
    }
    paragraph(pages, table, first, SMALL);
}

fn width_of(words: &[Word], space: f64) -> f64 {
    words.iter().map(|word| word.width + space).sum::<f64>() - space
}

/// A text that nearly fits one line is made to. A longer one is broken at its spaces.
fn paragraph(pages: &mut Pages, table: &Table, words: &[Word], size: f64) {
    let space = table.text.space;
    let unbroken = match width_of(words, space) {
        whole if whole * size < 1.4 * WIDTH => whole,
        _ => words.iter().map(|word| word.width).fold(0.0, f64::max),
    };
    let size = size.min(WIDTH / unbroken.max(1.0));
    let is_right_to_left = words.first().is_some_and(|word| word.is_right_to_left);
    let mut rest = words;
    while !rest.is_empty() {
        let fits = |&count: &usize| width_of(&rest[..count], space) * size <= WIDTH + 0.01;
        let count = (2..=rest.len()).take_while(fits).last().unwrap_or(1);
        let (words, later) = rest.split_at(count);
        let indent = match is_right_to_left {
            true => WIDTH - width_of(words, space) * size,
            false => 0.0,
        };
        let glyphs = placed(words, space, is_right_to_left);
        line(pages, table, MARGIN + indent, size, &glyphs);
        rest = later;
    }
}

/// Words that run against their paragraph keep their own order among themselves.
fn placed(words: &[Word], space: f64, is_right_to_left: bool) -> Vec<Placed> {
    let mut words = Vec::from_iter(words);
    let runs = words.chunk_by_mut(|a, b| a.is_right_to_left == b.is_right_to_left);
    runs.filter(|run| run[0].is_right_to_left != is_right_to_left)
        .for_each(<[_]>::reverse);
    if is_right_to_left {
        words.reverse();
    }
    let (mut glyphs, mut left) = (Vec::new(), 0.0);
    for word in words {
        glyphs.extend((word.glyphs.iter()).map(|&(glyph, [x, y])| (glyph, [left + x, y])));
        left += word.width + space;
    }
    glyphs
}

fn line(pages: &mut Pages, table: &Table, left: f64, size: f64, line: &[Placed]) {
    let glyphs = line
        .iter()
        .filter_map(|&(code, at)| Some((table.glyphs.get(&code)?, at)));
    let (above, below) = (glyphs.clone()).fold((0.75, 0.2), |(a, b): (f64, f64), (it, [_, y])| {
        (a.max(it.bounds[3] + y), b.max(-it.bounds[1] - y))
    });
    let (above, below) = (5.0 + size * above.min(4.0), size * below.min(4.0));
    pages.reserve(above + below);
    pages.y -= above;
    for (glyph, [x, y]) in glyphs.filter(|it| it.0.flaws.is_bare) {
        let origin = [left + x * size, pages.y + y * size];
        pages.pen.glyph_box(pen::BARE_BOX, glyph, origin, size);
    }
    pages.pen.characters("Text", size, [left, pages.y], line);
    pages.y -= below;
}
