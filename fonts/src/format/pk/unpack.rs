//! Cuts a packet's stream of pixels into rows.

use super::counts::{Decoder, Token};
use super::{Packet, Reader};
use crate::format::bitmap::{Raster, Refusal};

/// Reads the pixels of `packet` into `raster`, whose box is the packet's frame.
///
/// A last run that overflows the frame adds rows to it, as in `pktogf`. Even if the packet is
/// refused, `most_changes` is raised to the most changes of colour that were seen in one row.
pub fn unpack(
    reader: &mut Reader,
    packet: &Packet,
    raster: &mut Raster,
    most_changes: &mut usize,
) -> Result<(), Refusal> {
    let mut rows = RowCutter::new(raster, packet.frame.width.unsigned_abs());
    let outcome = match packet.frame.area() {
        0 => Ok(()),
        area if packet.flag.is_bitmap() => cut_bits(reader.take(area.div_ceil(8)), area, &mut rows),
        _ => cut_counts(reader, packet, &mut rows),
    };
    *most_changes = rows.most_changes.max(*most_changes);
    outcome
}

/// Missing bits are white.
fn cut_bits(bytes: &[u8], area: u64, rows: &mut RowCutter) -> Result<(), Refusal> {
    let area = i32::try_from(area).map_err(|_| Refusal::GlyphTooLarge)? as u32;
    let (mut black, mut start) = (false, 0);
    let bytes = bytes.iter().copied().chain([0]);
    let bits = bytes.flat_map(|byte| (0..8).rev().map(move |place| byte >> place & 1 == 1));
    for (index, bit) in (0..area).zip(bits) {
        if bit != black {
            rows.run(black, index - start)?;
            (black, start) = (bit, index);
        }
    }
    rows.run(black, area - start)
}

fn cut_counts(reader: &mut Reader, packet: &Packet, rows: &mut RowCutter) -> Result<(), Refusal> {
    let mut decoder = Decoder::new(reader.rest(), packet.flag.dyn_f());
    let mut black = packet.flag.starts_black();
    // A row should have one repeat count. Of several, even nested ones, the last holds.
    let mut awaited_repeats = 0_usize;
    while rows.finished() < packet.frame.height.unsigned_abs().into() {
        match decoder.token()? {
            Token::Repeat => awaited_repeats += 1,
            Token::RepeatOnce => rows.repeat(1),
            Token::Number(times) if awaited_repeats > 0 => {
                awaited_repeats -= 1;
                rows.repeat(times);
            }
            Token::Number(length) => {
                rows.run(
                    black,
                    length.try_into().map_err(|_| Refusal::GlyphTooLarge)?,
                )?;
                black = !black;
            }
        }
    }
    reader.take(decoder.bytes_read());
    Ok(())
}

/// Turns runs that wrap around the right edge into the rows of a [`Raster`].
pub(super) struct RowCutter<'r> {
    raster: &'r mut Raster,
    width: u32,
    row: u64,
    column: u32,
    /// How many times the current row stands in the glyph.
    copies: u64,
    changes: usize,
    most_changes: usize,
}

impl<'r> RowCutter<'r> {
    /// Runs may follow only if `width` is positive.
    pub fn new(raster: &'r mut Raster, width: u32) -> Self {
        raster.clear();
        Self {
            raster,
            width,
            row: 0,
            column: 0,
            copies: 1,
            changes: 0,
            most_changes: 0,
        }
    }

    /// How many rows are complete.
    pub fn finished(&self) -> u64 {
        self.row
    }

    /// Gives the current row this many extra copies. A negative number drops it.
    pub fn repeat(&mut self, times: i32) {
        self.copies = u64::try_from(times).map_or(0, |times| times + 1);
    }

    #[inline]
    pub fn run(&mut self, black: bool, mut length: u32) -> Result<(), Refusal> {
        if length >= self.width - self.column {
            length -= self.width - self.column;
            self.fill_row(black)?;
            if length >= self.width {
                self.copies = (length / self.width).into();
                length %= self.width;
                self.fill_row(black)?;
            }
        }
        if length > 0 {
            self.push(black, length)?;
            self.changes += 1;
            self.most_changes = self.most_changes.max(self.changes);
        }
        Ok(())
    }

    #[inline]
    fn push(&mut self, black: bool, length: u32) -> Result<(), Refusal> {
        if black && self.column == 0 {
            self.raster.push_run(0)?;
        }
        self.column += length;
        self.raster.push_run(length)
    }

    #[inline]
    fn fill_row(&mut self, black: bool) -> Result<(), Refusal> {
        if black {
            self.push(black, self.width - self.column)?;
        }
        self.raster.end_row(self.row..self.row + self.copies);
        self.row += self.copies;
        (self.column, self.copies, self.changes) = (0, 1, 0);
        Ok(())
    }
}
