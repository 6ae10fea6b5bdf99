//! The code for run counts: numbers of one, two or more nybbles, split as `dyn_f` says.
//!
//! Numbers up to `dyn_f` take one nybble. The first nybbles from there to 13 start numbers of two.
//! Larger numbers are written in hexadecimal, after one zero for each digit but the first.

use crate::format::bitmap::Refusal;

/// Announces a repeat count, which follows as a number.
pub const REPEAT: u8 = 14;
/// A repeat count of one.
pub const REPEAT_ONCE: u8 = 15;

/// One item of a packet's run counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Number(i32),
    Repeat,
    RepeatOnce,
}

/// The largest number that takes two nybbles.
const fn two_nybble_limit(dyn_f: u8) -> u32 {
    (13 - dyn_f as u32) * 16 + dyn_f as u32
}

/// The digits of a number above [`two_nybble_limit`]. The smallest is written as 16.
const fn large_form(number: u32, dyn_f: u8) -> u32 {
    number - two_nybble_limit(dyn_f) + 15
}

/// How many nybbles `number` takes.
pub const fn size(number: u32, dyn_f: u8) -> u8 {
    if number <= dyn_f as u32 {
        1
    } else if number <= two_nybble_limit(dyn_f) {
        2
    } else {
        2 * (large_form(number, dyn_f).ilog2() / 4) as u8 + 1
    }
}

/// Reads tokens from the start of a packet's pixels.
#[derive(Debug)]
pub struct Decoder<'a> {
    bytes: &'a [u8],
    nybbles_read: usize,
    dyn_f: u8,
}

impl<'a> Decoder<'a> {
    /// `dyn_f` is at most 13.
    pub fn new(bytes: &'a [u8], dyn_f: u8) -> Self {
        Self {
            bytes,
            nybbles_read: 0,
            dyn_f,
        }
    }

    pub fn bytes_read(&self) -> u64 {
        self.nybbles_read.div_ceil(2) as u64
    }

    #[inline]
    pub fn token(&mut self) -> Result<Token, Refusal> {
        let dyn_f = i32::from(self.dyn_f);
        Ok(match self.nybble() {
            0 => Token::Number(self.large_number()?),
            REPEAT => Token::Repeat,
            REPEAT_ONCE => Token::RepeatOnce,
            small if small <= self.dyn_f => Token::Number(small.into()),
            high => {
                let above_small = (i32::from(high) - dyn_f - 1) * 16 + i32::from(self.nybble());
                Token::Number(dyn_f + 1 + above_small)
            }
        })
    }

    /// Like TeX Live, it keeps the last 32 bits.
    fn large_number(&mut self) -> Result<i32, Refusal> {
        let mut zeros = 1_usize;
        let first = loop {
            if self.nybbles_read / 2 >= self.bytes.len() {
                return Err(Refusal::CutOffGlyph);
            }
            match self.nybble() {
                0 => zeros += 1,
                digit => break i32::from(digit),
            }
        };
        let digits = (0..zeros).fold(first, |sum, _| sum << 4 | i32::from(self.nybble()));
        Ok(digits.wrapping_add(two_nybble_limit(self.dyn_f) as i32 - 15))
    }

    /// Zero past the end.
    #[inline]
    fn nybble(&mut self) -> u8 {
        let byte = self.bytes.get(self.nybbles_read / 2).copied().unwrap_or(0);
        self.nybbles_read += 1;
        (byte >> (self.nybbles_read % 2 * 4)) & 15
    }
}

/// Appends nybbles to a byte string.
#[derive(Debug)]
pub struct Encoder<'o> {
    out: &'o mut Vec<u8>,
    last_byte_has_room: bool,
    dyn_f: u8,
}

impl<'o> Encoder<'o> {
    /// `dyn_f` is at most 13.
    pub fn new(out: &'o mut Vec<u8>, dyn_f: u8) -> Self {
        Self {
            out,
            last_byte_has_room: false,
            dyn_f,
        }
    }

    /// `number` is positive.
    #[inline]
    pub fn number(&mut self, number: u32) {
        match size(number, self.dyn_f) {
            1 => self.nybble(number as u8),
            2 => {
                let above_small = number as u8 - self.dyn_f - 1;
                self.nybble(self.dyn_f + 1 + above_small / 16);
                self.nybble(above_small % 16);
            }
            size => {
                let digits = u64::from(large_form(number, self.dyn_f));
                for place in (0..size).rev() {
                    self.nybble((digits >> (4 * place)) as u8 & 15);
                }
            }
        }
    }

    #[inline]
    pub fn nybble(&mut self, nybble: u8) {
        match self.out.last_mut() {
            Some(byte) if self.last_byte_has_room => *byte |= nybble,
            _ => self.out.push(nybble << 4),
        }
        self.last_byte_has_room = !self.last_byte_has_room;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_survive_in_the_size_foretold() {
        let numbers = (1..5000).chain((13..29).flat_map(|bits| (1 << bits) - 4..(1 << bits) + 200));
        for (number, dyn_f) in numbers.flat_map(|number| (0..14).map(move |d| (number, d))) {
            let mut bytes = Vec::new();
            Encoder::new(&mut bytes, dyn_f).number(number);
            let mut decoder = Decoder::new(&bytes, dyn_f);
            assert_eq!(decoder.token(), Ok(Token::Number(number as i32)));
            assert_eq!(decoder.nybbles_read, usize::from(size(number, dyn_f)));
        }
    }

    #[test]
    fn zeros_up_to_the_end_are_refused() {
        assert_eq!(Decoder::new(&[0, 0], 3).token(), Err(Refusal::CutOffGlyph));
    }
}
