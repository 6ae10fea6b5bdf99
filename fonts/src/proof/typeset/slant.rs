//! Diagonal rules, pieced together from a slant font.
//!
//! Character `k` of such a font is a line that rises by `k` units, and all lean alike.

use super::fonts::Fonts;
use crate::format::dvi;
use crate::proof::geometry::round;
use crate::proof::source::Rule;
use crate::proof::{Error, FontRole, Scaled};

/// Enough to cross the largest sheet with a font whose tallest piece is half a point high.
const MAX_PIECES: i32 = 1 << 17;

/// The slant font, and what has been said about rules that it cannot draw.
pub struct SlantFont {
    /// Zero if there is no font.
    slant: f64,
    tallest: i32,
    /// In scaled points.
    unit: f64,
    last_refused: f64,
}

impl SlantFont {
    pub fn new(fonts: &Fonts) -> Self {
        let font = fonts.get(FontRole::Slant);
        let tallest = fonts.unchecked_character(FontRole::Slant, font.last_code());
        Self {
            slant: font.slant().units(),
            tallest: font.last_code().into(),
            unit: tallest.size.height.real() / f64::from(font.last_code()),
            last_refused: 0.0,
        }
    }

    pub fn is_usable(&self) -> bool {
        self.slant != 0.0
    }

    /// Whether a line with the font's slant ends within the rule's thickness of where it should.
    pub fn can_draw(
        &self,
        Rule {
            from,
            to,
            thickness,
        }: Rule,
    ) -> bool {
        let miss = (from.x.real() + self.slant * (from.y - to.y).real() - to.x.real()).abs();
        // TeX Live truncates the miss to an integer, which turns negative if it does not fit.
        self.is_usable() && (miss.trunc() <= thickness.real() || miss >= 2f64.powi(31))
    }

    /// The slant of a rule that cannot be drawn, unless it is much like the one before.
    pub fn refuse(&mut self, Rule { from, to, .. }: Rule) -> Option<f64> {
        let slant = (to.x - from.x).real() / (from.y - to.y).real();
        ((slant - self.last_refused).abs() > 0.001).then(|| {
            self.last_refused = slant;
            slant
        })
    }

    /// Draws upwards, with as few pieces as possible, which differ by at most one unit.
    pub fn draw(&self, dvi: &mut dvi::Writer, Rule { from, to, .. }: Rule) -> Result<(), Error> {
        let (low, high) = if from.y > to.y {
            (from, to)
        } else {
            (to, from)
        };
        let units = round((low.y - high.y).real() / self.unit);
        if units <= 0 {
            return Ok(());
        }
        let pieces = (units - 1).checked_div(self.tallest).map(|count| count + 1);
        let pieces = pieces
            .filter(|&count| count <= MAX_PIECES)
            .ok_or(Error::RuleTooLong)?;
        let (size, longer) = (units / pieces, units % pieces);
        dvi.push_and_move(low.x.0, low.y.0);
        self.stack(dvi, size, pieces - longer);
        self.stack(dvi, size + 1, longer);
        dvi.pop();
        super::capacity::check_output(dvi)
    }

    fn stack(&self, dvi: &mut dvi::Writer, size: i32, count: i32) {
        for piece in 0..count {
            dvi.set(size as u8);
            if piece == 0 {
                dvi.down_and_remember((-Scaled::nearest(f64::from(size) * self.unit)).0);
            } else {
                dvi.down_again();
            }
        }
    }
}
