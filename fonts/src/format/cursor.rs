//! The one checked cursor through which every binary format is read.

/// The input ended in the middle of what was being read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EndOfInput;

/// A position in a byte string, from which big-endian numbers are read.
///
/// A read that fails leaves the position unchanged.
#[derive(Clone, Debug)]
pub struct Cursor<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl<'a> Cursor<'a> {
    #[inline]
    pub fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, position: 0 }
    }

    /// How many bytes lie before the next one.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The bytes not yet read.
    #[inline]
    pub fn rest(&self) -> &'a [u8] {
        self.bytes.get(self.position..).unwrap_or_default()
    }

    #[inline]
    pub fn is_at_end(&self) -> bool {
        self.position >= self.bytes.len()
    }

    #[inline]
    pub fn take(&mut self, count: usize) -> Result<&'a [u8], EndOfInput> {
        let taken = self.rest().get(..count).ok_or(EndOfInput)?;
        self.position += count;
        Ok(taken)
    }

    #[inline]
    pub fn array<const N: usize>(&mut self) -> Result<[u8; N], EndOfInput> {
        let taken = *self.rest().first_chunk().ok_or(EndOfInput)?;
        self.position += N;
        Ok(taken)
    }

    #[inline]
    pub fn u8(&mut self) -> Result<u8, EndOfInput> {
        self.array().map(u8::from_be_bytes)
    }

    #[inline]
    pub fn u16(&mut self) -> Result<u16, EndOfInput> {
        self.array().map(u16::from_be_bytes)
    }

    #[inline]
    pub fn i32(&mut self) -> Result<i32, EndOfInput> {
        self.array().map(i32::from_be_bytes)
    }

    /// An unsigned number of `width` bytes, at most four.
    #[inline]
    pub fn unsigned(&mut self, width: usize) -> Result<u32, EndOfInput> {
        let bytes = self.take(width)?;
        Ok(bytes.iter().fold(0, |sum, &b| sum << 8 | u32::from(b)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_big_endian() {
        let mut cursor = Cursor::new(&[0xff, 0xfe, 0xff, 0xfe, 1, 2, 3]);
        assert_eq!(cursor.u16(), Ok(0xfffe));
        assert_eq!(cursor.unsigned(2), Ok(0xfffe));
        assert_eq!(cursor.unsigned(3), Ok(0x01_0203));
        assert!(cursor.is_at_end());
    }

    #[test]
    fn a_failed_read_consumes_nothing() {
        let mut cursor = Cursor::new(&[1, 2, 3]);
        assert_eq!(cursor.i32(), Err(EndOfInput));
        assert_eq!(cursor.take(usize::MAX), Err(EndOfInput));
        assert_eq!(cursor.u16(), Ok(0x0102));
    }
}
