//! A hash index over an ls-R, for when there are many lookups.

use std::ops::Range;

use super::lines::{self, Entry};
use crate::base::chains::{self, Chains};

/// It refers to places in the text that it was made from, which has less than 4 GiB.
pub(super) struct Index {
    headings: Vec<Range<usize>>,
    /// Where each entry starts.
    starts: Vec<u32>,
    chains: Chains,
}

impl Index {
    pub(super) fn new(text: &[u8]) -> Self {
        let count = memchr::memchr_iter(b'\n', text).count();
        let (mut starts, mut hashes) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let mut headings = Vec::new();
        lines::entries(text).for_each(|Entry { heading, name }| {
            if headings
                .last()
                .is_none_or(|last: &Range<usize>| last.start != heading.start)
            {
                headings.push(heading);
            }
            starts.push(name.start as u32);
            hashes.push(chains::hash(&text[name]));
        });
        Self {
            headings,
            starts,
            chains: Chains::new(hashes),
        }
    }

    /// The heading of each entry with this name, in order.
    pub(super) fn headings_of<'a>(&self, text: &'a [u8], name: &[u8]) -> Vec<&'a [u8]> {
        let is_named =
            |&start: &usize| text[start..].split(|&byte| byte == b'\n').next() == Some(name);
        let heading_above = |start| {
            let above = self
                .headings
                .partition_point(|heading| heading.start < start);
            &text[self.headings[above - 1].clone()]
        };
        let starts = self
            .chains
            .candidates(name)
            .map(|entry| self.starts[entry] as usize);
        starts.filter(is_named).map(heading_above).collect()
    }
}
