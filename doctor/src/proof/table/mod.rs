//! One page that shows a whole font: a grid of its characters, its parameters and a line of text.

mod grid;
mod page;
mod pen;

use super::Proof;
use super::document::Document;
use crate::read::outline::Segment;

/// What the page shows. Lengths are in ems, with y upwards.
pub struct Table {
    pub name: String,
    /// Lines under the name.
    pub facts: Vec<String>,
    /// In the order of their codes.
    pub cells: Vec<Cell>,
    /// Names and values.
    pub parameters: Vec<(String, String)>,
    /// The heading of the text.
    pub joins: String,
    pub words: Vec<Word>,
    /// Between two words.
    pub space: f64,
}

pub struct Cell {
    pub code: u32,
    /// Whether it has a place in the grid, and is not only in the text.
    pub is_listed: bool,
    pub width: f64,
    pub height: f64,
    pub depth: f64,
    pub italic_correction: f64,
    pub figure: Figure,
}

/// A character as a driver draws it.
#[derive(Default)]
pub struct Figure {
    /// Each is filled by itself, so that parts that overlap make no holes.
    pub paths: Vec<Vec<Segment>>,
    /// The name of a glyph that it needs and does not get. It is empty if no name is known.
    pub missing: Option<String>,
    /// How far its glyphs advance, if that is not its width.
    pub true_width: Option<f64>,
}

pub struct Word {
    /// Each character's code and place.
    pub characters: Vec<(u32, f64)>,
    pub width: f64,
}

/// Left, bottom, right and top.
type Bounds = [f64; 4];

impl Cell {
    /// Of its box and its ink together.
    fn bounds(&self) -> Bounds {
        let width = self.figure.true_width.unwrap_or(self.width);
        let corners = [[self.width, self.height], [width, -self.depth]];
        let points = self.figure.paths.iter().flatten().flat_map(Segment::points);
        points
            .chain(&corners)
            .fold([0.0; 4], |[left, bottom, right, top], &[x, y]| {
                [left.min(x), bottom.min(y), right.max(x), top.max(y)]
            })
    }
}

impl Table {
    pub fn draw(&self) -> Proof {
        let mut document = Document::new(&pen::FONTS);
        document.add_page(page::draw(self), self.name.clone());
        for cell in &self.cells {
            let [left, bottom, right, top] = cell.bounds().map(|side| side as f32);
            let edges = pdf_writer::Rect::new(left - 1.0, bottom - 1.0, right + 1.0, top + 1.0);
            document.add_figure(
                pen::figure_name(cell.code),
                &pen::figure(&cell.figure),
                edges,
            );
        }
        document.finish(&self.name)
    }
}
