//! The grid of characters, all at one size and each inside its box.

use super::pen::{self, Pen};
use super::{Bounds, Cell};

/// Room for the code, above a character.
const LABEL_ROOM: f64 = 5.5;
const PADDING: f64 = 2.0;
/// The most ems that a row reaches above and below its baseline together, as for large delimiters.
const TALLEST: f64 = 3.3;
/// Beyond so many rows of eight characters, a row has sixteen.
const FEW_ROWS: usize = 7;

struct Row<'a> {
    /// With their columns and their bounds.
    cells: Vec<(usize, &'a Cell, Bounds)>,
}

/// Returns the y of the grid's bottom.
pub fn draw(pen: &mut Pen, cells: &[&Cell], [left, mut top]: [f64; 2], width: f64) -> f64 {
    let columns = if rows(cells, 8).len() > FEW_ROWS {
        16
    } else {
        8
    };
    let (rows, step) = (rows(cells, columns), width / columns as f64);
    let usual = |measure: fn(&Bounds) -> f64| {
        let all = rows
            .iter()
            .flat_map(|row| &row.cells)
            .map(|(_, _, it)| measure(it));
        nearly_largest(all.collect())
    };
    let room = step - 2.0 * PADDING;
    let size = (0.66 * step).min(room / usual(|it| it[2] - it[0]).clamp(0.1, 8.0));
    let (above, below) = (
        usual(|it| it[3]).clamp(0.7, 1.0),
        usual(|it| -it[1]).clamp(0.2, 0.3),
    );
    for row in rows {
        let fitting = row
            .cells
            .iter()
            .map(|(_, _, it)| it)
            .filter(|it| it[3] - it[1] <= TALLEST);
        let (above, below) =
            fitting.fold((above, below), |(a, b), it| (it[3].max(a), b.max(-it[1])));
        let baseline = top - LABEL_ROOM - size * above;
        let bottom = baseline - size * below - PADDING;
        for (column, cell, bounds) in row.cells {
            let [near, low, far, high] = bounds;
            let shrinking = [size * (far - near) / room, high / above, -low / below];
            let own_size = size / shrinking.into_iter().fold(1.0, f64::max);
            let x = left + step * column as f64;
            draw_label(pen, cell, [x + PADDING, top - LABEL_ROOM], own_size / size);
            let origin = [x + (step - own_size * (near + far)) / 2.0, baseline];
            draw_character(pen, cell, origin, own_size);
        }
        for x in (0..=columns).map(|column| left + step * column as f64) {
            pen.line(pen::FAINT, 0.3, [x, top], [x, bottom]);
        }
        for y in [top, bottom] {
            pen.line(pen::FAINT, 0.3, [left, y], [left + width, y]);
        }
        top = bottom;
    }
    top
}

/// Bytes stand in the places of their codes, without the empty rows. Larger codes stand side by
/// side.
fn rows<'a>(cells: &[&'a Cell], columns: usize) -> Vec<Row<'a>> {
    let are_bytes = cells.iter().all(|cell| cell.code < 256);
    let place = |(index, cell): (usize, &&'a Cell)| {
        (if are_bytes { cell.code as usize } else { index }, *cell)
    };
    let places: Vec<_> = cells.iter().enumerate().map(place).collect();
    let row = |places: &[(usize, &'a Cell)]| Row {
        cells: (places
            .iter()
            .map(|&(at, cell)| (at % columns, cell, cell.bounds())))
        .collect(),
    };
    places
        .chunk_by(|a, b| a.0 / columns == b.0 / columns)
        .map(row)
        .collect()
}

/// One outsize character should not make all the others small.
fn nearly_largest(mut numbers: Vec<f64>) -> f64 {
    numbers.sort_by(|a, b| b.total_cmp(a));
    let bound = 1.3 * numbers.get(numbers.len() / 12).copied().unwrap_or(0.0);
    numbers.into_iter().find(|&it| it <= bound).unwrap_or(0.0)
}

fn draw_label(pen: &mut Pen, cell: &Cell, origin: [f64; 2], scale: f64) {
    let (colour, face) = match (&cell.figure.missing, cell.figure.true_width) {
        (Some(_), _) => (pen::MISSING, pen::bold(4.6)),
        (_, Some(_)) => (pen::WRONG, pen::bold(4.6)),
        _ => (pen::GRAY, pen::regular(4.6)),
    };
    let label = match (100.0 * scale).round() {
        100.0 => format!("{:02X}", cell.code),
        percent => format!("{:02X}  {percent}%", cell.code),
    };
    pen.text(colour, face, origin, &label);
}

fn draw_character(pen: &mut Pen, cell: &Cell, [x, y]: [f64; 2], size: f64) {
    let [width, height, depth, correction] =
        [cell.width, cell.height, cell.depth, cell.italic_correction].map(|it| it * size);
    let tint = if cell.figure.missing.is_some() {
        pen::EMPTY_BOX
    } else {
        pen::BOX
    };
    pen.fill(tint, [x, y - depth], [width, height + depth]);
    if correction != 0.0 {
        pen.fill(
            pen::CORRECTION,
            [x + width, y - depth],
            [correction, height + depth],
        );
    }
    pen.line(
        pen::BASELINE,
        0.3,
        [x.min(x + width) - 0.8, y],
        [x.max(x + width) + 0.8, y],
    );
    if cell.figure.missing.is_some() {
        pen.cross([x + width / 2.0, y + 0.27 * size], 0.38 * size);
    } else if let Some(true_width) = cell.figure.true_width {
        let x = x + true_width * size;
        pen.line(pen::WRONG, 0.7, [x, y - 0.2 * size], [x, y + 0.7 * size]);
    }
    pen.characters("Cell", size, [x, y], &[(cell.code, 0.0)]);
}
