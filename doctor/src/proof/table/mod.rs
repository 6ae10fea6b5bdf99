//! Pages that show a whole font: a grid of its characters, its parameters and some text.

mod chains;
mod grid;
mod notes;
mod page;
mod pen;
mod sample;

use std::collections::BTreeMap;

use page::Pages;

use super::Proof;
use super::document::{Document, compressed};
use crate::read::outline::Segment;

/// What the pages show. Lengths are in ems, with y upwards.
pub struct Table {
    pub name: String,
    /// Lines under the name.
    pub facts: Vec<String>,
    /// All that the other parts refer to: by their codes, or by their numbers in an outline font.
    pub glyphs: BTreeMap<u32, Glyph>,
    pub grid: Grid,
    /// What the labels of the cells are.
    pub key: &'static str,
    /// Names and values.
    pub parameters: Vec<(String, String)>,
    pub text: Text,
    pub chains: Vec<Chain>,
}

pub enum Grid {
    /// It fills one page, together with all else.
    Page(Vec<Cell>),
    /// Each has a title, and they take as many pages as they need.
    Blocks(Vec<(String, Vec<Cell>)>),
}

pub struct Cell {
    /// `None` for a glyph that only the font's features reach.
    pub code: Option<u32>,
    pub label: String,
    pub glyph: u32,
}

pub struct Glyph {
    name: String,
    width: f64,
    height: f64,
    depth: f64,
    italic_correction: f64,
    flaws: Flaws,
    /// Of its box and its ink together.
    bounds: Bounds,
    /// Compressed at once, as a large font has millions of segments.
    commands: Vec<u8>,
}

/// A character as a driver draws it.
#[derive(Default)]
pub struct Figure {
    /// Each is filled by itself, so that parts that overlap make no holes.
    pub paths: Vec<Vec<Segment>>,
    pub flaws: Flaws,
}

#[derive(Default)]
pub struct Flaws {
    /// The name of a glyph that it needs and its font lacks. It is empty if no name is known.
    pub missing: Option<String>,
    /// Whether it needs a font that has no outlines or bitmaps at all.
    pub is_bare: bool,
    /// How far its glyphs advance, if that is not its width.
    pub true_width: Option<f64>,
}

pub struct Text {
    /// How it was set.
    pub remark: String,
    pub paragraphs: Vec<Vec<Word>>,
    /// Between two words.
    pub space: f64,
}

/// A glyph, and how far it is to the right of and above an origin.
pub type Placed = (u32, [f64; 2]);

#[derive(Default)]
pub struct Word {
    pub glyphs: Vec<Placed>,
    pub width: f64,
    pub is_right_to_left: bool,
}

/// The sizes from which TeX picks a delimiter, an operator or an accent.
pub struct Chain {
    pub sizes: Vec<u32>,
    /// The code that has the recipe for all larger sizes, and its top, middle, bottom and repeated
    /// pieces.
    pub recipe: Option<(u32, [Option<u32>; 4])>,
}

/// Left, bottom, right and top.
type Bounds = [f64; 4];

impl Glyph {
    /// The dimensions are its width, height, depth and italic correction.
    pub fn new(name: String, dimensions: [f64; 4], Figure { paths, flaws }: Figure) -> Self {
        let [width, height, depth, italic_correction] = dimensions;
        let corners = [[width, height], [flaws.true_width.unwrap_or(width), -depth]];
        let points = paths.iter().flatten().flat_map(Segment::points);
        let widen = |[left, bottom, right, top]: Bounds, &[x, y]: &[f64; 2]| {
            [left.min(x), bottom.min(y), right.max(x), top.max(y)]
        };
        Self {
            name,
            width,
            height,
            depth,
            italic_correction,
            flaws,
            bounds: points.chain(&corners).fold([0.0; 4], widen),
            commands: compressed(&pen::figure(&paths)),
        }
    }
}

impl Table {
    pub fn cells(&self) -> Vec<&Cell> {
        match &self.grid {
            Grid::Page(cells) => cells.iter().collect(),
            Grid::Blocks(blocks) => blocks.iter().flat_map(|(_, cells)| cells).collect(),
        }
    }

    pub fn draw(&self) -> Proof {
        let mut document = Document::new();
        let mut pages = Pages::new(&self.name, &mut document);
        pages.title(&self.facts);
        match &self.grid {
            Grid::Page(cells) => self.draw_on_one_page(cells, &mut pages),
            Grid::Blocks(blocks) => {
                self.draw_notes(&mut pages);
                grid::draw_blocks(&mut pages, self, blocks);
            }
        }
        chains::draw(&mut pages, self);
        pages.finish();
        for (&code, glyph) in &self.glyphs {
            let [left, bottom, right, top] = glyph.bounds.map(|side| side.clamp(-1e6, 1e6) as f32);
            let edges = pdf_writer::Rect::new(left - 1.0, bottom - 1.0, right + 1.0, top + 1.0);
            document.add_figure(pen::figure_name(code), &glyph.commands, edges);
        }
        document.finish(&self.name)
    }

    /// The grid gets the room that the notes leave, which a draft of them shows.
    fn draw_on_one_page(&self, cells: &[Cell], pages: &mut Pages) {
        let mut unused = Document::new();
        let mut draft = Pages::new("", &mut unused);
        (draft.grows, pages.grows) = (true, true);
        let room = draft.room();
        self.draw_notes(&mut draft);
        pages.y -= 9.0;
        let room = pages.room() - (room - draft.room());
        grid::draw_filling(pages, self, cells, room);
        self.draw_notes(pages);
    }

    fn draw_notes(&self, pages: &mut Pages) {
        notes::legend(pages, self);
        notes::parameters(pages, &self.parameters);
        sample::draw(pages, self);
    }
}
