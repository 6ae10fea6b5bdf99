//! The buffer in which a listing is made. Most of a listing is numbers of six to eight digits.

use std::fmt;
use std::io::Write;

use crate::format::bitmap::printable;

#[derive(Default)]
pub struct Text(pub Vec<u8>);

impl Text {
    #[inline(always)]
    pub fn put(&mut self, text: &str) -> &mut Self {
        self.0.extend_from_slice(text.as_bytes());
        self
    }

    /// Makes `write!` work, for the lines that are not frequent.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments) {
        let _ = self.0.write_fmt(arguments);
    }

    /// Bytes from the file, with a question mark for each that is not printable.
    pub fn string(&mut self, bytes: &[u8]) -> &mut Self {
        self.0.extend(bytes.iter().copied().map(printable));
        self
    }

    #[inline(always)]
    pub fn number(&mut self, number: i32) -> &mut Self {
        match u32::try_from(number) {
            Ok(number @ ..100_000_000) => self.short_number(number),
            _ => self.any_number(number),
        }
        self
    }

    /// As C's `%*.*f` has it.
    pub fn real(&mut self, number: f64, width: usize, places: usize) -> &mut Self {
        match (number.is_nan(), number.is_sign_negative()) {
            (true, true) => write!(self, "{:>width$}", "-nan"),
            (true, false) => write!(self, "{:>width$}", "nan"),
            _ => write!(self, "{number:width$.places$}"),
        }
        self
    }

    #[inline(never)]
    fn any_number(&mut self, number: i32) {
        self.put(itoa::Buffer::new().format(number));
    }

    /// Splits a number of up to eight digits in halves three times, all parts at once in one word,
    /// so that there is no loop, no branch on its length, and one store.
    #[inline(always)]
    fn short_number(&mut self, number: u32) {
        let fours = u64::from(number / 10_000) | u64::from(number % 10_000) << 32;
        let hundreds = ((fours * 10_486) >> 20) & 0x7f_0000_007f;
        let pairs = hundreds | (fours - 100 * hundreds) << 16;
        let tens = ((pairs * 103) >> 10) & 0x000f_000f_000f_000f;
        let digits = tens | (pairs - 10 * tens) << 8;
        let leading_zeros = (digits | 1 << 56).trailing_zeros() / 8;
        let text = (digits | u64::from_le_bytes([b'0'; 8])) >> (8 * leading_zeros);
        let end = self.0.len() + 8 - leading_zeros as usize;
        self.0.extend_from_slice(&text.to_le_bytes());
        self.0.truncate(end);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_the_standard_library_has_them() {
        // Each half of a number is split by itself, so this covers every case of both.
        let halves = (0..10_000).flat_map(|half| [half, half * 10_001, half * 10_000 + 9999]);
        for number in halves.chain([100_000_000, -1, i32::MIN, i32::MAX]) {
            assert_eq!(
                Text::default().number(number).0,
                number.to_string().as_bytes()
            );
        }
    }
}
