//! The parts of a table's page, from the top down.

use pdf_writer::{Content, Rect};

use super::pen::{self, Pen};
use super::{Cell, Table, grid};
use crate::proof::canvas::{A4, LONGEST_SIDE};
use crate::words::{counted, decimal, told_apart};

const MARGIN: f64 = 36.0;
const WIDTH: f64 = A4.0 as f64 - 2.0 * MARGIN;
/// So many letters of the small type fit a line, even if many are capitals.
const LINE_LENGTH: usize = 138;
const SMALL: f32 = 7.5;
const PARAMETERS_IN_A_ROW: usize = 8;
const TEXT_SIZES: [f64; 2] = [20.0, 10.0];

struct Page {
    pen: Pen,
    /// The lowest place that has been used.
    y: f64,
}

/// The commands, and the edges of a page that is at least A4.
pub fn draw(table: &Table) -> (Vec<u8>, Rect) {
    let mut page = Page {
        pen: Pen(Content::new()),
        y: -MARGIN - 12.0,
    };
    page.pen
        .text(pen::DARK, pen::bold(17.0), [MARGIN, page.y], &table.name);
    page.y -= 3.0;
    table
        .facts
        .iter()
        .for_each(|fact| page.small_line(0.0, fact));
    let cells: Vec<_> = table.cells.iter().filter(|cell| cell.is_listed).collect();
    page.y = grid::draw(&mut page.pen, &cells, [MARGIN, page.y - 9.0], WIDTH) - 1.0;
    page.legend(&cells);
    page.parameters(&table.parameters);
    page.text(table);
    let height = ((MARGIN / 1.5 - page.y).ceil() as f32).clamp(A4.1, LONGEST_SIDE);
    (
        page.pen.0.finish().into_vec(),
        Rect::new(0.0, -height, A4.0, 0.0),
    )
}

impl Page {
    fn small_line(&mut self, indent: f64, text: &str) {
        self.y -= 10.0;
        let text = cut(text, LINE_LENGTH);
        self.pen.text(
            pen::GRAY,
            pen::regular(SMALL),
            [MARGIN + indent, self.y],
            &text,
        );
    }

    fn heading(&mut self, title: &str, remark: &str) {
        self.y -= 18.0;
        self.pen
            .text(pen::DARK, pen::bold(8.0), [MARGIN, self.y], title);
        self.pen.text(
            pen::GRAY,
            pen::regular(SMALL),
            [MARGIN + 32.7, self.y],
            remark,
        );
        self.y -= 4.0;
        self.pen
            .line(pen::FAINT, 0.5, [MARGIN, self.y], [MARGIN + WIDTH, self.y]);
    }

    fn legend(&mut self, cells: &[&Cell]) {
        self.small_line(
            0.0,
            "Codes are hexadecimal. A percentage marks a character that is shown smaller.",
        );
        for (x, colour, meaning) in [
            (325.0, pen::BOX, "Width, height and depth"),
            (440.0, pen::CORRECTION, "Italic correction"),
        ] {
            self.pen
                .fill(colour, [MARGIN + x, self.y - 0.5], [6.5, 6.5]);
            self.pen.text(
                pen::GRAY,
                pen::regular(SMALL),
                [MARGIN + x + 10.0, self.y],
                meaning,
            );
        }
        let missing = cells.iter().filter_map(|cell| {
            let name = cell.figure.missing.as_ref()?;
            Some(format!("{:02X} {name}", cell.code).trim_end().to_owned())
        });
        if self.list("missing glyph", missing.collect()) {
            self.pen.cross([MARGIN + 3.0, self.y + 2.7], 2.5);
        }
        let wrong = cells
            .iter()
            .filter(|it| it.figure.missing.is_none())
            .filter_map(|cell| {
                let widths = [cell.figure.true_width?, cell.width];
                let [drawn, claimed] = told_apart(|digits| widths.map(|it| decimal(it, digits)));
                Some(format!("{:02X} is {drawn} and claims {claimed}", cell.code))
            });
        if self.list("wrong width", wrong.collect()) {
            self.pen.line(
                pen::WRONG,
                0.9,
                [MARGIN + 3.0, self.y - 0.5],
                [MARGIN + 3.0, self.y + 6.0],
            );
        }
    }

    /// Tells whether there is any.
    fn list(&mut self, noun: &str, items: Vec<String>) -> bool {
        if !items.is_empty() {
            self.small_line(
                10.0,
                &format!("{}: {}", counted(items.len(), noun), items.join(", ")),
            );
        }
        !items.is_empty()
    }

    fn parameters(&mut self, parameters: &[(String, String)]) {
        if !parameters.is_empty() {
            self.heading("Parameters", "");
        }
        for row in parameters.chunks(PARAMETERS_IN_A_ROW) {
            self.y -= 19.0;
            for (column, (name, value)) in row.iter().enumerate() {
                let x = MARGIN + WIDTH * column as f64 / PARAMETERS_IN_A_ROW as f64;
                self.pen
                    .text(pen::GRAY, pen::regular(6.3), [x, self.y + 9.5], name);
                self.pen
                    .text(pen::DARK, pen::regular(8.5), [x, self.y], value);
            }
        }
    }

    /// A text that nearly fits one line is made to. A longer one is broken at its spaces.
    fn text(&mut self, table: &Table) {
        if table.words.is_empty() {
            return;
        }
        self.heading("Text", &table.joins);
        let widths = || table.words.iter().map(|word| word.width);
        let whole = widths().sum::<f64>() + table.space * (table.words.len() - 1) as f64;
        for size in TEXT_SIZES {
            let unbroken = if whole * size < 1.4 * WIDTH {
                whole
            } else {
                widths().fold(0.0, f64::max)
            };
            let size = size.min(WIDTH / unbroken.max(1.0));
            let (mut line, mut x) = (Vec::new(), 0.0);
            for word in &table.words {
                if !line.is_empty() && (x + word.width) * size > WIDTH + 0.01 {
                    self.line_of_text(table, size, &std::mem::take(&mut line));
                    x = 0.0;
                }
                line.extend(word.characters.iter().map(|&(code, at)| (code, x + at)));
                x += word.width + table.space;
            }
            self.line_of_text(table, size, &line);
        }
    }

    fn line_of_text(&mut self, table: &Table, size: f64, line: &[(u32, f64)]) {
        let is_set = |cell: &&Cell| line.iter().any(|&(code, _)| code == cell.code);
        let bounds = table.cells.iter().filter(is_set).map(Cell::bounds);
        let (above, below) = bounds.fold((0.75, 0.2), |(a, b): (f64, f64), it| {
            (a.max(it[3]), b.max(-it[1]))
        });
        self.y -= 5.0 + size * above.min(4.0);
        self.pen.characters("Text", size, [MARGIN, self.y], line);
        self.y -= size * below.min(4.0);
    }
}

/// Ends a text that is too long at one of its commas, if it has one.
fn cut(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => format!(
            "{}, ...",
            text[..end]
                .rsplit_once(", ")
                .map_or(&text[..end], |it| it.0)
        ),
        None => text.into(),
    }
}
