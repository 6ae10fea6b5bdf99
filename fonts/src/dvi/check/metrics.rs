//! As much of a TFM file as `dvitype` reads: its header and its widths.

use std::ops::Range;

use super::FontFault;
use crate::dvi::arithmetic::{Scale, design_size};
use crate::format::dvi::Unit;

/// What has been read last. A TFM file with a short header, or with an index just past its
/// widths, is judged by what the files before it have left here.
pub struct Metrics {
    pub check_sum: i32,
    pub design_size: i32,
    widths: [i32; 256],
}

/// The characters of a font.
pub struct Characters {
    pub codes: Range<usize>,
    /// For each code, its width in DVI units if the character exists.
    pub widths: Vec<Option<i32>>,
}

impl Default for Metrics {
    fn default() -> Self {
        Self {
            check_sum: 0,
            design_size: 0,
            widths: [0; 256],
        }
    }
}

impl Metrics {
    /// Reads a font that may have `room` codes.
    pub fn read(
        &mut self,
        tfm: &[u8],
        unit: Unit,
        scale: Scale,
        room: usize,
    ) -> Result<Characters, FontFault> {
        // Past the end of the file, every byte reads 255.
        let byte = |index: usize| tfm.get(index).copied().unwrap_or(u8::MAX);
        let word = |index: usize| i32::from_be_bytes([0, 1, 2, 3].map(|i| byte(4 * index + i)));
        let [header_length, first, last, width_count] =
            [2, 4, 6, 8].map(|at| usize::from(u16::from_be_bytes([byte(at), byte(at + 1)])));
        let codes = first.min(last + 1)..last + 1;
        if codes.len() > room {
            return Err(FontFault::TooManyWidths);
        }
        require((1..=256).contains(&width_count))?;
        let header = 6..6 + header_length;
        for index in 3..header.end {
            require(4 * index < tfm.len())?;
            match index.checked_sub(header.start) {
                Some(0) => self.check_sum = word(index),
                Some(1) => {
                    require(word(index) >= 0)?;
                    self.design_size = design_size(unit, word(index));
                }
                _ => {}
            }
        }
        let table = header.end + codes.len();
        let indices = (header.end..table).map(|index| usize::from(byte(4 * index)));
        require(indices.clone().all(|index| index <= width_count))?;
        for (width, index) in self.widths[..width_count].iter_mut().zip(table..) {
            let scaled = scale.apply(word(index));
            // A width that is out of range is stored without its first byte.
            *width = scaled.or(scale.apply(word(index) & 0xff_ffff)).unwrap_or(0);
            require(scaled.is_some())?;
        }
        require(self.widths[0] == 0)?;
        let widths = indices.map(|index| (index > 0).then(|| self.widths[index]));
        Ok(Characters {
            codes,
            widths: widths.collect(),
        })
    }
}

fn require(is_sound: bool) -> Result<(), FontFault> {
    is_sound.then_some(()).ok_or(FontFault::BadMetrics)
}
