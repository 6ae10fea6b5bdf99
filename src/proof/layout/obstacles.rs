//! The parts of a sheet that dots and labels have taken.

use crate::proof::Error;
use crate::proof::geometry::{Rectangle, Scaled};

/// Beyond this height or depth, about six metres, TeX Live's program runs off its list of labels.
const SHEET_END: u32 = 1 << 30;

pub fn check_on_sheet(y: Scaled) -> Result<(), Error> {
    if y.0.unsigned_abs() > SHEET_END {
        return Err(Error::LabelOffSheet);
    }
    Ok(())
}

/// Rectangles that a floating label must keep clear of.
#[derive(Default)]
pub struct Obstacles(Vec<Rectangle>);

impl Obstacles {
    pub fn add(&mut self, rectangle: Rectangle) -> Result<(), Error> {
        check_on_sheet(rectangle.top)?;
        check_on_sheet(rectangle.bottom)?;
        self.0.push(rectangle);
        Ok(())
    }

    pub fn leave_free(&self, rectangle: &Rectangle) -> bool {
        // Counting, unlike stopping at the first, needs no branch and so is vectorised.
        let overlaps = self.0.iter().map(|taken| taken.overlaps(rectangle));
        overlaps.map(u32::from).sum::<u32>() == 0
    }
}
