//! Lengths, points and rectangles.

use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};

/// A length in 65,536ths: of a point on the sheet, or of a pixel in the font.
///
/// Sums wrap around, as TeX Live's do; only a damaged font gets that far.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Scaled(pub i32);

impl Scaled {
    pub const ZERO: Self = Self(0);
    pub const ONE: Self = Self::whole(1);

    pub const fn whole(units: i32) -> Self {
        Self(units.wrapping_mul(1 << 16))
    }

    /// The length nearest to a number of 65,536ths.
    #[inline]
    pub fn nearest(real: f64) -> Self {
        Self(round(real))
    }

    /// The number of 65,536ths.
    pub fn real(self) -> f64 {
        self.0.into()
    }

    /// The number of points or pixels.
    pub fn units(self) -> f64 {
        self.real() / Self::ONE.real()
    }

    pub fn abs(self) -> Self {
        Self(self.0.wrapping_abs())
    }
}

/// Rounds as web2c does: halves away from zero, and to a symmetric range.
#[inline]
pub fn round(real: f64) -> i32 {
    if real.is_nan() {
        return i32::MIN;
    }
    ((real + 0.5f64.copysign(real)) as i32).max(-i32::MAX)
}

impl Add for Scaled {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0.wrapping_add(other.0))
    }
}

impl AddAssign for Scaled {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Scaled {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0.wrapping_sub(other.0))
    }
}

impl Neg for Scaled {
    type Output = Self;
    fn neg(self) -> Self {
        Self(self.0.wrapping_neg())
    }
}

impl Mul<i32> for Scaled {
    type Output = Self;
    fn mul(self, factor: i32) -> Self {
        Self(self.0.wrapping_mul(factor))
    }
}

impl Div<u8> for Scaled {
    type Output = Self;
    /// Rounds towards zero.
    fn div(self, divisor: u8) -> Self {
        Self(self.0 / i32::from(divisor))
    }
}

/// A place in the font, where `y` grows upwards, or on the sheet, where it grows downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Point {
    pub x: Scaled,
    pub y: Scaled,
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        let (x, y) = (self.x + other.x, self.y + other.y);
        Self { x, y }
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        let (x, y) = (self.x - other.x, self.y - other.y);
        Self { x, y }
    }
}

/// A rectangle on the sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rectangle {
    pub left: Scaled,
    pub right: Scaled,
    pub top: Scaled,
    pub bottom: Scaled,
}

/// The size of a character or a text, measured from the left end of its baseline.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extent {
    pub width: Scaled,
    pub height: Scaled,
    pub depth: Scaled,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_is_symmetric() {
        let reals = [2.5, -2.5, 2.49, -0.4, 1e30, -1e30];
        assert_eq!(reals.map(round), [3, -3, 2, 0, i32::MAX, -i32::MAX]);
    }
}
