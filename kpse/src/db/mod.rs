//! The ls-R databases of all trees, read no sooner and no more than needed.
//!
//! The first lookups scan the files for just their names. Once the scans have cost as much as
//! an index would, the index is built. No run thus pays more than about twice the least it could.
//! A scan always goes to the end, because any ls-R may list any folder, in any order.

#[cfg(any(test, fuzzing))]
pub mod agreement;
mod aliases;
mod chunks;
mod forecast;
mod index;
mod lines;
mod listing;
mod scan;

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

pub use aliases::Aliases;
use chunks::{CHUNK_BYTES, ChunkReader};
pub use forecast::Forecast;
use index::{Index, Text};
use listing::Listing;
use scan::{Answers, Scan, Wanted};

use crate::base::text::Marks;
use crate::base::{Error, Lazy, Result, lock};
use crate::os::{as_path, is_same_file, split_folder};
use crate::report::{DiagnosticKind, Event, Observer};

// Costs in proportion to the files' size, with one more name in a scan as the unit.
const READING_COST: usize = 8;
const INDEXING_COST: usize = 28;

/// Enough for the lines before an ls-R's first entry.
const HEAD_BYTES: usize = 512;

pub struct Databases {
    listings: Vec<Listing>,
    marks: Marks,
    forecast: Arc<Forecast>,
    /// Whether each listing has any entry.
    usable: Lazy<Vec<bool>>,
    scanned: Mutex<Scanned>,
    index: Lazy<Index>,
    /// Files that scripts made during this run.
    made: Mutex<Vec<Vec<u8>>>,
}

#[derive(Default)]
struct Scanned {
    answers: Answers,
    cost: usize,
}

impl Databases {
    /// Opens what a search for `ls-r` and `ls-R` found. All answers come from the files as they
    /// are now, whatever mktexlsr and mktexupd do later.
    pub fn open(files: &[Vec<u8>], marks: Marks, forecast: Arc<Forecast>) -> Result<Self> {
        let is_twin =
            |file: &[u8], next: &[u8]| file.eq_ignore_ascii_case(next) && is_same_file(file, next);
        let distinct = files
            .iter()
            .enumerate()
            .filter(|&(at, file)| !files.get(at + 1).is_some_and(|next| is_twin(file, next)));
        let listings = distinct.map(|(_, file)| Listing::open(file.clone(), marks));
        Ok(Self {
            listings: listings.collect::<Result<_>>()?,
            marks,
            forecast,
            usable: Lazy::default(),
            scanned: Mutex::default(),
            index: Lazy::default(),
            made: Mutex::default(),
        })
    }

    pub fn files(&self) -> impl Iterator<Item = &[u8]> {
        self.listings.iter().map(|listing| &listing.file[..])
    }

    /// Whether each ls-R has entries. The first call warns of those that have none.
    pub fn vet(&self, observer: &dyn Observer) -> Result<&[bool]> {
        let usable = self.usable.get_or_make(|| {
            let mut reader = ChunkReader::new(self.marks, HEAD_BYTES);
            let vet = |listing: &Listing| {
                let has_entries = listing.has_entries(&mut reader)?;
                if !has_entries {
                    warn_of_no_entries(&listing.file, observer);
                }
                Ok(has_entries)
            };
            self.listings.iter().map(vet).collect()
        });
        usable.map(Vec::as_slice)
    }

    /// Whether a path element lies in a tree with a usable ls-R.
    pub fn cover(&self, element: &[u8], observer: &dyn Observer) -> Result<bool> {
        for (number, listing) in self.listings.iter().enumerate() {
            if element.starts_with(listing.root()) && self.vet(observer)?[number] {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The files of this name that are said to exist, in the order of their entries.
    pub fn entries(&self, name: &[u8], observer: &dyn Observer) -> Result<Vec<Vec<u8>>> {
        let mut files = self.folders(name, observer)?;
        files
            .iter_mut()
            .for_each(|folder| folder.extend_from_slice(name));
        let made = lock(&self.made);
        files.extend(
            made.iter()
                .filter(|file| split_folder(file).1 == name)
                .cloned(),
        );
        Ok(files)
    }

    pub fn insert(&self, file: &[u8]) {
        lock(&self.made).push(file.to_vec());
    }

    /// Takes all entries into memory, where not even rewriting a file in place changes them.
    pub fn memorise(&self, observer: &dyn Observer) -> Result<()> {
        self.vet(observer)?;
        self.index(observer).map(drop)
    }

    fn folders(&self, name: &[u8], observer: &dyn Observer) -> Result<Vec<Vec<u8>>> {
        while !self.index.is_made() {
            let mut scanned = lock(&self.scanned);
            if let Some(folders) = scanned.answers.get(name) {
                return Ok(folders.clone());
            }
            self.learn(name, &mut scanned, observer)?;
        }
        let places = self.index(observer)?.places(name);
        Ok(places
            .into_iter()
            .map(|(listing, heading)| self.listings[listing].folder(heading))
            .collect())
    }

    /// Reads the files once: for this name and those forecast, or for the index.
    fn learn(&self, name: &[u8], scanned: &mut Scanned, observer: &dyn Observer) -> Result<()> {
        let mut names = self.forecast.take();
        names.insert(name.to_vec());
        names.retain(|name| !scanned.answers.contains_key(name));
        scanned.cost += READING_COST + names.len();
        if scanned.cost > INDEXING_COST {
            return self.memorise(observer);
        }
        let mut wanted = Wanted::new(names);
        let mut reader = ChunkReader::new(self.marks, CHUNK_BYTES);
        for listing in &self.listings {
            trace_reading(listing, false, observer);
            let mut scan = Scan::new(listing);
            listing.read(&mut reader, &mut |chunk| {
                scan.advance(chunk, &mut wanted);
                ControlFlow::Continue(())
            })?;
        }
        scanned.answers.extend(wanted.folders);
        Ok(())
    }

    fn index(&self, observer: &dyn Observer) -> Result<&Index> {
        self.index.get_or_make(|| {
            self.forecast.close();
            let largest = self.listings.iter().max_by_key(|listing| listing.size());
            let too_large = || {
                Error::FileTooLarge(as_path(largest.map_or(b"", |listing| &listing.file)).into())
            };
            let size = self
                .listings
                .iter()
                .map(Listing::size)
                .fold(0, usize::saturating_add);
            let mut text = Text::for_files(size, self.listings.len()).ok_or_else(too_large)?;
            let (mut reader, mut fits) = (ChunkReader::new(self.marks, CHUNK_BYTES), true);
            for listing in &self.listings {
                trace_reading(listing, true, observer);
                text.start_listing();
                listing.read(&mut reader, &mut |chunk| {
                    fits &= text.add(chunk).is_some();
                    ControlFlow::Continue(())
                })?;
            }
            fits.then(|| Index::new(text))
                .flatten()
                .ok_or_else(too_large)
        })
    }
}

fn trace_reading(listing: &Listing, indexing: bool, observer: &dyn Observer) {
    let file = as_path(&listing.file);
    observer.trace(Event::ReadingDatabase { file, indexing });
}

fn warn_of_no_entries(file: &[u8], observer: &dyn Observer) {
    let kind = DiagnosticKind::UnusableDatabase;
    observer.warn(kind, &[b"kpathsea: ", file, b": No usable entries in ls-R"]);
    observer.warn(
        kind,
        &[b"kpathsea: See the manual for how to generate ls-R"],
    );
}
