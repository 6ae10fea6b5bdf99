//! The mapping from a character's pixels to its sheet.
//!
//! Each product is formed and rounded in the order in which TeX Live does it, since the last bit
//! reaches the DVI file.

use super::Style;
use crate::format::gf::Bounds;
use crate::proof::geometry::{Point, Scaled};
use crate::proof::source::Annotations;

/// From the top of the sheet to the top of the figure.
const TOP_MARGIN: Scaled = Scaled::whole(50);
/// The search for the outermost marks starts from this far the other way.
const FAR: Scaled = Scaled::whole(4096);
const ONE: f64 = 65536.0;

/// The shape of one pixel on the sheet, in scaled points.
#[derive(Clone, Copy, Debug)]
pub struct Grid {
    pub width: f64,
    pub height: f64,
    /// How far the pixel's top lies to the right of its bottom.
    pub shear: f64,
}

impl Grid {
    pub fn new(width: Scaled, height: Scaled, slant: Scaled) -> Self {
        Self {
            width: width.real(),
            height: height.real(),
            shear: slant.real() * height.units(),
        }
    }

    /// A step on the sheet in scaled pixels, rightwards and upwards.
    pub(super) fn in_pixels(&self, step: Point) -> (f64, f64) {
        let (width, height, shear) = (self.width / ONE, self.height / ONE, self.shear / ONE);
        let right = step.x.real() / width + step.y.real() * (shear / width / height);
        (right, (-step.y).real() / height)
    }

    /// The horizontal place of a pixel's corner, relative to that of pixel (0, 0).
    #[inline]
    fn across(&self, column: i32, row: i32) -> Scaled {
        Scaled::nearest(self.width * f64::from(column) + self.shear * f64::from(row))
    }

    fn rise(&self, rows: i32) -> Scaled {
        Scaled::nearest(self.height * f64::from(rows))
    }
}

/// Where one character stands on its sheet.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    grid: Grid,
    /// The place of the character's reference point.
    origin: Point,
    mark_offset: Point,
    /// Where the leftmost column meets the baseline.
    left: Scaled,
    top_row: i32,
    /// The left edge of the list of labels that found no room.
    pub overflow_column: Scaled,
    /// An estimate of the height that the sheet takes.
    pub height: Scaled,
}

impl Frame {
    /// Moves the figure right and down until its marks are on the sheet too.
    pub(super) fn new(style: &Style, bounds: Bounds, annotations: &Annotations) -> Self {
        let grid = style.grid;
        let (least, most) = corners(annotations);
        // A bound may be too large for a scaled number.
        let past = |mark: Scaled, bound: i32| i64::from(mark.0) - (i64::from(bound) << 16);
        let mut offset = annotations.figure_offset;
        offset.x = offset.x - Scaled(past(least.x, bounds.min_m).min(0) as i32);
        offset.y = offset.y - Scaled(past(most.y, bounds.max_n).max(0) as i32);

        let whole = |length: Scaled| length.0 / Scaled::ONE.0;
        let last_column = match past(most.x, bounds.max_m) {
            1.. => whole(most.x),
            _ => bounds.max_m,
        };
        let last_row = match past(least.y, bounds.min_n) {
            ..0 => whole(least.y),
            _ => bounds.min_n,
        };
        let above = bounds.max_n.wrapping_add(1);
        let x = grid.width / ONE * offset.x.real() - grid.width * f64::from(bounds.min_m);
        let y = grid.height * f64::from(above) - grid.height / ONE * offset.y.real();
        let (x, y) = (Scaled::nearest(x), Scaled::nearest(y) + TOP_MARGIN);
        let widest_row = if grid.shear >= 0.0 {
            bounds.max_n
        } else {
            bounds.min_n
        };
        Self {
            grid,
            origin: Point { x, y },
            mark_offset: annotations.mark_offset,
            left: x + grid.across(bounds.min_m, 0),
            top_row: bounds.max_n,
            overflow_column: x + grid.across(last_column, widest_row) + style.overflow_offset,
            height: grid.rise(above.wrapping_sub(last_row)) + TOP_MARGIN - offset.y,
        }
    }

    /// Where a labelled point or the end of a rule goes.
    pub(super) fn place(&self, point: Point) -> Point {
        let Point { x, y } = point + self.mark_offset;
        let across = self.grid.width / ONE * x.real() + self.grid.shear / ONE * y.real();
        Point {
            x: self.origin.x + Scaled::nearest(across),
            y: self.origin.y - Scaled::nearest(self.grid.height / ONE * y.real()),
        }
    }

    /// The lower edge of the raster's row at `depth`.
    pub fn row_bottom(&self, depth: u64) -> Scaled {
        self.origin.y - self.grid.rise(self.row(depth))
    }

    /// The left end of a pixel's lower edge.
    #[inline]
    pub fn pixel_left(&self, column: u16, depth: u64) -> Scaled {
        self.left + self.grid.across(column.into(), self.row(depth))
    }

    fn row(&self, depth: u64) -> i32 {
        self.top_row.wrapping_sub(depth as i32)
    }
}

/// The least and the greatest coordinates among the marks.
fn corners(annotations: &Annotations) -> (Point, Point) {
    let start = (Point { x: FAR, y: FAR }, Point { x: -FAR, y: -FAR });
    annotations.points().fold(start, |(least, most), point| {
        let pick = |choose: fn(Scaled, Scaled) -> Scaled, other: Point| Point {
            x: choose(other.x, point.x),
            y: choose(other.y, point.y),
        };
        (pick(Ord::min, least), pick(Ord::max, most))
    })
}
