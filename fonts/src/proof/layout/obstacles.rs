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

/// How many rectangles are compared at once.
const LANES: usize = 8;

/// Rectangles that a floating label must keep clear of.
pub struct Obstacles {
    groups: Vec<Group>,
    count: usize,
}

/// Each side of several rectangles. One whose left side is as far right as can be is not in use.
#[derive(Clone, Copy)]
struct Group {
    left: [i32; LANES],
    right: [i32; LANES],
    top: [i32; LANES],
    bottom: [i32; LANES],
}

impl Obstacles {
    pub fn with_capacity(count: usize) -> Self {
        let groups = Vec::with_capacity(count.div_ceil(LANES));
        Self { groups, count: 0 }
    }

    #[inline]
    pub fn add(&mut self, rectangle: Rectangle) -> Result<(), Error> {
        check_on_sheet(rectangle.top)?;
        check_on_sheet(rectangle.bottom)?;
        let (index, lane) = (self.count / LANES, self.count % LANES);
        if lane == 0 {
            self.groups.push(Group::UNUSED);
        }
        let group = &mut self.groups[index];
        (group.left[lane], group.right[lane]) = (rectangle.left.0, rectangle.right.0);
        (group.top[lane], group.bottom[lane]) = (rectangle.top.0, rectangle.bottom.0);
        self.count += 1;
        Ok(())
    }

    pub fn leave_free(&self, room: &Rectangle) -> bool {
        !self.groups.iter().any(|group| group.overlaps(room))
    }
}

impl Group {
    const UNUSED: Self = Self {
        left: [i32::MAX; LANES],
        right: [0; LANES],
        top: [0; LANES],
        bottom: [0; LANES],
    };

    /// Touching is not overlapping. Without a short circuit, the comparisons are vectorised.
    fn overlaps(&self, room: &Rectangle) -> bool {
        (0..LANES).fold(false, |found, lane| {
            let across = (self.left[lane] < room.right.0) & (self.right[lane] > room.left.0);
            let down = (self.top[lane] < room.bottom.0) & (self.bottom[lane] > room.top.0);
            found | (across & down)
        })
    }
}
