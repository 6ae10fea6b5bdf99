//! The pages of a table, which are filled from the top down.

use pdf_writer::Rect;

use super::pen::{self, Pen};
use crate::proof::canvas::{A4, LONGEST_SIDE};
use crate::proof::document::{Document, Page};
use crate::proof::lettering::Face;

pub const MARGIN: f64 = 36.0;
pub const WIDTH: f64 = A4.0 as f64 - 2.0 * MARGIN;
pub const SMALL: Face = Face::regular(7.2);
pub const HEADING_HEIGHT: f64 = 22.0;
const BOTTOM_MARGIN: f64 = 32.0;
const HEADING: Face = Face::bold(8.0);

pub struct Pages<'a> {
    pub pen: Pen,
    /// The lowest place that has been used.
    pub y: f64,
    /// Whether this page gets longer when it is full, and is not turned.
    pub grows: bool,
    name: &'a str,
    number: usize,
    bookmarks: Vec<String>,
    document: &'a mut Document,
}

impl<'a> Pages<'a> {
    pub fn new(name: &'a str, document: &'a mut Document) -> Self {
        Self {
            pen: Pen::new(),
            y: -MARGIN,
            grows: false,
            name,
            number: 1,
            bookmarks: vec![name.into()],
            document,
        }
    }

    /// The height that is left on A4.
    pub fn room(&self) -> f64 {
        f64::from(A4.1) - BOTTOM_MARGIN + self.y
    }

    /// Turns the page unless so much height is left, and tells whether it did.
    pub fn reserve(&mut self, height: f64) -> bool {
        let is_full = !self.grows && height > self.room();
        if is_full {
            self.turn();
        }
        is_full
    }

    pub fn turn(&mut self) {
        self.finish();
        (self.y, self.grows, self.number) = (-MARGIN, false, self.number + 1);
        let number = self.number.to_string();
        let x = MARGIN + WIDTH - f64::from(SMALL.width_of(&number));
        let name = SMALL.cut(self.name, WIDTH as f32 - 30.0);
        self.pen.text(pen::GRAY, SMALL, [MARGIN, self.y], &name);
        self.pen.text(pen::GRAY, SMALL, [x, self.y], &number);
    }

    pub fn finish(&mut self) {
        let height = (f64::from(A4.1) - self.room()).round() as f32;
        let Pen { content, letters } = std::mem::replace(&mut self.pen, Pen::new());
        self.document.add_page(Page {
            commands: content.finish().into_vec(),
            edges: Rect::new(0.0, -height.clamp(A4.1, LONGEST_SIDE), A4.0, 0.0),
            letters,
            bookmarks: std::mem::take(&mut self.bookmarks),
        });
    }

    pub fn bookmark(&mut self, title: &str) {
        self.bookmarks.push(title.into());
    }

    pub fn title(&mut self, facts: &[String]) {
        let face = Face::bold(17.0);
        self.y -= 12.0;
        let name = face.cut(self.name, WIDTH as f32);
        self.pen.text(pen::DARK, face, [MARGIN, self.y], &name);
        self.y -= 3.0;
        facts.iter().for_each(|fact| self.small_line(0.0, fact));
    }

    pub fn small_line(&mut self, indent: f64, text: &str) {
        self.y -= 10.0;
        let text = SMALL.cut(text, (WIDTH - indent) as f32);
        self.pen
            .text(pen::GRAY, SMALL, [MARGIN + indent, self.y], &text);
    }

    pub fn heading(&mut self, title: &str, remark: &str) {
        self.y -= HEADING_HEIGHT - 4.0;
        self.pen.text(pen::DARK, HEADING, [MARGIN, self.y], title);
        let indent = HEADING.width_of(title) + 10.0;
        let remark = SMALL.cut(remark, WIDTH as f32 - indent);
        self.pen.text(
            pen::GRAY,
            SMALL,
            [MARGIN + f64::from(indent), self.y],
            &remark,
        );
        self.y -= 4.0;
        self.pen
            .line(pen::FAINT, 0.5, [MARGIN, self.y], [MARGIN + WIDTH, self.y]);
    }
}
