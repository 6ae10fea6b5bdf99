//! Sets of numbers that mostly follow one another, as the pages of a font do.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// Its ranges are in order, and neither overlap nor touch.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub struct Runs(Vec<(usize, usize)>);

impl Runs {
    pub fn ranges(&self) -> impl Iterator<Item = Range<usize>> {
        self.0.iter().map(|&(start, end)| start..end)
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        self.ranges().flatten()
    }

    pub fn count(&self) -> usize {
        self.ranges().map(|range| range.len()).sum()
    }
}

impl FromIterator<Range<usize>> for Runs {
    fn from_iter<I: IntoIterator<Item = Range<usize>>>(ranges: I) -> Self {
        let mut runs: Vec<_> = ranges.into_iter().map(|it| (it.start, it.end)).collect();
        runs.sort_unstable();
        runs.dedup_by(|next, last| {
            let is_joined = next.0 <= last.1;
            if is_joined {
                last.1 = last.1.max(next.1);
            }
            is_joined
        });
        runs.shrink_to_fit();
        Self(runs)
    }
}
