//! Drawing on a page that grows to hold what is drawn.
//!
//! Places are the layout's: TeX's points from the upper left corner, with `y` growing downwards.

use fonts::format::bitmap::Raster;
use fonts::proof::geometry::Point;
use pdf_writer::types::LineCapStyle;
use pdf_writer::{Content, Rect};

use super::document::Page;
use super::lettering::{Face, Letters};

/// PDF's units in one of TeX's points.
const UNIT: f32 = 72.0 / 72.27;
pub const A4: (f32, f32) = (595.0, 842.0);
const MARGIN: f32 = 48.0;
/// The longest side that PDF readers take. What lies beyond it is not seen.
pub const LONGEST_SIDE: f32 = 14_400.0;
/// From this size on, white lines tell the pixels apart.
const LARGE_PIXEL: f32 = 3.0;

/// Red, green and blue, from 0 to 1.
pub type Colour = [f32; 3];

/// The commands of a page, and the corners of what they draw.
pub struct Canvas {
    content: Content,
    letters: Letters,
    least: (f32, f32),
    most: (f32, f32),
}

impl Canvas {
    pub fn new() -> Self {
        let mut content = Content::new();
        content.transform([UNIT, 0.0, 0.0, -UNIT, 0.0, 0.0]);
        Self {
            content,
            letters: Letters::default(),
            least: (0.0, 0.0),
            most: (0.0, 0.0),
        }
    }

    pub fn set_colour(&mut self, [red, green, blue]: Colour) {
        self.content
            .set_fill_rgb(red, green, blue)
            .set_stroke_rgb(red, green, blue);
    }

    /// `first_pixel` is the lower left corner of the upper left pixel.
    pub fn pixels(&mut self, raster: &Raster, first_pixel: Point, (width, height): (f32, f32)) {
        let (Some(last), Some(columns)) = (
            raster.bands().next_back(),
            raster.bands().map(|band| band.right()).max(),
        ) else {
            return;
        };
        let (left, bottom) = self.include(first_pixel);
        let (top, columns, rows) = (bottom - height, columns as f32, last.rows.end as f32);
        self.reach((left, top));
        self.reach((left + width * columns, top + height * rows));
        self.content
            .save_state()
            .transform([width, 0.0, 0.0, height, left, top]);
        for band in raster.bands() {
            for run in band.black_runs() {
                let (x, y) = (run.start as f32, band.rows.start as f32);
                self.content
                    .rect(x, y, (run.end - run.start) as f32, band.height() as f32);
            }
        }
        // One fill for all runs leaves no seams between them.
        self.content.fill_nonzero();
        if width.min(height) >= LARGE_PIXEL && (width * columns).max(height * rows) < A4.1 {
            self.grid(columns, rows);
        }
        self.content.restore_state();
    }

    fn grid(&mut self, columns: f32, rows: f32) {
        for column in (1..columns as u16).map(f32::from) {
            self.content.move_to(column, 0.0).line_to(column, rows);
        }
        for row in (1..rows as u16).map(f32::from) {
            self.content.move_to(0.0, row).line_to(columns, row);
        }
        if columns * rows > 1.0 {
            self.content
                .set_stroke_gray(1.0)
                .set_line_width(0.06)
                .stroke();
        }
    }

    pub fn rectangle(&mut self, corner: Point, opposite: Point) {
        let ((x, y), (far_x, far_y)) = (self.include(corner), self.include(opposite));
        self.content.rect(x, y, far_x - x, far_y - y).fill_nonzero();
    }

    /// A line with round ends, so one of no length is a dot.
    pub fn line(&mut self, from: Point, to: Point, thickness: f32) {
        let (from, to) = (self.include(from), self.include(to));
        self.content
            .set_line_cap(LineCapStyle::RoundCap)
            .set_line_width(thickness);
        self.content
            .move_to(from.0, from.1)
            .line_to(to.0, to.1)
            .stroke();
    }

    pub fn text(&mut self, origin: Point, face: Face, text: &str) {
        let (x, y) = self.include(origin);
        self.reach((x + face.width_of(text), y));
        let matrix = [1.0, 0.0, 0.0, -1.0, x, y];
        self.letters.show(&mut self.content, face, matrix, text);
    }

    /// The page is at least A4.
    pub fn finish(self, bookmark: String) -> Page {
        let side = |least: f32, most: f32, usual: f32| {
            let start = (least * UNIT - MARGIN).floor().max(-LONGEST_SIDE / 2.0);
            let length = (most * UNIT + MARGIN - start).ceil();
            (start, start + length.clamp(usual, LONGEST_SIDE))
        };
        let (left, right) = side(self.least.0, self.most.0, A4.0);
        let (top, bottom) = side(self.least.1, self.most.1, A4.1);
        Page {
            commands: self.content.finish().into_vec(),
            edges: Rect::new(left, -bottom, right, -top),
            letters: self.letters,
            bookmarks: vec![bookmark],
        }
    }

    fn include(&mut self, point: Point) -> (f32, f32) {
        let rounded = |length: f64| ((length * 1000.0).round() / 1000.0) as f32;
        let place = (rounded(point.x.units()), rounded(point.y.units()));
        self.reach(place);
        place
    }

    fn reach(&mut self, (x, y): (f32, f32)) {
        self.least = (self.least.0.min(x), self.least.1.min(y));
        self.most = (self.most.0.max(x), self.most.1.max(y));
    }
}
