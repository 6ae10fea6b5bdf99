//! Encodes GF commands, each in its shortest form.

use super::opcode::*;
use super::{Boc, Bounds, ID, Locator, Postamble, SIGNATURE};
use crate::format::bitmap::limits::Allowance;
use crate::format::bitmap::{Raster, Refusal, put_number, put_words, start_file};

/// A GF file in the making.
#[derive(Debug)]
pub struct Writer {
    bytes: Vec<u8>,
    /// For repeated rows, which cost nothing in a [`Raster`] but must be spelled out here.
    allowance: Allowance,
}

impl Writer {
    /// Starts with the preamble.
    pub fn new(comment: &[u8]) -> Self {
        Self {
            bytes: start_file(PRE, ID, comment),
            allowance: Allowance::default(),
        }
    }

    /// Where the next command will stand, as a pointer of the format.
    pub fn position(&self) -> i32 {
        self.bytes.len() as i32
    }

    /// A special whose `length` takes `size` bytes.
    pub fn special(&mut self, size: u8, length: i32, text: &[u8]) {
        self.command(XXX1 + size - 1, size, length);
        self.bytes.extend_from_slice(text);
    }

    pub fn num_special(&mut self, value: i32) {
        self.command(YYY, 4, value);
    }

    /// A whole character. The raster's box starts at its `(min_m, max_n)`.
    pub fn character(&mut self, boc: &Boc, raster: &Raster) -> Result<(), Refusal> {
        self.boc(boc);
        let mut row = 0;
        for band in raster.bands() {
            self.row(band.rows.start - row, band.runs);
            self.repeat_row(band.runs, band.height() - 1)?;
            row = band.rows.end - 1;
        }
        self.bytes.push(EOC);
        Ok(())
    }

    /// Adds the postamble, and returns the file.
    pub fn finish(
        mut self,
        postamble: &Postamble,
        locators: impl IntoIterator<Item = Locator>,
    ) -> Vec<u8> {
        let start = self.position();
        self.command(POST, 4, postamble.characters_end);
        postamble.font.write(&mut self.bytes);
        self.bounds(postamble.bounds);
        for locator in locators {
            self.locator(&locator);
        }
        self.command(POST_POST, 4, start);
        self.bytes.push(ID);
        let length = (self.bytes.len() + 4).next_multiple_of(4);
        self.bytes.resize(length, SIGNATURE);
        self.bytes
    }

    #[inline]
    fn command(&mut self, opcode: u8, size: u8, operand: i32) {
        self.bytes.push(opcode);
        put_number(&mut self.bytes, size, operand);
    }

    fn boc(&mut self, boc: &Boc) {
        if let Some(short) = short_boc(boc) {
            self.bytes.extend(short);
        } else {
            self.command(BOC, 4, boc.code);
            put_words(&mut self.bytes, [boc.previous]);
            self.bounds(boc.bounds);
        }
    }

    fn bounds(&mut self, b: Bounds) {
        put_words(&mut self.bytes, [b.min_m, b.max_m, b.min_n, b.max_n]);
    }

    /// Moves `down` rows and paints. Like TeX Live, it keeps only 16 bits of a skip or a run.
    #[inline]
    fn row(&mut self, down: u64, mut runs: &[u32]) {
        const LONGEST_INDENT: u32 = (XXX1 - NEW_ROW_0 - 1) as u32;
        match (down, runs) {
            (0, _) => {}
            (1, &[white @ ..=LONGEST_INDENT, ref rest @ ..]) => {
                self.bytes.push(NEW_ROW_0 + white as u8);
                runs = rest;
            }
            (1, _) => self.bytes.push(SKIP0),
            (..=256, _) => self.command(SKIP0 + 1, 1, (down - 1) as i32),
            _ => self.command(SKIP0 + 2, 2, (down - 1) as i32),
        }
        for &run in runs {
            match run {
                ..64 => self.bytes.push(run as u8),
                64..256 => self.command(PAINT1, 1, run as i32),
                _ => self.command(PAINT1 + 1, 2, run as i32),
            }
        }
    }

    fn repeat_row(&mut self, runs: &[u32], times: u64) -> Result<(), Refusal> {
        if times > 0 {
            let start = self.bytes.len();
            self.row(1, runs);
            let row = start..self.bytes.len();
            self.allowance
                .spend(times.saturating_mul(row.len() as u64))?;
            for _ in 1..times {
                self.bytes.extend_from_within(row.clone());
            }
        }
        Ok(())
    }

    fn locator(&mut self, locator: &Locator) {
        let Locator {
            residue,
            advance,
            start,
        } = *locator;
        match advance.whole_pixels().map(u8::try_from) {
            Some(Ok(pixels)) => self.bytes.extend([CHAR_LOC0, residue, pixels]),
            _ => {
                self.bytes.extend([CHAR_LOC, residue]);
                put_words(&mut self.bytes, [advance.dx, advance.dy]);
            }
        }
        put_words(&mut self.bytes, [advance.tfm_width, start]);
    }
}

fn short_boc(boc: &Boc) -> Option<[u8; 6]> {
    let byte = |value: i32| u8::try_from(value).ok();
    let b = boc.bounds;
    (boc.previous == -1).then_some([
        BOC1,
        byte(boc.code)?,
        byte(b.max_m.checked_sub(b.min_m)?)?,
        byte(b.max_m)?,
        byte(b.max_n.checked_sub(b.min_n)?)?,
        byte(b.max_n)?,
    ])
}
