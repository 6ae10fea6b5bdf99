//! The grid of characters, all at one size and each inside its box.

use super::page::{HEADING_HEIGHT, MARGIN, Pages, WIDTH};
use super::pen::{self, Pen};
use super::{Bounds, Cell, Glyph, Table};
use crate::proof::lettering::Face;
use crate::words::counted;

const PADDING: f64 = 2.0;
/// The most ems that a row reaches above and below its baseline together, as for large delimiters.
const TALLEST: f64 = 3.3;
/// So few characters stand side by side, and not in the places of their codes.
const FEW: usize = 64;
const COLUMNS: usize = 16;
/// Sooner than go below this size, a page grows.
const SMALLEST_SIZE: f64 = 11.0;
/// A long name is cut sooner than set smaller than this.
const SMALLEST_NAME: f32 = 3.0;

struct Row<'a> {
    /// With their columns.
    cells: Vec<(usize, &'a Cell, &'a Glyph)>,
    /// In ems.
    above: f64,
    below: f64,
}

/// What the rows of a grid share. Lengths are in points.
#[derive(Clone, Copy)]
struct Scale {
    columns: usize,
    size: f64,
    /// The ems that every row has above and below its baseline.
    reach: [f64; 2],
    label: f32,
    /// The heights for a cell's code and for its name.
    label_room: [f64; 2],
    /// Added to each row's height.
    slack: f64,
}

/// Takes the number of columns with which the characters are largest in this height.
pub fn draw_filling(pages: &mut Pages, table: &Table, cells: &[Cell], height: f64) {
    let is_few = cells.len() <= FEW;
    let by_code = !is_few
        && cells
            .iter()
            .all(|it| it.code.is_some_and(|code| code < 256));
    let glyphs = Vec::from_iter(cells.iter().map(|cell| &table.glyphs[&cell.glyph]));
    let layout = |columns| {
        let scale = Scale::new(&glyphs, columns, if is_few { 6.5 } else { 4.2 });
        let rows = scale.rows(table, cells, by_code);
        (scale.fitted(&rows, height), rows)
    };
    let choices = (2..=COLUMNS).filter(|columns| !by_code || columns % 8 == 0);
    let best = choices
        .map(layout)
        .max_by(|a, b| a.0.size.total_cmp(&b.0.size));
    if let Some((scale, rows)) = best {
        rows.iter().for_each(|row| scale.draw(pages, row));
    }
}

/// A block is kept on one page, unless that would leave much of the page before it empty.
pub fn draw_blocks(pages: &mut Pages, table: &Table, blocks: &[(String, Vec<Cell>)]) {
    const MOST_LEFT_EMPTY: f64 = 160.0;
    let scale = Scale::new(&Vec::from_iter(table.glyphs.values()), COLUMNS, 4.2);
    // A font of long arrows or ligatures should still have legible letters.
    let scale = Scale {
        size: scale.size.clamp(19.0, 23.0),
        ..scale
    };
    for (title, cells) in blocks {
        let (placed, packed) = (
            scale.rows(table, cells, true),
            scale.rows(table, cells, false),
        );
        let is_dense = 2 * placed.len() <= 3 * packed.len();
        let rows = if is_dense { placed } else { packed };
        let height: f64 = rows.iter().map(|row| scale.height(row)).sum();
        pages.reserve(HEADING_HEIGHT + height.min(MOST_LEFT_EMPTY));
        pages.bookmark(title);
        pages.heading(title, &counted(cells.len(), "glyph"));
        for row in &rows {
            if pages.reserve(scale.height(row)) {
                pages.heading(title, "continued");
            }
            scale.draw(pages, row);
        }
    }
}

impl Scale {
    /// As large as the columns allow.
    fn new(glyphs: &[&Glyph], columns: usize, label: f32) -> Self {
        let usual = |measure: fn(&Bounds) -> f64| {
            nearly_largest(glyphs.iter().map(|it| measure(&it.bounds)).collect())
        };
        let step = WIDTH / columns as f64;
        let width = usual(|it| it[2] - it[0]).clamp(0.1, 8.0);
        let line = f64::from(label) + 1.3;
        let has_names = glyphs.iter().any(|it| !it.name.is_empty());
        Self {
            columns,
            size: (0.9 * step).min((step - 2.0 * PADDING) / width),
            reach: [
                usual(|it| it[3]).clamp(0.7, 1.0),
                usual(|it| -it[1]).clamp(0.2, 0.3),
            ],
            label,
            label_room: [line, if has_names { line } else { PADDING }],
            slack: 0.0,
        }
    }

    fn fitted(self, rows: &[Row], height: f64) -> Self {
        let count = rows.len() as f64;
        let room = height - count * (self.label_room[0] + self.label_room[1]);
        let ems: f64 = rows.iter().map(|row| row.above + row.below).sum();
        let size = self.size.min((room / ems).max(SMALLEST_SIZE));
        let slack = ((room - size * ems) / count).clamp(0.0, 0.8 * size);
        Self {
            size,
            slack,
            ..self
        }
    }

