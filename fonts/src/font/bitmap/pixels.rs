//! One glyph's pixels.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::Range;

use crate::font::error::FontError;
use crate::format::bitmap::{Advance, Refusal, Stop};
use crate::format::tfm::FixWord;

/// A glyph of a [`BitmapFont`](crate::BitmapFont), in the smallest box that holds its black pixels.
///
/// Columns count from 0 at the left of that box, and rows from 0 at its top.
#[derive(Clone, Debug)]
pub struct Bitmap {
    /// From the top, then from the left. Any two have the same rows, or none in common.
    blocks: Vec<Block<u32>>,
    width: u32,
    height: u32,
    reference_point: (i32, i32),
    advance: Advance,
}

/// A black rectangle.
#[derive(Clone, Debug)]
pub(super) struct Block<T> {
    pub rows: Range<T>,
    pub columns: Range<T>,
}

impl Bitmap {
    /// The number of columns; 0 for a blank glyph.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The number of rows; 0 for a blank glyph.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// The column and the row of the pixel whose lower left corner is the reference point.
    /// It may lie outside the box.
    pub fn reference_point(&self) -> (i32, i32) {
        self.reference_point
    }

    /// How many pixels to the right and upwards the next glyph's reference point is.
    pub fn advance(&self) -> (f64, f64) {
        (unscaled(self.advance.dx), unscaled(self.advance.dy))
    }

    /// Its width in the font's metrics, as a multiple of the design size.
    pub fn metric_width(&self) -> FixWord {
        FixWord(self.advance.tfm_width)
    }

    /// Whether this pixel is black. Outside the box, none is.
    pub fn is_black(&self, column: u32, row: u32) -> bool {
        let blocks = self.blocks_in(row);
        let index = blocks.partition_point(|block| block.columns.end <= column);
        (blocks.get(index)).is_some_and(|block| block.columns.start <= column)
    }

    /// The columns of each stretch of black in a row, from the left.
    pub fn black_runs(&self, row: u32) -> impl Iterator<Item = Range<u32>> {
        self.blocks_in(row).iter().map(|it| it.columns.clone())
    }

    /// The columns and the rows of each black rectangle.
    #[doc(hidden)]
    pub fn rectangles(&self) -> impl Iterator<Item = (Range<u32>, Range<u32>)> {
        self.blocks
            .iter()
            .map(|it| (it.columns.clone(), it.rows.clone()))
    }

    fn blocks_in(&self, row: u32) -> &[Block<u32>] {
        let rest = &self.blocks[self.blocks.partition_point(|it| it.rows.end <= row)..];
        &rest[..rest.partition_point(|it| it.rows.start <= row)]
    }
}

/// A number of pixels, from the 65536ths that the files have.
pub(super) fn unscaled(number: i32) -> f64 {
    f64::from(number) / 65536.0
}

/// A glyph in the box that its file states.
pub(super) struct Sketch {
    code: i32,
    reference_point: (i64, i64),
    blocks: Vec<Block<i64>>,
}

impl Sketch {
    pub fn new(code: i32, reference_point: (i64, i64)) -> Self {
        Self {
            code,
            reference_point,
            blocks: Vec::new(),
        }
    }

    pub fn residue(&self) -> u8 {
        self.code as u8
    }

    /// Blocks must come in the order of a [`Bitmap`]'s.
    pub fn paint(&mut self, block: Block<i64>) {
        match self.blocks.last_mut() {
            _ if block.columns.is_empty() => {}
            Some(last) if last.rows == block.rows && last.columns.end == block.columns.start => {
                last.columns.end = block.columns.end;
            }
            _ => self.blocks.push(block),
        }
    }

    pub fn finish(
        self,
        advance: Advance,
        glyphs: &mut BTreeMap<u32, Bitmap>,
    ) -> Result<(), Refusal> {
        let code = u32::try_from(self.code).map_err(|_| Refusal::NegativeCode(self.code))?;
        glyphs.insert(code, self.cropped(advance).ok_or(Refusal::GlyphTooLarge)?);
        Ok(())
    }

    fn cropped(self, advance: Advance) -> Option<Bitmap> {
        let (column, row) = self.reference_point;
        let left = self.blocks.iter().map(|it| it.columns.start).min();
        let left = left.unwrap_or(column);
        let top = self.blocks.first().map_or(row, |block| block.rows.start);
        let shift = |range: Range<i64>, by: i64| {
            Some((range.start - by).try_into().ok()?..(range.end - by).try_into().ok()?)
        };
        let shifted = self.blocks.into_iter().map(|block| {
            Some(Block {
                rows: shift(block.rows, top)?,
                columns: shift(block.columns, left)?,
            })
        });
        let blocks: Vec<Block<u32>> = shifted.collect::<Option<_>>()?;
        Some(Bitmap {
            width: blocks.iter().map(|it| it.columns.end).max().unwrap_or(0),
            height: blocks.last().map_or(0, |block| block.rows.end),
            reference_point: (
                (column - left).try_into().ok()?,
                (row - top).try_into().ok()?,
            ),
            blocks,
            advance,
        })
    }
}

impl FontError {
    pub(super) fn stopped(stop: Stop<impl Display>) -> Self {
        match stop {
            Stop::Fault(fault) => Self::new(fault),
            Stop::Refused(refusal) => Self::new(refusal),
        }
    }
}
