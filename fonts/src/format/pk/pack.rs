//! Finds the shortest encoding of a glyph's pixels, by the rules of `gftopk`.

use super::counts::{self, Encoder, REPEAT, REPEAT_ONCE};
use super::unpack::RowCutter;
use super::{Flag, Frame};
use crate::format::bitmap::limits::LONGEST_PACKED_RUN;
use crate::format::bitmap::{Band, Raster, Refusal};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Count {
    /// Pixels of the colour that the run before did not have.
    Run(u32),
    /// Extra copies of the row in which the next run starts.
    Repeat(u32),
}

/// A packet's pixels.
#[derive(Debug)]
pub struct Packed<'p> {
    /// Lacks the packet's size in its last three bits.
    pub flag: Flag,
    pub bytes: &'p [u8],
}

/// Packs one glyph after another in the same memory.
#[derive(Debug, Default)]
pub struct Packer {
    counts: Vec<Count>,
    starts_black: bool,
    /// The last run, which may still grow.
    run: u64,
    run_is_black: bool,
    /// Waits for the next change of colour.
    repeat: u32,
    bytes: Vec<u8>,
}

impl Packer {
    /// Packs the part of `raster` that starts at column `left` and at its first band.
    ///
    /// Gives `None` where TeX Live picks a bitmap whose size it cannot count in 32 bits.
    pub fn pack(
        &mut self,
        raster: &Raster,
        left: i64,
        frame: Frame,
    ) -> Result<Option<Packed<'_>>, Refusal> {
        if frame.width == 0 && frame.height > 0 {
            return Err(Refusal::NoWidth);
        }
        self.count(raster, left, frame.width.unsigned_abs().into())?;
        let (mut dyn_f, size) = self.best_dyn_f();
        self.bytes.clear();
        // TeX Live's area overflows, and the choice of encoding shows it.
        let area = frame.width.wrapping_mul(frame.height);
        if area != 0 && size as i64 <= (area.wrapping_add(7) / 8).into() {
            self.encode_counts(dyn_f);
        } else if frame.area() + 7 <= i32::MAX as u64 {
            self.encode_bits(frame)?;
            dyn_f = Flag::BITMAP;
        } else {
            return Ok(None);
        }
        let flag = Flag(dyn_f << 4 | u8::from(self.starts_black) << 3);
        Ok(Some(Packed {
            flag,
            bytes: &self.bytes,
        }))
    }

    fn count(&mut self, raster: &Raster, left: i64, width: u64) -> Result<(), Refusal> {
        self.counts.clear();
        (self.starts_black, self.run, self.run_is_black, self.repeat) = (false, 0, false, 0);
        let mut next_row = None;
        for band in raster.bands() {
            let blank_rows = next_row.map_or(0, |row| band.rows.start - row);
            self.add(false, blank_rows * width)?;
            self.count_band(&band, left, width)?;
            next_row = Some(band.rows.end);
        }
        if self.run > 0 {
            self.finish_run()?;
        }
        self.counts
            .extend((self.repeat > 0).then_some(Count::Repeat(self.repeat)));
        // TeX Live's mark for the end of the counts is the same number as this repeat count.
        let end = self
            .counts
            .iter()
            .position(|&count| count == Count::Repeat(99_998));
        self.counts.truncate(end.unwrap_or(usize::MAX));
        Ok(())
    }

    fn count_band(&mut self, band: &Band, left: i64, width: u64) -> Result<(), Refusal> {
        let [indent, rest @ ..] = band.runs else {
            return Ok(());
        };
        let mut column = (i64::from(*indent) - left).unsigned_abs();
        if column == 0 && rest.first().is_some_and(|&black| u64::from(black) == width) {
            // Solid rows have no change of colour to hang a repeat count on.
            return self.add(true, band.height() * width);
        }
        self.repeat += (band.height() - 1) as u32;
        self.add(false, column)?;
        for (index, &length) in rest.iter().enumerate() {
            self.add(index % 2 == 0, length.into())?;
            column += u64::from(length);
        }
        if column == width {
            // Even if its last black run is empty, TeX Live takes a full row to end in black.
            self.run_is_black = true;
        }
        self.add(false, width - column)
    }

    #[inline]
    fn add(&mut self, black: bool, length: u64) -> Result<(), Refusal> {
        if length > 0 && black != self.run_is_black {
            self.finish_run()?;
            (self.run, self.run_is_black) = (0, black);
        }
        self.run += length;
        Ok(())
    }

    #[inline]
    fn finish_run(&mut self) -> Result<(), Refusal> {
        match self.run {
            0 => self.starts_black = true,
            1..=LONGEST_PACKED_RUN => self.counts.push(Count::Run(self.run as u32)),
            _ => return Err(Refusal::GlyphTooLarge),
        }
        if self.repeat > 0 {
            self.counts
                .push(Count::Repeat(std::mem::take(&mut self.repeat)));
        }
        Ok(())
    }

    /// The largest `dyn_f` that needs the fewest nybbles, and the bytes that it needs.
    fn best_dyn_f(&self) -> (u8, usize) {
        let mut totals = [0_u32; DYN_F_CHOICES];
        let mut markers = 0;
        for &count in &self.counts {
            markers += u32::from(matches!(count, Count::Repeat(_)));
            if let Count::Run(number) | Count::Repeat(number @ 2..) = count {
                let sizes = SMALL_SIZES.get(number as usize).copied();
                let sizes = sizes.unwrap_or_else(|| sizes_of(number));
                for (total, size) in totals.iter_mut().zip(sizes) {
                    *total += u32::from(size);
                }
            }
        }
        let best = (0..DYN_F_CHOICES)
            .rev()
            .min_by_key(|&dyn_f| totals[dyn_f])
            .unwrap_or(0);
        (best as u8, (totals[best] + markers).div_ceil(2) as usize)
    }

    fn encode_counts(&mut self, dyn_f: u8) {
        let mut encoder = Encoder::new(&mut self.bytes, dyn_f);
        for &count in &self.counts {
            match count {
                Count::Run(length) => encoder.number(length),
                Count::Repeat(1) => encoder.nybble(REPEAT_ONCE),
                Count::Repeat(times) => {
                    encoder.nybble(REPEAT);
                    encoder.number(times);
                }
            }
        }
    }

    /// Spells out the counts, not the raster, as TeX Live does. Empty runs can make them differ.
    fn encode_bits(&mut self, frame: Frame) -> Result<(), Refusal> {
        if let Some(Count::Repeat(_)) = self.counts.last() {
            return Err(Refusal::RepeatedEmptyRuns);
        }
        let (mut raster, width) = (Raster::default(), frame.width.unsigned_abs());
        let mut rows = RowCutter::new(&mut raster, width);
        let mut black = self.starts_black;
        for &count in &self.counts {
            match count {
                Count::Repeat(times) => rows.repeat(times as i32),
                Count::Run(length) => {
                    rows.run(black, length)?;
                    black = !black;
                }
            }
        }
        self.bytes.resize(frame.area().div_ceil(8) as usize, 0);
        set_bits(&mut self.bytes, &raster, width.into());
        Ok(())
    }
}

fn set_bits(bytes: &mut [u8], raster: &Raster, width: u64) {
    for band in raster.bands() {
        for row in band.rows.clone() {
            for bit in band
                .black_runs()
                .flatten()
                .map(|column| row * width + column)
            {
                if let Some(byte) = bytes.get_mut(bit as usize / 8) {
                    *byte |= 0x80 >> (bit % 8);
                }
            }
        }
    }
}

const DYN_F_CHOICES: usize = Flag::BITMAP as usize;

/// [`sizes_of`] the numbers that make up nearly every glyph.
static SMALL_SIZES: [[u8; DYN_F_CHOICES]; 256] = {
    let mut table = [[0; DYN_F_CHOICES]; 256];
    let mut number = 0;
    while number < table.len() {
        table[number] = sizes_of(number as u32);
        number += 1;
    }
    table
};

/// The nybbles that `number` takes under each `dyn_f`.
const fn sizes_of(number: u32) -> [u8; DYN_F_CHOICES] {
    let mut sizes = [0; DYN_F_CHOICES];
    let mut dyn_f = 0;
    while dyn_f < sizes.len() {
        sizes[dyn_f] = counts::size(number, dyn_f as u8);
        dyn_f += 1;
    }
    sizes
}
