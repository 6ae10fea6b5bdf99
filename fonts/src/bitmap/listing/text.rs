//! Where a listing goes, and the pieces that it is made of.

use std::fmt::{self, Display};
use std::io::Write;

use crate::format::bitmap::printable;

/// Takes a listing piece by piece, so that it need not be in memory all at once.
pub trait Text {
    /// Lets `write` add a short piece to a buffer.
    fn append(&mut self, write: impl FnOnce(&mut Vec<u8>));

    #[inline]
    fn put(&mut self, text: &str) {
        self.append(|buffer| buffer.extend_from_slice(text.as_bytes()));
    }

    /// Makes `write!` work, for the lines that are not frequent.
    fn write_fmt(&mut self, arguments: fmt::Arguments) {
        self.append(|buffer| drop(buffer.write_fmt(arguments)));
    }

    /// A number between two texts.
    #[inline(always)]
    fn number(&mut self, before: &str, number: i64, after: &str) {
        self.append(|buffer| {
            buffer.extend_from_slice(before.as_bytes());
            push_number(buffer, number);
            buffer.extend_from_slice(after.as_bytes());
        });
    }

    #[inline]
    fn repeat(&mut self, byte: u8, mut count: usize) {
        while count > 0 {
            let piece = count.min(PIECE);
            self.append(|buffer| buffer.resize(buffer.len() + piece, byte));
            count -= piece;
        }
    }

    /// A string from a font, with a question mark for each unprintable or `missing` byte.
    fn string(&mut self, bytes: &[u8], missing: usize) {
        for piece in bytes.chunks(PIECE) {
            self.append(|buffer| buffer.extend(piece.iter().copied().map(printable)));
        }
        self.repeat(b'?', missing);
    }
}

const PIECE: usize = 4096;

/// Most numbers in a listing are short, and copying a slice of unknown length costs a call.
#[inline]
fn push_number(buffer: &mut Vec<u8>, number: i64) {
    let digit = |value: i64| b'0' + value as u8;
    match number {
        0..10 => buffer.push(digit(number)),
        10..100 => buffer.extend_from_slice(&[digit(number / 10), digit(number % 10)]),
        _ => buffer.extend_from_slice(itoa::Buffer::new().format(number).as_bytes()),
    }
}

/// Rounds as TeX Live does: halves away from zero, and never to `i32::MIN`.
pub fn round(number: f64) -> i32 {
    ((number + 0.5_f64.copysign(number)) as i32).max(-i32::MAX)
}

/// A multiple of 2^-16, shown with the fewest digits that lead back to it.
pub struct Scaled(pub i32);

impl Display for Scaled {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        const ONE: u64 = 1 << 16;
        if self.0 == i32::MIN {
            // TeX Live negates it, which overflows.
            return f.write_str("-4294934528");
        }
        let magnitude = u64::from(self.0.unsigned_abs());
        let (sign, fraction) = (if self.0 < 0 { "-" } else { "" }, magnitude % ONE);
        write!(f, "{sign}{}", magnitude / ONE)?;
        if fraction == 0 {
            return Ok(());
        }
        // Five places always do.
        let (mut places, mut unit) = (1, 10);
        loop {
            let digits = (fraction * unit + ONE / 2) / ONE;
            if 2 * (digits * ONE).abs_diff(fraction * unit) < unit {
                return write!(f, ".{digits:0places$}");
            }
            (places, unit) = (places + 1, unit * 10);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scaled_numbers_are_as_short_as_can_be() {
        let shown = [0, 1, -32768, 6554, 65535, 544_093].map(|n| Scaled(n).to_string());
        assert_eq!(shown, ["0", "0.00002", "-0.5", "0.1", "0.99998", "8.3022"]);
    }
}
