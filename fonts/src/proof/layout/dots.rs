//! The dots of a sheet, and the search for a dot's nearest neighbour.

use super::obstacles::check_on_sheet;
use crate::proof::Error;
use crate::proof::geometry::{Point, Scaled};

/// A dot this far away or farther is nobody's neighbour.
const OUT_OF_REACH: Scaled = Scaled::whole(4096);

/// The dot of a label.
#[derive(Clone, Copy, Debug)]
pub struct Dot {
    pub at: Point,
    /// The label's index.
    pub label: usize,
}

/// What lies around a dot.
#[derive(Clone, Copy, Debug, Default)]
pub struct Neighbourhood {
    pub nearest: Option<Dot>,
    /// Whether some dot was too close to count.
    pub has_twin: bool,
}

/// Dots from the top down. Of those at one height the latest is first, which decides ties.
pub struct Dots(Vec<Dot>);

impl Dots {
    pub fn new(mut dots: Vec<Dot>) -> Self {
        dots.sort_unstable_by_key(Self::order);
        Self(dots)
    }

    fn order(dot: &Dot) -> impl Ord + use<> {
        (dot.at.y, std::cmp::Reverse(dot.label))
    }

    /// Searches downwards from `centre`, then upwards, among the dots that are `eligible`.
    ///
    /// A distance is the greater of the horizontal and the vertical one.
    pub fn around(
        &self,
        centre: Dot,
        too_close: Scaled,
        eligible: impl Fn(&Dot) -> bool,
    ) -> Result<Neighbourhood, Error> {
        let split = self
            .0
            .partition_point(|dot| Self::order(dot) < Self::order(&centre));
        let (above, below) = self.0.split_at(split);
        let mut search = Search {
            centre: centre.at,
            too_close,
            reach: OUT_OF_REACH,
            found: Neighbourhood::default(),
        };
        search.walk(below.iter().skip(1).filter(|dot| eligible(dot)), 1)?;
        search.walk(above.iter().rev().filter(|dot| eligible(dot)), -1)?;
        Ok(search.found)
    }
}

struct Search {
    centre: Point,
    too_close: Scaled,
    /// The distance to beat.
    reach: Scaled,
    found: Neighbourhood,
}

impl Search {
    /// `dots` lie ever farther away in `direction`, so the first that is out of reach ends the
    /// walk.
    fn walk<'a>(
        &mut self,
        dots: impl Iterator<Item = &'a Dot>,
        direction: i32,
    ) -> Result<(), Error> {
        for dot in dots {
            let vertical = dot.at.y.0.abs_diff(self.centre.y.0);
            if i64::from(vertical) >= self.reach.0.into() {
                return Ok(());
            }
            let distance = (dot.at.x - self.centre.x)
                .abs()
                .max(Scaled(vertical as i32));
            if distance < self.too_close {
                self.found.has_twin = true;
            } else if distance < self.reach {
                (self.reach, self.found.nearest) = (distance, Some(*dot));
            }
        }
        check_on_sheet(self.centre.y + self.reach * direction)
    }
}
