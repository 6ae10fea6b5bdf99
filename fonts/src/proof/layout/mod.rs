//! Where everything goes on a sheet, whatever then draws it.
//!
//! Places are in points from the upper left corner of the sheet, with `y` growing downwards.

mod dots;
mod frame;
mod labels;
mod obstacles;
mod phrase;

pub use frame::{Frame, Grid};
pub use labels::Labels;
pub use phrase::{Heading, Phrase};

use super::Error;
use super::geometry::{Extent, Point, Scaled};
use super::source::{Annotations, Rule};
use crate::format::gf::Boc;

/// The left end of the title line's baseline.
pub const TITLE_ORIGIN: Point = Point {
    x: Scaled::ZERO,
    y: Scaled::whole(10),
};
/// The usual distance from the figure to the overflow column, and that column's nominal width.
pub const OVERFLOW_SPACE: Scaled = Scaled(10_000_000);
/// A rule that leans by less than this, a tenth of a point, counts as horizontal or vertical.
const LEAN_TOLERANCE: u32 = 6554;

/// The measures that all sheets of a font share.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub grid: Grid,
    /// How far a dot reaches sideways and vertically from its centre.
    pub dot_radius: Point,
    pub rule_thickness: Scaled,
    /// The room that a label keeps free around itself.
    pub label_margin: Scaled,
    pub label_x_height: Scaled,
    /// From the right of the figure to the overflow column.
    pub overflow_offset: Scaled,
}

/// A rule as it is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    /// A horizontal or vertical rule, given by its lower left corner.
    Bar {
        corner: Point,
        width: Scaled,
        height: Scaled,
    },
    /// Any other, with its ends on the sheet and a positive thickness.
    Diagonal(Rule),
}

/// The sheet of one character.
pub struct Sheet<'a> {
    style: &'a Style,
    annotations: &'a Annotations<'a>,
    pub character: Boc,
    pub frame: Frame,
}

impl<'a> Sheet<'a> {
    pub fn new(style: &'a Style, character: Boc, annotations: &'a Annotations<'a>) -> Self {
        Self {
            style,
            annotations,
            character,
            frame: Frame::new(style, character.bounds, annotations),
        }
    }

    /// The title line, after any logo.
    pub fn title(&self, heading: Heading<'a>, page: i32) -> Vec<Phrase<'a>> {
        phrase::title(heading, page, self.character, &self.annotations.titles)
    }

    /// The visible rules, the last one given first.
    pub fn strokes(&self) -> impl Iterator<Item = Stroke> {
        self.annotations.rules.iter().rev().filter_map(|rule| {
            let thickness = match rule.thickness {
                Scaled::ZERO => self.style.rule_thickness,
                given => given,
            };
            let (from, to) = (self.frame.place(rule.from), self.frame.place(rule.to));
            (thickness > Scaled::ZERO).then(|| stroke(from, to, thickness))
        })
    }

    /// Arranges the dots and labels. `measure` gives the size of a label's text.
    pub fn labels(
        &self,
        measure: impl Fn(&[u8]) -> Result<Extent, Error>,
    ) -> Result<Labels<'a>, Error> {
        labels::arrange(&self.annotations.labels, self.style, &self.frame, measure)
    }

    /// An estimate of the width that the sheet takes.
    pub fn width(&self, labels: &Labels) -> Scaled {
        if labels.overflow.is_empty() {
            self.frame.overflow_column - OVERFLOW_SPACE
        } else {
            self.frame.overflow_column + OVERFLOW_SPACE
        }
    }
}

fn stroke(from: Point, to: Point, thickness: Scaled) -> Stroke {
    let is_slight = |lean: Scaled| lean.0.unsigned_abs() < LEAN_TOLERANCE;
    let spread = |a: Scaled, b: Scaled| a.max(b) - a.min(b);
    let (x, y, width, height) = if is_slight(to.x - from.x) {
        let left = to.x - thickness / 2;
        (left, from.y.max(to.y), thickness, spread(from.y, to.y))
    } else if is_slight(to.y - from.y) {
        let bottom = to.y + thickness / 2;
        (from.x.min(to.x), bottom, spread(from.x, to.x), thickness)
    } else {
        return Stroke::Diagonal(Rule {
            from,
            to,
            thickness,
        });
    };
    Stroke::Bar {
        corner: Point { x, y },
        width,
        height,
    }
}
