//! Reading up to and past the end of a bitmap font, as TeX Live's programs do.
//!
//! They get 0 for a one-byte field that is not there, and 255 for each missing byte of a wider
//! field. Some go on to print such values and end normally, so a failed read keeps them.

use crate::format::cursor::Cursor;

/// The input ended inside a record. This is what TeX Live's programs see in its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CutOff<T>(pub T);

/// A record, whole or cut off.
pub type Read<T> = Result<T, CutOff<T>>;

/// The record, with filler for whatever the input lacked.
pub fn padded<T>(read: Read<T>) -> T {
    read.unwrap_or_else(|CutOff(record)| record)
}

/// A cursor whose reads always yield a value, and which remembers whether one was made up.
#[derive(Clone, Debug)]
pub struct PaddedCursor<'a> {
    cursor: Cursor<'a>,
    /// How many bytes of wide fields were missing. They count towards the position.
    filler: usize,
    overrun: bool,
}

impl<'a> PaddedCursor<'a> {
    /// Starts at `position`, or at the end if `bytes` is shorter.
    pub fn at(bytes: &'a [u8], position: usize) -> Self {
        let mut cursor = Cursor::new(bytes);
        let overrun = cursor.take(position.min(bytes.len())).is_err();
        Self {
            cursor,
            filler: 0,
            overrun,
        }
    }

    pub fn position(&self) -> usize {
        self.cursor.position() + self.filler
    }

    /// The bytes not yet read.
    pub fn rest(&self) -> &'a [u8] {
        self.cursor.rest()
    }

    /// Passes judgement on a record that has just been read.
    #[inline]
    pub fn checked<T>(&self, record: T) -> Read<T> {
        if self.overrun {
            Err(CutOff(record))
        } else {
            Ok(record)
        }
    }

    #[inline]
    pub fn byte(&mut self) -> u8 {
        self.cursor.u8().unwrap_or_else(|_| {
            self.overrun = true;
            0
        })
    }

    /// The next `count` bytes, or as many as there are.
    pub fn bytes(&mut self, count: usize) -> &'a [u8] {
        let available = self.rest().len();
        self.overrun |= count > available;
        self.cursor.take(count.min(available)).unwrap_or_default()
    }

    /// A number of at most four bytes, which is signed only if it has all four.
    #[inline]
    pub fn number(&mut self, size: u8) -> i32 {
        match size {
            1 => self.byte().into(),
            _ => self.wide(size),
        }
    }

    pub fn i32(&mut self) -> i32 {
        self.wide(4)
    }

    /// A two's complement number of one to four bytes.
    pub fn signed(&mut self, size: u8) -> i32 {
        let unused_bits = 32 - 8 * u32::from(size.clamp(1, 4));
        self.wide(size) << unused_bits >> unused_bits
    }

    fn wide(&mut self, size: u8) -> i32 {
        let present = self.bytes(size.into());
        let missing = usize::from(size) - present.len();
        self.filler += missing;
        let bytes = present.iter().chain(std::iter::repeat_n(&0xff, missing));
        bytes.fold(0, |sum, &byte| sum << 8 | i32::from(byte))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_byte_is_zero_and_takes_no_room() {
        let mut cursor = PaddedCursor::at(&[9, 7], 1);
        assert_eq!((cursor.byte(), cursor.checked(())), (7, Ok(())));
        assert_eq!((cursor.byte(), cursor.checked(())), (0, Err(CutOff(()))));
        assert_eq!(cursor.position(), 2);
    }

    #[test]
    fn a_wide_field_is_filled_with_ones() {
        let mut cursor = PaddedCursor::at(&[1], 0);
        assert_eq!(cursor.number(3), 0x01_ffff);
        assert_eq!(cursor.signed(1), -1);
        assert_eq!(cursor.position(), 4);
    }
}
