//! The buffer in which a listing is made. Most of a listing is numbers of six to eight digits.

use std::fmt;
use std::io::Write;

use crate::format::bitmap::printable;

/// The four digits of each number, with the first in the lowest byte.
static DIGITS: [u32; 10_000] = {
    let mut table = [0; 10_000];
    let mut n = 0;
    while n < 10_000 {
        table[n as usize] = (n / 1000) | (n / 100 % 10) << 8 | (n / 10 % 10) << 16 | (n % 10) << 24;
        n += 1;
    }
    table
};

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

    /// Up to eight digits, with no loop, no branch on their number, and one store.
    #[inline(always)]
    fn short_number(&mut self, number: u32) {
        let [high, low] = [number / 10_000, number % 10_000].map(|half| DIGITS[half as usize]);
        let digits = u64::from(high) | u64::from(low) << 32;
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
        // Each half of a number is looked up by itself, so this covers every case of both.
        let halves = (0..10_000).flat_map(|half| [half, half * 10_001, half * 10_000 + 9999]);
        for number in halves.chain([100_000_000, -1, i32::MIN, i32::MAX]) {
            assert_eq!(
                Text::default().number(number).0,
                number.to_string().as_bytes()
            );
        }
    }
}
