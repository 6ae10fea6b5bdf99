//! Finding a place for each label.
//!
//! Dots and fixed labels go where they are told. Each floating label then takes the first free side
//! of its dot, starting with the side that faces away from the nearest other dot. What is left over
//! is listed beside the figure, relative to the nearest dot that did get its label.

use super::dots::{Dot, Dots, Neighbourhood};
use super::obstacles::Obstacles;
use super::phrase::{self, Phrase};
use super::{Frame, Style, TITLE_ORIGIN};
use crate::proof::Error;
use crate::proof::geometry::{Extent, Point, Rectangle, Scaled};
use crate::proof::source::{Label, Placement, Side};

/// Dots that are closer than this count as one place.
const COINCIDENT: Scaled = Scaled(10);

/// The dots and labels of a sheet, each kind in the order of drawing.
#[derive(Debug)]
pub struct Labels<'a> {
    /// The centres of the dots.
    pub dots: Vec<Point>,
    /// The labels beside their points, each with the left end of its baseline.
    pub attached: Vec<(Point, &'a [u8])>,
    /// The lines of the overflow column, likewise.
    pub overflow: Vec<(Point, Vec<Phrase<'a>>)>,
}

pub(super) fn arrange<'a>(
    labels: &[Label<'a>],
    style: &Style,
    frame: &Frame,
    measure: impl Fn(&[u8]) -> Result<Extent, Error>,
) -> Result<Labels<'a>, Error> {
    let place = |label: &Label<'a>| Label {
        at: frame.place(label.at),
        ..*label
    };
    let labels: Vec<_> = labels.iter().map(place).collect();
    let mut board = Board {
        style,
        labels: &labels,
        obstacles: Obstacles::with_capacity(2 * labels.len()),
        is_attached: vec![false; labels.len()],
        result: Labels {
            dots: Vec::with_capacity(labels.len()),
            attached: Vec::with_capacity(labels.len()),
            overflow: Vec::with_capacity(labels.len()),
        },
    };
    let dots = board.add_dots()?;
    board.attach_fixed(&measure)?;
    board.attach_floating(&dots, &measure)?;
    board.list_the_rest(&dots, frame.overflow_column)?;
    Ok(board.result)
}

/// A sheet while its labels are arranged. Their points are already on the sheet.
struct Board<'a, 'b> {
    style: &'b Style,
    labels: &'b [Label<'a>],
    obstacles: Obstacles,
    is_attached: Vec<bool>,
    result: Labels<'a>,
}

impl<'a, 'b> Board<'a, 'b> {
    fn each(&self) -> impl Iterator<Item = (Dot, Label<'a>)> + use<'a, 'b> {
        let with_dot = |(index, &label): (usize, &Label<'a>)| {
            (
                Dot {
                    at: label.at,
                    label: index,
                },
                label,
            )
        };
        self.labels.iter().enumerate().map(with_dot)
    }

    fn add_dots(&mut self) -> Result<Dots, Error> {
        let dotted = self.each().filter(|(_, label)| label.placement.has_dot());
        let mut dots = Vec::with_capacity(self.labels.len());
        dots.extend(dotted.map(|(dot, _)| dot));
        for &Dot { at, .. } in &dots {
            let (least, most) = (at - self.style.dot_radius, at + self.style.dot_radius);
            self.obstacles.add(Rectangle {
                left: least.x,
                right: most.x,
                top: least.y,
                bottom: most.y,
            })?;
            self.result.dots.push(at);
        }
        Ok(Dots::new(dots))
    }

    fn attach_fixed(
        &mut self,
        measure: impl Fn(&[u8]) -> Result<Extent, Error>,
    ) -> Result<(), Error> {
        for (dot, label) in self.each() {
            if let Placement::Fixed { side, .. } = label.placement {
                let slot = Slot::new(self.style, dot.at, side, measure(label.text)?);
                self.attach(dot.label, slot)?;
            }
        }
        Ok(())
    }

