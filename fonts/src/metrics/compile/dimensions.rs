//! The distinct widths, heights, depths and italic corrections, and the tables made of them.

use super::shorten::{self, Endless};
use crate::format::tfm::{Dimension, FixWord, PerDimension};

/// How many values the four kinds may have together.
const CAPACITY: usize = 1028;
/// How many entries a table can have besides its leading zero.
const TABLE_ROOM: PerDimension<usize> = PerDimension([255, 15, 15, 63]);

/// What a character holds for one of its measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Entry {
    Value(FixWord),
    /// A value that found no room, and no smaller one to stand in for it.
    Lost,
}

/// The values seen so far, in ascending order.
#[derive(Default)]
pub struct Dimensions(PerDimension<Vec<i32>>);

impl Dimensions {
    /// If there is no room, the error is what the character gets instead.
    pub fn enter(&mut self, dimension: Dimension, value: FixWord) -> Result<Entry, Entry> {
        // PLtoTF's `sort_in` hangs on the greatest value before it asks for room. It is always
        // entered here, so that `table` refuses it.
        let used: usize = self.0.0.iter().map(Vec::len).sum();
        let is_full = used >= CAPACITY && value.0 != i32::MAX;
        let values = &mut self.0[dimension];
        match values.binary_search(&value.0) {
            Ok(_) => {}
            Err(0) if is_full => return Err(Entry::Lost),
            Err(index) if is_full => return Err(Entry::Value(FixWord(values[index - 1]))),
            Err(index) => values.insert(index, value.0),
        }
        Ok(Entry::Value(value))
    }

    pub fn table(&self, dimension: Dimension) -> Result<Table, Endless> {
        let values = &self.0[dimension];
        let tolerance = shorten::tolerance(values, TABLE_ROOM[dimension])?;
        let groups = shorten::groups(values, TABLE_ROOM[dimension], tolerance)?;
        Ok(Table { groups, tolerance })
    }
}

/// Values in groups, each of which becomes one entry of a TFM table.
#[derive(Default)]
pub struct Table {
    /// The least and the greatest value of each group.
    groups: Vec<(i32, i32)>,
    tolerance: i32,
}

impl Table {
    /// The most that a value has been moved, if any was.
    pub fn rounding(&self) -> Option<FixWord> {
        (self.tolerance > 0).then_some(FixWord(self.tolerance.wrapping_add(1) / 2))
    }

    /// The entries after the leading zero.
    pub fn entries(&self) -> impl Iterator<Item = FixWord> {
        self.groups.iter().copied().map(middle)
    }

    /// The length that the file states. PLtoTF's `set_indices` counts groups in one byte.
    pub fn stated_length(&self) -> usize {
        self.groups.len() % 256 + 1
    }

    pub fn index(&self, entry: Option<Entry>) -> u8 {
        match entry {
            Some(Entry::Value(value)) => (self.group_of(value) + 1) as u8,
            Some(Entry::Lost) | None => 0,
        }
    }

    /// The width that goes into checksums and packets. PLtoTF's `set_indices` rounds only the
    /// greatest value of each group for this, and takes the table's length for a lost one.
    pub fn nominal(&self, entry: Entry) -> FixWord {
        let Entry::Value(value) = entry else {
            return FixWord(self.stated_length() as i32);
        };
        let group = self
            .groups
            .get(self.group_of(value))
            .filter(|(_, greatest)| *greatest == value.0);
        group.copied().map_or(value, middle)
    }

    fn group_of(&self, value: FixWord) -> usize {
        self.groups
            .partition_point(|&(_, greatest)| greatest < value.0)
    }
}

fn middle((least, greatest): (i32, i32)) -> FixWord {
    FixWord(least.wrapping_add(greatest.wrapping_sub(least) / 2))
}
