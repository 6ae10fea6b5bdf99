//! All ls-R files in memory with a hash index, for when there are many lookups.

use std::ops::Range;

use super::lines::for_each_line_feed;
use super::listing::{is_entry, is_heading, is_visible};
use crate::base::chains::{self, Chains};

#[derive(Default)]
pub(super) struct Index {
    /// The files' lines. The limit on their size keeps offsets within 32 bits.
    text: Vec<u8>,
    /// Where each entry's line starts.
    entries: Vec<u32>,
    sections: Vec<Section>,
    chains: Chains,
}

/// A visible heading, which governs the entries up to the next section.
struct Section {
    listing: usize,
    heading: Range<usize>,
}

#[derive(Default)]
pub(super) struct IndexBuilder {
    index: Index,
    hashes: Vec<u32>,
    listing: usize,
    in_visible_folder: bool,
}

/// A little under the usual length of a line, so that the tables seldom have to grow.
const BYTES_PER_ENTRY: usize = 16;

impl IndexBuilder {
    pub(super) fn with_capacity(bytes: usize) -> Self {
        let mut builder = Self::default();
        builder.index.text.reserve(bytes + BYTES_PER_ENTRY);
        builder.index.entries.reserve(bytes / BYTES_PER_ENTRY);
        builder.hashes.reserve(bytes / BYTES_PER_ENTRY);
        builder
    }

    pub(super) fn start_listing(&mut self, listing: usize) {
        self.listing = listing;
        self.in_visible_folder = false;
    }

    #[cfg(any(test, fuzzing))]
    pub(super) fn entry_count(&self) -> usize {
        self.hashes.len()
    }

    pub(super) fn add(&mut self, chunk: &[u8]) {
        let lines = &chunk[1..];
        let offset = self.index.text.len();
        self.index.text.extend_from_slice(lines);
        let mut start = 0;
        for_each_line_feed(lines, |end| {
            let line = &lines[start..end];
            if is_heading(line) {
                self.in_visible_folder = is_visible(line);
                if self.in_visible_folder {
                    self.index.sections.push(Section {
                        listing: self.listing,
                        heading: offset + start..offset + end,
                    });
                }
            } else if self.in_visible_folder && is_entry(line) {
                self.index.entries.push((offset + start) as u32);
                self.hashes.push(chains::hash(line));
            }
            start = end + 1;
        });
    }

    pub(super) fn finish(self) -> Index {
        Index {
            chains: Chains::new(self.hashes),
            ..self.index
        }
    }
}

impl Index {
    /// The listing's number and the heading of each entry with this name, in order.
    pub(super) fn places<'a>(&'a self, name: &'a [u8]) -> impl Iterator<Item = (usize, &'a [u8])> {
        let entries = self
            .chains
            .candidates(name)
            .map(|entry| self.entries[entry] as usize);
        entries
            .filter(move |&start| self.line(start) == name)
            .map(|start| self.place(start))
    }

    fn line(&self, start: usize) -> &[u8] {
        let rest = &self.text[start..];
        &rest[..memchr::memchr(b'\n', rest).unwrap_or(rest.len())]
    }

    fn place(&self, start: usize) -> (usize, &[u8]) {
        // An entry is only stored after a section, so there is one before it.
        let section = &self.sections[self
            .sections
            .partition_point(|section| section.heading.start < start)
            - 1];
        (section.listing, &self.text[section.heading.clone()])
    }
}
