//! All ls-R files in memory with a hash index, for when there are many lookups.

use std::ops::Range;

use super::lines::for_each_line_feed;
use super::listing::{is_entry, is_heading, is_visible};
use crate::base::chains;
use crate::os::{LargeBuffer, large_buffer};

/// The files' lines, end to end.
pub(super) struct Text {
    buffer: LargeBuffer,
    length: usize,
    /// Where each file starts.
    listings: Vec<usize>,
}

impl Text {
    /// Makes room for files of this size, which grow by half if they are in UTF-16.
    /// Offsets must fit in 32 bits.
    pub(super) fn for_files(size: usize, count: usize) -> Option<Self> {
        let room = size.checked_add(size / 2 + count)?;
        Some(Self {
            buffer: large_buffer(room).filter(|_| room < 1 << 31)?,
            length: 0,
            listings: Vec::new(),
        })
    }

    pub(super) fn start_listing(&mut self) {
        self.listings.push(self.length);
    }

    /// Fails if a file has grown.
    pub(super) fn add(&mut self, chunk: &[u8]) -> Option<()> {
        let lines = &chunk[1..];
        self.buffer[self.length..]
            .get_mut(..lines.len())?
            .copy_from_slice(lines);
        self.length += lines.len();
        Some(())
    }

    fn lines(&self) -> &[u8] {
        &self.buffer[..self.length]
    }
}

type Word = [u8; 4];

/// Only the headings are told from other lines at first. The rest can wait for a lookup.
pub(super) struct Index {
    text: Text,
    headings: Vec<Range<usize>>,
    /// The buckets, and then two words for each line: its offset, and the line before it in its
    /// bucket. A line goes by the place of those words, and 0 is none.
    table: LargeBuffer,
    mask: usize,
}

fn number(word: Word) -> usize {
    u32::from_ne_bytes(word) as usize
}

fn word(number: usize) -> Word {
    (number as u32).to_ne_bytes()
}

/// Looks at 32 bytes, which are all of most names, and has no loop to mispredict.
fn hash(line: &[u8]) -> usize {
    let Some(last) = line.len().checked_sub(8) else {
        return chains::hash(line) as usize;
    };
    let part = |at: usize| {
        line[at..]
            .first_chunk()
            .map_or(0, |&part| u64::from_le_bytes(part))
    };
    let mix = |first: u64, second: u64| {
        let product =
            u128::from(first ^ 0x243F_6A88_85A3_08D3) * u128::from(second ^ 0x1319_8A2E_0370_7344);
        product as u64 ^ (product >> 64) as u64
    };
    let third = last / 3;
    mix(part(0), part(third)).wrapping_add(mix(part(last - third), part(last)).rotate_left(29))
        as usize
}

impl Index {
    pub(super) fn new(text: Text) -> Option<Self> {
        let lines = text.lines();
        let count = memchr::memchr_iter(b'\n', lines).count();
        let buckets = (count / 2).next_power_of_two();
        let mut table = large_buffer((buckets + 2 * count).checked_mul(size_of::<Word>())?)?;
        let (words, mask) = (table.as_chunks_mut().0, buckets - 1);
        let (mut headings, mut start, mut free) = (Vec::new(), 0, buckets);
        for_each_line_feed(lines, |end| {
            let line = &lines[start..end];
            if is_heading(line) {
                headings.push(start..end);
            } else if !line.is_empty() {
                words[free + 1] = std::mem::replace(&mut words[hash(line) & mask], word(free));
                words[free] = word(start);
                free += 2;
            }
            start = end + 1;
        });
        Some(Self {
            text,
            headings,
            table,
            mask,
        })
    }

    /// The listing's number and the heading of each entry with this name, in order.
    pub(super) fn places(&self, name: &[u8]) -> Vec<(usize, &[u8])> {
        if !is_entry(name) || name.contains(&b'\n') {
            return Vec::new();
        }
        let words = self.table.as_chunks().0;
        let line_in = |word| Some(number(word)).filter(|&line| line != 0);
        let lines = std::iter::successors(line_in(words[hash(name) & self.mask]), |&line| {
            line_in(words[line + 1])
        });
        let is_named = |&start: &usize| {
            matches!(
                self.text.lines()[start..].strip_prefix(name),
                Some([b'\n', ..])
            )
        };
        let starts = lines.map(|line| number(words[line])).filter(is_named);
        let mut places: Vec<_> = starts.filter_map(|start| self.place(start)).collect();
        places.reverse();
        places
    }

    /// A line counts only under a visible heading of its own file.
    fn place(&self, start: usize) -> Option<(usize, &[u8])> {
        let listing = self
            .text
            .listings
            .partition_point(|&first| first <= start)
            .checked_sub(1)?;
        let above = self
            .headings
            .partition_point(|heading| heading.start < start)
            .checked_sub(1)?;
        let heading = self.headings[above].clone();
        let is_own = heading.start >= self.text.listings[listing];
        let heading = &self.text.lines()[heading];
        (is_own && is_visible(heading)).then_some((listing, heading))
    }
}