    /// In the places of their codes, the rows that would be empty are left out.
    fn rows<'a>(&self, table: &'a Table, cells: &'a [Cell], by_code: bool) -> Vec<Row<'a>> {
        let place = |(index, cell): (usize, &'a Cell)| {
            let code = cell.code.filter(|_| by_code);
            (
                code.map_or(index, |it| it as usize),
                cell,
                &table.glyphs[&cell.glyph],
            )
        };
        let places = Vec::from_iter(cells.iter().enumerate().map(place));
        let row = |places: &[(usize, &'a Cell, &'a Glyph)]| {
            let bounds = places.iter().map(|it| it.2.bounds);
            let fitting = bounds.filter(|it| it[3] - it[1] <= TALLEST);
            let [above, below] =
                fitting.fold(self.reach, |[a, b], it| [a.max(it[3]), b.max(-it[1])]);
            let cells = places
                .iter()
                .map(|&(at, cell, glyph)| (at % self.columns, cell, glyph));
            Row {
                cells: cells.collect(),
                above,
                below,
            }
        };
        let rows = places.chunk_by(|a, b| a.0 / self.columns == b.0 / self.columns);
        rows.map(row).collect()
    }

    fn height(&self, row: &Row) -> f64 {
        self.label_room[0] + self.size * (row.above + row.below) + self.label_room[1] + self.slack
    }

    fn draw(&self, pages: &mut Pages, row: &Row) {
        let (top, step) = (pages.y, WIDTH / self.columns as f64);
        let baseline = top - self.label_room[0] - self.slack / 2.0 - self.size * row.above;
        let (bottom, room) = (top - self.height(row), step - 2.0 * PADDING);
        let pen = &mut pages.pen;
        for &(column, cell, glyph) in &row.cells {
            let [near, low, far, high] = glyph.bounds;
            let shrinking = [
                self.size * (far - near) / room,
                high / row.above,
                -low / row.below,
            ];
            let scale = 1.0 / shrinking.into_iter().fold(1.0, f64::max);
            let (x, size) = (MARGIN + step * column as f64, self.size * scale);
            // The baseline is marked on the walls of the cell, well away from the glyph.
            for wall in [x, x + step - 1.2] {
                pen.line(pen::BASELINE, 0.3, [wall, baseline], [wall + 1.2, baseline]);
            }
            draw_character(
                pen,
                cell,
                glyph,
                [x + (step - size * (near + far)) / 2.0, baseline],
                size,
            );
            let origin = [x + PADDING, top - self.label_room[0] + 0.6];
            self.draw_code(pen, cell, glyph, origin, scale);
            self.draw_name(
                pen,
                &glyph.name,
                [x + step / 2.0, bottom + 1.6],
                room as f32,
            );
        }
        for x in (0..=self.columns).map(|column| MARGIN + step * column as f64) {
            pen.line(pen::FAINT, 0.3, [x, top], [x, bottom]);
        }
        for y in [top, bottom] {
            pen.line(pen::FAINT, 0.3, [MARGIN, y], [MARGIN + WIDTH, y]);
        }
        pages.y = bottom;
    }

    fn draw_code(&self, pen: &mut Pen, cell: &Cell, glyph: &Glyph, origin: [f64; 2], scale: f64) {
        let (colour, face) = match (&glyph.flaws.missing, glyph.flaws.true_width) {
            (Some(_), _) => (pen::MISSING, Face::bold(self.label)),
            (_, Some(_)) => (pen::WRONG, Face::bold(self.label)),
            _ => (pen::GRAY, Face::regular(self.label)),
        };
        let label = match (100.0 * scale).round() {
            100.0 => cell.label.clone(),
            percent => format!("{}  {percent}%", cell.label),
        };
        pen.text(colour, face, origin, &label);
    }

    fn draw_name(&self, pen: &mut Pen, name: &str, [middle, y]: [f64; 2], room: f32) {
        if !name.is_empty() {
            let fitting = (100.0 * room / Face::regular(1.0).width_of(name)).floor() / 100.0;
            let face = Face::regular(fitting.clamp(SMALLEST_NAME, self.label - 0.2));
            let name = face.cut(name, room);
            let x = middle - f64::from(face.width_of(&name)) / 2.0;
            pen.text(pen::GRAY, face, [x, y], &name);
        }
    }
}

/// One outsize character should not make all the others small.
fn nearly_largest(mut numbers: Vec<f64>) -> f64 {
    numbers.sort_by(|a, b| b.total_cmp(a));
    let bound = 1.3 * numbers.get(numbers.len() / 12).copied().unwrap_or(0.0);
    numbers.into_iter().find(|&it| it <= bound).unwrap_or(0.0)
}

fn draw_character(pen: &mut Pen, cell: &Cell, glyph: &Glyph, [x, y]: [f64; 2], size: f64) {
    let [width, height, depth, correction] = [
        glyph.width,
        glyph.height,
        glyph.depth,
        glyph.italic_correction,
    ]
    .map(|it| it * size);
    let tints = match &glyph.flaws {
        flaws if flaws.missing.is_some() => pen::MISSING_BOX,
        flaws if flaws.is_bare => pen::BARE_BOX,
        _ => pen::BOX,
    };
    pen.glyph_box(tints, glyph, [x, y], size);
    if correction != 0.0 {
        pen.fill(
            pen::CORRECTION,
            [x + width, y - depth],
            [correction, height + depth],
        );
    }
    if glyph.flaws.missing.is_some() {
        pen.cross([x + width / 2.0, y + 0.27 * size], 0.38 * size);
    } else if let Some(true_width) = glyph.flaws.true_width {
        let x = x + true_width * size;
        pen.line(pen::WRONG, 0.7, [x, y - 0.2 * size], [x, y + 0.7 * size]);
    }
    pen.characters("Cell", size, [x, y], &[(cell.glyph, [0.0; 2])]);
}
