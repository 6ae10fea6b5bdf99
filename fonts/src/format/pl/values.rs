//! The values of properties. A faulty one is reported, and reads as what PLtoTF puts in
//! its place in "Scanning numeric data".

use super::scanner::is_parenthesis;
use super::{Dialect, FACE_LETTERS, Radix, Scanner, SyntaxError, usual};
use crate::format::tfm::FixWord;

impl Radix {
    fn named(letter: u8) -> Option<Self> {
        match letter {
            b'O' => Some(Self::Octal),
            b'D' => Some(Self::Decimal),
            b'H' => Some(Self::Hex),
            _ => None,
        }
    }

    fn base(self) -> u32 {
        [8, 10, 16][self as usize]
    }
}

impl Scanner<'_> {
    /// A number from 0 to 255, in any of its five forms.
    #[inline]
    pub fn byte(&mut self) -> u8 {
        let value = self
            .lines
            .take(usual::byte)
            .unwrap_or_else(|| self.any_byte());
        self.current = b' ';
        value
    }

    fn any_byte(&mut self) -> u8 {
        let form = self.next_nonblank();
        self.next_nonblank();
        let value = match (form, Radix::named(form)) {
            (_, Some(radix)) => Ok(self.small_number(radix)),
            (b'C', _) => self.letter(),
            (b'F', _) => self.face(),
            _ => Err(SyntaxError::ByteExpected),
        };
        value.unwrap_or_else(|error| self.zero_after(error))
    }

    /// An unsigned number of four bytes.
    pub fn word(&mut self) -> u32 {
        let is_pl = self.dialect != Dialect::Vpl;
        let radix = match Radix::named(self.next_nonblank()) {
            None | Some(Radix::Decimal) if is_pl => {
                return self.zero_after(SyntaxError::OctalOrHexExpected);
            }
            None => return self.zero_after(SyntaxError::NumberExpected),
            Some(radix) => radix,
        };
        self.next_nonblank();
        let mut value: u32 = 0;
        while let Some(digit) = self.digit(16) {
            let shifted = value.checked_mul(radix.base());
            // Where a digit is both illegal and one too many, the dialects name different faults.
            if digit >= radix.base() && !(is_pl && shifted.is_none()) {
                self.reject_value(SyntaxError::IllegalDigit);
                break;
            }
            match shifted.and_then(|shifted| shifted.checked_add(digit)) {
                Some(longer) => value = longer,
                None => return self.zero_after(SyntaxError::WordTooLarge(radix)),
            }
            self.next();
        }
        value
    }

    /// A real number below 2048 in magnitude.
    pub fn real(&mut self) -> FixWord {
        let Some(value) = self.lines.take(usual::real) else {
            return self.any_real();
        };
        self.current = b')';
        value
    }

    #[inline(never)]
    fn any_real(&mut self) -> FixWord {
        if !matches!(self.next_nonblank(), b'R' | b'D') {
            return self.zero_after(SyntaxError::RealExpected);
        }
        let mut sign = 1;
        while let b'+' | b'-' = self.next_nonblank() {
            sign *= if self.current == b'-' { -1 } else { 1 };
        }
        let Some(whole) = self.number_below(2048, 10) else {
            self.reject_value(SyntaxError::RealTooLarge);
            self.current = b' ';
            return FixWord::ZERO;
        };
        let fraction = if self.current == b'.' {
            self.fraction()
        } else {
            0
        };
        let magnitude = (whole as i32 * FixWord::ONE.0)
            .checked_add(fraction)
            .unwrap_or_else(|| {
                self.reject_value(SyntaxError::RealTooLarge);
                fraction
            });
        FixWord(sign * magnitude)
    }

    /// Fills `field` with a length byte, the text up to the next parenthesis, and zeros.
    pub fn counted_string(&mut self, field: &mut [u8]) {
        let Some((count, room)) = field.split_first_mut() else {
            return;
        };
        room.fill(0);
        let mut length = 0;
        self.skip_blanks();
        while !is_parenthesis(self.current) {
            if let Some(slot) = room.get_mut(length) {
                *slot = self.current;
            }
            length += 1;
            self.next();
        }
        if length > room.len() {
            self.error(SyntaxError::LongString(room.len()));
        }
        *count = length.min(room.len()) as u8;
    }

    /// `TRUE` or `FALSE`, of which only the first letter counts.
    pub fn flag(&mut self) -> Option<bool> {
        let letter = self.skip_blanks();
        let flag = matches!(letter, b'T' | b'F').then_some(letter == b'T');
        if flag.is_none() {
            self.error(SyntaxError::FlagExpected);
        }
        self.skip_to_parenthesis();
        flag
    }

    /// The next two digits of a hexadecimal string, and whether the string goes on.
    pub fn hex_byte(&mut self) -> (Option<u8>, bool) {
        let goes_on = |scanner: &Self| scanner.current > b')';
        let high = self.hex_digit();
        let byte = goes_on(self).then(|| high << 4 | self.hex_digit());
        (byte, goes_on(self))
    }

    fn hex_digit(&mut self) -> u8 {
        if self.next_nonblank() != b')' && self.digit(16).is_none() {
            self.error(SyntaxError::IllegalHexDigit);
        }
        self.digit(16).unwrap_or(0) as u8
    }

    fn zero_after<T: Default>(&mut self, error: SyntaxError) -> T {
        self.reject_value(error);
        T::default()
    }

    #[inline]
    fn digit(&self, base: u32) -> Option<u32> {
        char::from(self.current).to_digit(base)
    }

    /// Reads digits, and gives up at the one that takes the number to `limit`.
    #[inline(always)]
    fn number_below(&mut self, limit: u32, base: u32) -> Option<u32> {
        let mut value = 0;
        while let Some(digit) = self.digit(base) {
            value = Some(value * base + digit).filter(|&value| value < limit)?;
            self.next();
        }
        Some(value)
    }

    fn small_number(&mut self, radix: Radix) -> u8 {
        let value = self.number_below(256, radix.base()).unwrap_or_else(|| {
            self.reject_value(SyntaxError::ByteTooLarge(radix));
            // With this, PLtoTF's `get_byte` reads the character before the parenthesis again.
            self.current = b' ';
            0
        });
        self.unread();
        value as u8
    }

    fn letter(&self) -> Result<u8, SyntaxError> {
        let is_letter = self.current.is_ascii_graphic() && !is_parenthesis(self.current);
        is_letter
            .then(|| self.translate(self.lines.last()))
            .ok_or(SyntaxError::BadLetter)
    }

    fn face(&mut self) -> Result<u8, SyntaxError> {
        let letters = [self.current, self.next(), self.next()];
        let rank = |part: usize| {
            FACE_LETTERS[part]
                .iter()
                .position(|&letter| letter == letters[part])
                .ok_or(SyntaxError::BadFace)
        };
        Ok((2 * rank(0)? + rank(1)? + 6 * rank(2)?) as u8)
    }

    /// The digits after the point, of which seven count, rounded to twenty bits.
    fn fraction(&mut self) -> i32 {
        let mut places = [1_000_000, 100_000, 10_000, 1000, 100, 10, 1].iter();
        let mut value = 0;
        while self.next().is_ascii_digit() {
            value += places.next().unwrap_or(&0) * u32::from(self.current - b'0');
        }
        usual::rounded_fraction(value)
    }
}
