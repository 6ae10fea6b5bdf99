//! One ls-R file, and the lookups in it.

use std::fs::File;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::index::Index;
use super::snapshot::Snapshot;
use super::{lines, scan};
use crate::base::text::Reading;
use crate::base::{Directory, Error, Result};
use crate::os::{SYNTAX, as_path};
use crate::report::{Event, Observer};

/// So many scans cost about as much as the index. With it built after them, no run pays more than
/// twice the least that it could.
const SCANS_BEFORE_INDEX: usize = 16;

/// An ls-R, as it was when it was read.
pub(super) struct Listing {
    pub(super) file: Vec<u8>,
    text: Snapshot,
    scans: AtomicUsize,
    index: OnceLock<Index>,
}

impl Listing {
    /// Like kpathsea, this passes over a file that cannot be opened.
    pub(super) fn read(
        file: &[u8],
        directory: &Directory,
        reading: Reading,
        limit: usize,
    ) -> Result<Option<Self>> {
        let Ok(opened) = File::open(directory.path_to(as_path(file))) else {
            return Ok(None);
        };
        let text = Snapshot::of_file(opened, reading, limit);
        Ok(Some(Self {
            file: file.to_vec(),
            text: text.map_err(|error| Error::unreadable(as_path(file), &error))?,
            scans: AtomicUsize::new(0),
            index: OnceLock::new(),
        }))
    }

    /// Readies it for `count` lookups, or more. Where case does not count, kpathsea holds it in small
    /// letters.
    pub(super) fn for_lookups(mut self, count: usize) -> Self {
        if count > SCANS_BEFORE_INDEX {
            self.scans = SCANS_BEFORE_INDEX.into();
        }
        if SYNTAX.ignores_case() {
            self.text.fold_case();
        }
        self
    }

    /// The directory that it describes, with a final slash.
    pub(super) fn root(&self) -> &[u8] {
        &self.file[..self.file.len().saturating_sub("ls-R".len())]
    }

    pub(super) fn size(&self) -> usize {
        self.text.len()
    }

    /// Whether it lists any file.
    pub(super) fn has_entries(&self) -> bool {
        lines::entries(&self.text).next().is_some()
    }

    /// The files of this name that it lists, in order.
    pub(super) fn files_named(&self, name: &[u8], observer: &dyn Observer) -> Vec<Vec<u8>> {
        let trace = |indexing| {
            let file = as_path(&self.file);
            observer.trace(Event::ReadingDatabase { file, indexing });
        };
        let key = SYNTAX.folded(name);
        let is_early =
            self.index.get().is_none() && self.scans.fetch_add(1, Relaxed) < SCANS_BEFORE_INDEX;
        let headings = if is_early {
            trace(false);
            scan::headings_of(&self.text, &key)
        } else {
            let index = self.index.get_or_init(|| {
                trace(true);
                Index::new(&self.text)
            });
            index.headings_of(&self.text, &key)
        };
        let file_under = |heading| self.path_of(heading, name);
        headings.into_iter().map(file_under).collect()
    }

    /// All that it lists, in order.
    pub(super) fn paths(&self) -> impl Iterator<Item = Vec<u8>> {
        lines::entries(&self.text)
            .map(|entry| self.path_of(&self.text[entry.heading], &self.text[entry.name]))
    }

    fn path_of(&self, heading: &[u8], name: &[u8]) -> Vec<u8> {
        match heading.strip_suffix(b":").unwrap_or(heading) {
            [b'.', _, relative @ ..] => [self.root(), relative, b"/", name].concat(),
            absolute => [absolute, b"/", name].concat(),
        }
    }
}
