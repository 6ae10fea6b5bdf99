//! A glyph's pixels as runs, in memory that grows with its description and not with its area.

use std::ops::Range;

use super::limits::{MOST_RUNS, Refusal};

/// The rows of a glyph that are not blank, from the top.
#[derive(Clone, Debug, Default)]
pub struct Raster {
    runs: Vec<u32>,
    bands: Vec<StoredBand>,
}

#[derive(Clone, Debug)]
struct StoredBand {
    rows: Range<u64>,
    runs: Range<usize>,
}

/// Neighbouring rows that are all alike.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Band<'a> {
    /// Counted downwards, from 0 at the top of the glyph's box.
    pub rows: Range<u64>,
    /// From the left of the box: white (perhaps of length 0), black, white, and so on to the
    /// last black.
    pub runs: &'a [u32],
}

impl Band<'_> {
    pub fn height(&self) -> u64 {
        self.rows.end - self.rows.start
    }

    /// The column after the last run.
    pub fn right(&self) -> u64 {
        self.runs.iter().copied().map(u64::from).sum()
    }

    /// The columns of each black run.
    pub fn black_runs(&self) -> impl Iterator<Item = Range<u64>> {
        let (pairs, _) = self.runs.as_chunks();
        pairs.iter().scan(0, |end, &[white, black]| {
            let start = *end + u64::from(white);
            *end = start + u64::from(black);
            Some(start..*end)
        })
    }
}

impl Raster {
    /// Forgets the glyph, and keeps the memory for the next.
    pub fn clear(&mut self) {
        self.runs.clear();
        self.bands.clear();
    }

    pub fn bands(&self) -> impl DoubleEndedIterator<Item = Band<'_>> {
        self.bands.iter().map(|band| Band {
            rows: band.rows.clone(),
            runs: &self.runs[band.runs.clone()],
        })
    }

    pub fn has_unfinished_row(&self) -> bool {
        self.runs.len() > self.finished_runs()
    }

    fn finished_runs(&self) -> usize {
        self.bands.last().map_or(0, |band| band.runs.end)
    }

    /// Adds a run to the unfinished row.
    #[inline]
    pub fn push_run(&mut self, length: u32) -> Result<(), Refusal> {
        if self.runs.len() >= MOST_RUNS {
            return Err(Refusal::GlyphTooLarge);
        }
        self.runs.push(length);
        Ok(())
    }

    /// Makes the unfinished row stand for `rows`, which lie below all earlier ones.
    #[inline]
    pub fn end_row(&mut self, rows: Range<u64>) {
        let start = self.finished_runs();
        let runs = start..self.runs.len();
        match self.bands.last_mut() {
            _ if runs.is_empty() || rows.is_empty() => {}
            Some(above)
                if above.rows.end == rows.start
                    && (self.runs[above.runs.clone()].iter()).eq(&self.runs[start..]) =>
            {
                above.rows.end = rows.end;
            }
            _ => return self.bands.push(StoredBand { rows, runs }),
        }
        self.runs.truncate(start);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_equal_neighbours_share_a_band() {
        let mut raster = Raster::default();
        for (row, runs) in (0..).zip([&[1, 2][..], &[1, 2], &[], &[1, 2], &[0, 1, 2, 3]]) {
            runs.iter().for_each(|&run| raster.push_run(run).unwrap());
            raster.end_row(row..row + 1);
        }
        let rows: Vec<_> = raster.bands().map(|band| band.rows).collect();
        assert_eq!(rows, [0..2, 3..4, 4..5]);
        let last = raster.bands().next_back().unwrap();
        assert_eq!(last.black_runs().collect::<Vec<_>>(), [0..1, 3..6]);
    }
}
