//! Covering a character's pixels with the tiles of a gray font.
//!
//! A band of twelve rows slides down the character. At each stop every column gets the tallest tile
//! that matches it, and the band moves to the first row that still has a black pixel.
//!
//! The band records only where a column differs from its left neighbour, so the work is in line
//! with the number of runs and not with the character's area.

use super::gray::{GrayFont, ROWS, Tile};
use super::rows::{MAX_COLUMNS, Rows};
use crate::format::dvi;
use crate::proof::Error;
use crate::proof::layout::Frame;

const WORD: usize = u64::BITS as usize;
const WORDS: usize = MAX_COLUMNS as usize / WORD + 1;

/// From this column up to the next stretch, all columns have this pattern.
#[derive(Clone, Copy)]
struct Stretch {
    column: u16,
    pattern: u16,
}

/// The pixels that wait to be set. Empty between characters.
pub struct Band {
    /// For each column, the bits in which it differs from the one before.
    changes: Box<[u16; WORDS * WORD]>,
    /// One bit for each column whose entry in `changes` may not be zero.
    marked: [u64; WORDS],
    /// One past the last word of `marked` in use.
    marked_end: usize,
    stretches: Vec<Stretch>,
}

impl Band {
    pub fn new() -> Self {
        Self {
            changes: Box::new([0; WORDS * WORD]),
            marked: [0; WORDS],
            marked_end: 0,
            stretches: Vec::new(),
        }
    }

    /// Sets a whole character. The gray font must be the selected one.
    pub fn set(
        &mut self,
        dvi: &mut dvi::Writer,
        gray: &GrayFont,
        frame: &Frame,
        rows: &Rows,
    ) -> Result<(), Error> {
        let mut rows = rows.iter().peekable();
        let mut top = 0;
        loop {
            while let Some(row) = rows.next_if(|row| row.depth < top + u64::from(ROWS)) {
                let bit = 1 << (row.depth - top);
                row.edges.iter().for_each(|&edge| self.change(edge, bit));
                self.mark_up_to(row.edges.last().copied().unwrap_or(0));
            }
            self.gather_stretches();
            dvi.push_and_move(0, frame.row_bottom(top).0);
            let left_over = self.set_tiles(dvi, gray, |column| frame.pixel_left(column, top).0);
            dvi.pop();
            super::capacity::check_output(dvi)?;
            top = match (left_over.trailing_zeros(), rows.peek()) {
                (0, _) => return Err(Error::NoPixelCharacter),
                (done @ ..ROWS, _) => {
                    self.keep_left_over(done);
                    top + u64::from(done)
                }
                (_, Some(row)) => row.depth,
                (_, None) => return Ok(()),
            };
        }
    }

    #[inline]
    fn change(&mut self, column: u16, bits: u16) {
        let column = usize::from(column);
        self.changes[column] ^= bits;
        self.marked[column / WORD] |= 1 << (column % WORD);
    }

    /// Must follow the changes, with the last of their columns.
    #[inline]
    fn mark_up_to(&mut self, column: u16) {
        self.marked_end = self.marked_end.max(usize::from(column) / WORD + 1);
    }

    /// Turns the changes into stretches, of which the last is white.
    fn gather_stretches(&mut self) {
        self.stretches.clear();
        let mut pattern = 0;
        for word in 0..std::mem::take(&mut self.marked_end) {
            let mut marks = std::mem::take(&mut self.marked[word]);
            while marks != 0 {
                let column = word * WORD + marks.trailing_zeros() as usize;
                marks &= marks - 1;
                pattern ^= std::mem::take(&mut self.changes[column]);
                let column = column as u16;
                self.stretches.push(Stretch { column, pattern });
            }
        }
    }

    /// Sets one tile in each column and erases its pixels. Returns the rows that still have some.
    fn set_tiles(
        &mut self,
        dvi: &mut dvi::Writer,
        gray: &GrayFont,
        place: impl Fn(u16) -> i32,
    ) -> u16 {
        let (mut current, mut since) = (Tile::NONE, 0);
        let mut left_over = 0;
        for Stretch { column, pattern } in &mut self.stretches {
            let tile = gray.tile_for(*pattern);
            *pattern -= tile.pattern();
            left_over |= *pattern;
            if tile == current {
                continue;
            }
            if current == Tile::NONE {
                dvi.push();
                dvi.right(place(*column));
            } else {
                gray.set(dvi, current, *column - since);
            }
            if tile == Tile::NONE {
                dvi.pop();
            }
            (current, since) = (tile, *column);
        }
        left_over
    }

    /// Puts back what no tile has covered, `done` rows higher in the band.
    fn keep_left_over(&mut self, done: u32) {
        let mut previous = 0;
        for index in 0..self.stretches.len() {
            let Stretch { column, pattern } = self.stretches[index];
            if pattern != previous {
                self.change(column, (pattern ^ previous) >> done);
                self.mark_up_to(column);
                previous = pattern;
            }
        }
    }
}
