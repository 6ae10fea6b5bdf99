//! From a font's numbers to DVI units, and from those to pixels.

use crate::format::dvi::Unit;
use crate::format::tfm::FixWord;

/// Fonts must be smaller than this, which is 2048pt in TeX's units.
pub const SIZE_BOUND: i32 = 1 << 27;

/// Multiplies dimensions by a font's size, with the very bits that TeX loses.
#[derive(Clone, Copy, Debug)]
pub struct Scale(i64);

impl Scale {
    /// `None` unless `size` is from 0 up to [`SIZE_BOUND`].
    pub fn new(size: i32) -> Option<Self> {
        // TeX keeps 23 bits of the size, so that its products fit a word.
        let dropped = (32 - size.leading_zeros()).saturating_sub(23);
        let is_in_range = (0..SIZE_BOUND).contains(&size);
        is_in_range.then(|| Self((size >> dropped << dropped).into()))
    }

    /// `None` unless `word` is a dimension: a fix word from -16 up to 16.
    pub fn apply(self, word: i32) -> Option<i32> {
        let product = (i64::from(word) * self.0) >> 20;
        FixWord(word).is_dimension().then_some(product as i32)
    }
}

/// A font's design size, a fix word of points, in DVI units.
pub fn design_size(unit: Unit, word: i32) -> i32 {
    let per_scaled_point =
        (25_400_000.0 / f64::from(unit.numerator)) * (f64::from(unit.denominator) / 473_628_672.0);
    round(per_scaled_point / 16.0 * f64::from(word))
}

/// Rounds as TeX Live does on x86: halves away from zero, and only NaN to `i32::MIN`.
#[inline]
pub fn round(number: f64) -> i32 {
    if number.abs() <= f64::from(i32::MAX) {
        (number + 0.5_f64.copysign(number)) as i32
    } else if number.is_nan() {
        i32::MIN
    } else {
        i32::MAX * number.signum() as i32
    }
}

/// The size of a DVI unit on the imagined device.
#[derive(Clone, Copy, Debug, Default)]
pub struct Resolution {
    pub pixels_per_unit: f64,
    unmagnified: f64,
}

impl Resolution {
    pub fn new(unit: Unit, pixels_per_inch: f64) -> Self {
        let unmagnified = (f64::from(unit.numerator) / 254_000.0)
            * (pixels_per_inch / f64::from(unit.denominator));
        Self {
            pixels_per_unit: unmagnified * (f64::from(unit.magnification) / 1000.0),
            unmagnified,
        }
    }

    #[inline]
    pub fn pixels(self, length: i32) -> i32 {
        round(self.pixels_per_unit * f64::from(length))
    }

    /// Rules are rounded up. Out of range, x86 starts from `i32::MIN`.
    pub fn rule_pixels(self, length: i32) -> i32 {
        let exact = self.pixels_per_unit * f64::from(length);
        let whole = match exact < -f64::from(i32::MIN) {
            true => exact as i32,
            false => i32::MIN,
        };
        whole.wrapping_add(i32::from(f64::from(whole) < exact))
    }

    /// How many `parts` of its design size a font comes out at.
    pub fn magnification(self, parts: f64, size: i32, design_size: i32) -> i32 {
        let size = parts * self.pixels_per_unit * f64::from(size);
        round(size / (self.unmagnified * f64::from(design_size)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_large_size_loses_its_last_bits() {
        let one = |size| Scale::new(size).and_then(|scale| scale.apply(1 << 20));
        assert_eq!(one((1 << 23) - 1), Some((1 << 23) - 1));
        assert_eq!(one((1 << 23) + 1), Some(1 << 23));
        assert_eq!(one(SIZE_BOUND - 1), Some(SIZE_BOUND - 16));
        assert_eq!(one(SIZE_BOUND), None);
    }

    #[test]
    fn products_are_rounded_down() {
        let scale = Scale::new(10 << 16).unwrap();
        let products = [1, -1, 16 << 20].map(|word| scale.apply(word));
        assert_eq!(products, [Some(0), Some(-1), None]);
    }
}
