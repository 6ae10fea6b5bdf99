//! The strokes of a table's page. Places are PDF's points, with y upwards and the page's top at 0.

use pdf_writer::{Content, Name};

use super::{Glyph, Placed};
use crate::proof::canvas::Colour;
use crate::proof::lettering::{Face, Letters};
use crate::read::outline::Segment;

/// Only the font's own characters are black.
pub const DARK: Colour = [0.12, 0.16, 0.23];
pub const GRAY: Colour = [0.42, 0.46, 0.53];
pub const FAINT: Colour = [0.86, 0.88, 0.9];
pub const BOX: Tints = [[0.89, 0.94, 0.99], [0.8, 0.88, 0.97]];
pub const MISSING_BOX: Tints = [[0.99, 0.9, 0.9], [0.98, 0.83, 0.83]];
pub const BARE_BOX: Tints = [[0.84, 0.86, 0.89], [0.72, 0.75, 0.8]];
pub const BASELINE: Colour = [0.55, 0.7, 0.87];
pub const CORRECTION: Colour = [0.8, 0.93, 0.82];
pub const MISSING: Colour = [0.82, 0.14, 0.16];
pub const WRONG: Colour = [0.93, 0.52, 0.0];

/// Those of a box above and below its baseline. A line there would look like a stroke of the glyph.
pub type Tints = [Colour; 2];

pub struct Pen {
    pub content: Content,
    pub letters: Letters,
}

impl Pen {
    pub fn new() -> Self {
        Self {
            content: Content::new(),
            letters: Letters::default(),
        }
    }

    pub fn glyph_box(&mut self, [upper, lower]: Tints, glyph: &Glyph, [x, y]: [f64; 2], size: f64) {
        let [width, height, depth] = [glyph.width, glyph.height, glyph.depth].map(|it| it * size);
        self.fill(upper, [x, y - depth], [width, height + depth]);
        if depth > 0.0 {
            self.fill(lower, [x, y - depth], [width, depth + height.min(0.0)]);
        }
    }

    pub fn fill(
        &mut self,
        [red, green, blue]: Colour,
        [x, y]: [f64; 2],
        [width, height]: [f64; 2],
    ) {
        let [x, y, width, height] = [x, y, width, height].map(short);
        self.content.set_fill_rgb(red, green, blue);
        self.content.rect(x, y, width, height).fill_nonzero();
    }

    pub fn line(
        &mut self,
        [red, green, blue]: Colour,
        thickness: f32,
        from: [f64; 2],
        to: [f64; 2],
    ) {
        let ([x, y], [far_x, far_y]) = (from.map(short), to.map(short));
        self.content
            .set_stroke_rgb(red, green, blue)
            .set_line_width(thickness);
        self.content.move_to(x, y).line_to(far_x, far_y).stroke();
    }

    pub fn cross(&mut self, [x, y]: [f64; 2], radius: f64) {
        for slope in [radius, -radius] {
            self.line(
                MISSING,
                0.8,
                [x - radius, y - slope],
                [x + radius, y + slope],
            );
        }
    }

    pub fn text(&mut self, [red, green, blue]: Colour, face: Face, [x, y]: [f64; 2], words: &str) {
        self.content.set_fill_rgb(red, green, blue);
        let matrix = [1.0, 0.0, 0.0, 1.0, short(x), short(y)];
        self.letters.show(&mut self.content, face, matrix, words);
    }

    /// Sets characters of the font, each so many ems from `origin`. `role` tags them for
    /// readers.
    pub fn characters(&mut self, role: &str, size: f64, origin: [f64; 2], characters: &[Placed]) {
        let (size, [x, y]) = (short(size), origin.map(short));
        self.content
            .begin_marked_content(Name(role.as_bytes()))
            .save_state();
        self.content
            .set_fill_gray(0.0)
            .transform([size, 0.0, 0.0, size, x, y]);
        for &(code, [right, up]) in characters {
            self.content
                .save_state()
                .transform([1.0, 0.0, 0.0, 1.0, exact(right), exact(up)]);
            self.content
                .x_object(Name(figure_name(code).as_bytes()))
                .restore_state();
        }
        self.content.restore_state().end_marked_content();
    }
}

pub fn figure_name(code: u32) -> String {
    format!("c{code}")
}

/// The commands that draw a character at the size 1.
pub fn figure(paths: &[Vec<Segment>]) -> Vec<u8> {
    let mut content = Content::new();
    for path in paths.iter().filter(|path| !path.is_empty()) {
        for &segment in path {
            match segment {
                Segment::Move([x, y]) => content.move_to(exact(x), exact(y)),
                Segment::Line([x, y]) => content.line_to(exact(x), exact(y)),
                Segment::Curve(points) => {
                    let [[a, b], [c, d], [x, y]] = points.map(|point| point.map(exact));
                    content.cubic_to(a, b, c, d, x, y)
                }
                Segment::Close => content.close_path(),
            };
        }
        content.fill_nonzero();
    }
    content.finish().into_vec()
}

fn short(points: f64) -> f32 {
    rounded(points, 1e3)
}

fn exact(ems: f64) -> f32 {
    rounded(ems, 1e5)
}

/// A damaged font can give any number, and PDF has no way to write some.
fn rounded(number: f64, steps: f64) -> f32 {
    let number = if number.is_nan() { 0.0 } else { number };
    ((number.clamp(-1e6, 1e6) * steps).round() / steps) as f32
}
