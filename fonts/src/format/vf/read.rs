//! Bytes to records, one at a time: the caller has things to say between any two.

use super::{
    CAPACITY, FONT_DEFINITION, FORMAT_VERSION, FontDefinition, LONG_PACKET, POSTAMBLE, PREAMBLE,
};
use crate::format::cursor::{Cursor, EndOfInput};
use crate::format::tfm::FixWord;

const MOST_FONTS: usize = 300;
const LAST_FONT_DEFINITION: u8 = FONT_DEFINITION + 3;

/// Why a VF file cannot be read, in `vftovp`'s words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ReadError {
    #[error("The first byte isn't `pre'!")]
    FirstByte,
    #[error("The input file is only one byte long!")]
    OneByte,
    #[error("Wrong VF version number in second byte!")]
    Version,
    #[error("The input file is only two bytes long!")]
    TwoBytes,
    #[error("The file ended prematurely!")]
    CutOff,
    #[error("The file is bigger than I can handle!")]
    TooBig,
    #[error("I'm out of VF memory!")]
    OutOfRoom,
    #[error("Illegal byte {0} at beginning of character packet!")]
    IllegalByte(u8),
    #[error("I can't handle that many fonts!")]
    TooManyFonts,
    #[error("Mapped font size is too big!")]
    FontSize,
    #[error("Character {0} does not exist!")]
    NoSuchCharacter(i32),
    #[error("Negative packet length!")]
    NegativeLength,
}

impl From<EndOfInput> for ReadError {
    fn from(_: EndOfInput) -> Self {
        Self::CutOff
    }
}

/// What stands before a packet's commands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PacketHead {
    pub length: i32,
    pub code: i32,
    pub width: FixWord,
}

/// What can follow the preamble.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Record<'a> {
    Font(FontDefinition<'a>),
    /// To be followed by [`Reader::packet`].
    Packet(PacketHead),
    /// `has_junk` overlooks a single stray byte, as VFtoVP's `vf_input` does.
    Postamble {
        has_junk: bool,
    },
    EndOfFile,
}

pub struct Reader<'a> {
    cursor: Cursor<'a>,
    /// How many bytes beyond the end of the file have been read as zeros.
    missing: usize,
    used: usize,
    capacity: usize,
    fonts: usize,
    has_packets: bool,
}

impl<'a> Reader<'a> {
    /// Starts reading, and returns the title too.
    pub fn new(file: &'a [u8]) -> Result<(Self, &'a [u8]), ReadError> {
        let length = match *file {
            [PREAMBLE, FORMAT_VERSION, length, ..] => length,
            [PREAMBLE, FORMAT_VERSION] => return Err(ReadError::TwoBytes),
            [PREAMBLE] => return Err(ReadError::OneByte),
            [PREAMBLE, ..] => return Err(ReadError::Version),
            _ => return Err(ReadError::FirstByte),
        };
        let cursor = Cursor::new(file);
        let mut reader = Self {
            cursor,
            missing: 0,
            used: 0,
            capacity: CAPACITY,
            fonts: 0,
            has_packets: false,
        };
        reader.cursor.take(3)?;
        let title = reader.keep(length.into())?;
        Ok((reader, title))
    }

    /// Lets the file be of any size, as drivers do.
    pub fn lift_capacity(&mut self) {
        self.capacity = usize::MAX;
    }

    /// Whether a number has been filled up with zeros because the file ended.
    pub fn is_past_end(&self) -> bool {
        self.missing > 0
    }

    /// The two numbers after the title.
    pub fn check_sum_and_design_size(&mut self) -> Result<(u32, FixWord), ReadError> {
        Ok((self.cursor.unsigned(4)?, FixWord(self.cursor.i32()?)))
    }

    #[inline]
    pub fn record(&mut self) -> Result<Record<'a>, ReadError> {
        let Ok(opcode) = self.cursor.u8() else {
            return Ok(Record::EndOfFile);
        };
        let (length, code, width) = match opcode {
            ..LONG_PACKET => (opcode.into(), self.number(1), self.number(3)),
            LONG_PACKET => (self.number(4), self.number(4), self.number(4)),
            FONT_DEFINITION..=LAST_FONT_DEFINITION if !self.has_packets => {
                return self
                    .font(usize::from(opcode - FONT_DEFINITION) + 1)
                    .map(Record::Font);
            }
            POSTAMBLE => {
                while self.cursor.u8() == Ok(POSTAMBLE) {}
                return Ok(Record::Postamble {
                    has_junk: !self.cursor.is_at_end(),
                });
            }
            _ => return Err(ReadError::IllegalByte(opcode)),
        };
        self.has_packets = true;
        Ok(Record::Packet(PacketHead {
            length,
            code,
            width: FixWord(width),
        }))
    }

    #[inline]
    pub fn packet(&mut self, head: PacketHead) -> Result<&'a [u8], ReadError> {
        self.keep(
            head.length
                .try_into()
                .map_err(|_| ReadError::NegativeLength)?,
        )
    }

    /// Counts a mapped font's list of characters against the capacity.
    pub fn make_room_for_characters(&mut self, count: usize) -> Result<(), ReadError> {
        self.used += count + 1;
        if self.used > self.capacity {
            Err(ReadError::OutOfRoom)
        } else {
            Ok(())
        }
    }

    /// How much of [`CAPACITY`] VFtoVP's `vf_input` would have used so far.
    pub fn used(&self) -> usize {
        self.used
    }

    /// Whether the bytes read so far fill whole words.
    pub fn is_aligned(&self) -> bool {
        (self.cursor.position() + self.missing).is_multiple_of(4)
    }

    fn font(&mut self, number_width: usize) -> Result<FontDefinition<'a>, ReadError> {
        let number = self.number(number_width);
        if self.fonts == MOST_FONTS {
            return Err(ReadError::TooManyFonts);
        }
        self.fonts += 1;
        let mut fields = Cursor::new(self.keep(14)?);
        let (check_sum, size, design_size) = (fields.unsigned(4)?, fields.i32()?, fields.i32()?);
        if size >> 24 != 0 {
            return Err(ReadError::FontSize);
        }
        let [area_length, name_length] = fields.array()?.map(usize::from);
        let (area, name) = self.keep(area_length + name_length)?.split_at(area_length);
        let (size, design_size) = (FixWord(size), FixWord(design_size));
        Ok(FontDefinition {
            number,
            check_sum,
            size,
            design_size,
            area,
            name,
        })
    }

    #[inline]
    fn keep(&mut self, count: usize) -> Result<&'a [u8], ReadError> {
        self.used = self.used.saturating_add(count);
        if self.used >= self.capacity {
            return Err(ReadError::TooBig);
        }
        Ok(self.cursor.take(count)?)
    }

    /// Only a number of four bytes has a sign.
    #[inline]
    fn number(&mut self, width: usize) -> i32 {
        match self.cursor.unsigned(width) {
            Ok(number) => number.cast_signed(),
            Err(EndOfInput) => self.last_number(width),
        }
    }

    #[cold]
    fn last_number(&mut self, width: usize) -> i32 {
        (0..width).fold(0, |number, _| {
            let byte = self
                .cursor
                .u8()
                .inspect_err(|_| self.missing += 1)
                .unwrap_or(0);
            number << 8 | i32::from(byte)
        })
    }
}