    fn attach_floating(
        &mut self,
        dots: &Dots,
        measure: impl Fn(&[u8]) -> Result<Extent, Error>,
    ) -> Result<(), Error> {
        for (dot, label) in self.each() {
            if let Placement::Floating { .. } = label.placement {
                let size = measure(label.text)?;
                let sides = preferred_sides(dot.at, dots.around(dot, COINCIDENT, |_| true)?);
                let mut slots = sides
                    .into_iter()
                    .map(|side| Slot::new(self.style, dot.at, side, size));
                let is_free = |slot: &Slot| self.obstacles.leave_free(&slot.room);
                if let Some(slot) = slots.find(is_free) {
                    self.attach(dot.label, slot)?;
                }
            }
        }
        Ok(())
    }

    fn attach(&mut self, index: usize, slot: Slot) -> Result<(), Error> {
        self.is_attached[index] = true;
        self.result
            .attached
            .push((slot.origin, self.labels[index].text));
        self.obstacles.add(slot.room)
    }

    fn list_the_rest(&mut self, dots: &Dots, column: Scaled) -> Result<(), Error> {
        let leading = self.style.label_x_height * 3;
        let mut y = TITLE_ORIGIN.y + leading;
        for (dot, label) in self.each() {
            if self.is_attached[dot.label]
                || label.placement != (Placement::Floating { listed: true })
            {
                continue;
            }
            let name = Phrase::Words(label.text);
            let around = dots.around(dot, Scaled::ZERO, |other| self.is_attached[other.label])?;
            let line = around.nearest.map_or_else(
                || vec![name],
                |nearest| {
                    let step = self.style.grid.in_pixels(dot.at - nearest.at);
                    [
                        &[name],
                        &phrase::reference(self.labels[nearest.label].text, step)[..],
                    ]
                    .concat()
                },
            );
            y += leading;
            self.result.overflow.push((Point { x: column, y }, line));
        }
        Ok(())
    }
}

/// A possible place for a label.
#[derive(Clone, Copy)]
struct Slot {
    /// The left end of the baseline.
    origin: Point,
    /// The text with a margin on the three sides that do not face the dot.
    room: Rectangle,
}

impl Slot {
    fn new(style: &Style, dot: Point, side: Side, size: Extent) -> Self {
        let centred = dot.x - size.width / 2;
        let level = dot.y + style.label_x_height * 3 / 6;
        let (x, y) = match side {
            Side::Top => (centred, dot.y - style.dot_radius.y - size.depth),
            Side::Bottom => (centred, dot.y + style.dot_radius.y + size.height),
            Side::Left => (dot.x - style.dot_radius.x - size.width, level),
            Side::Right => (dot.x + style.dot_radius.x, level),
        };
        let margin_unless = |facing| style.label_margin * i32::from(side != facing);
        let room = Rectangle {
            left: x - margin_unless(Side::Right),
            right: x + size.width + margin_unless(Side::Left),
            top: y - size.height - margin_unless(Side::Bottom),
            bottom: y + size.depth + margin_unless(Side::Top),
        };
        let origin = Point { x, y };
        Self { origin, room }
    }
}

/// The order in which a floating label tries the sides of its dot (Arthur Samuel's rule).
///
/// The neighbour lies mainly in one direction and a little in another. A dot with a twin leaves the
/// best side to the twin.
fn preferred_sides(dot: Point, around: Neighbourhood) -> [Side; 4] {
    let step = around
        .nearest
        .map_or(Point::default(), |other| other.at - dot);
    let (is_left, is_below) = (step.x < Scaled::ZERO, step.y > Scaled::ZERO);
    let mut horizontal = [Side::Left, Side::Right];
    let mut vertical = [Side::Bottom, Side::Top];
    if is_left {
        horizontal.reverse();
    }
    if is_below {
        vertical.reverse();
    }
    // The diagonals cut the plane into four wedges, of which two are mainly vertical.
    let is_steep = (step.y > step.x) != (-step.y > step.x);
    let ([away, towards], [aside, beside]) = if is_steep {
        (vertical, horizontal)
    } else {
        (horizontal, vertical)
    };
    if around.has_twin {
        [aside, beside, away, towards]
    } else {
        [away, aside, beside, towards]
    }
}
