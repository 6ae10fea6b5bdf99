//! The ls-R databases of all trees, read no sooner and no more than needed.
//!
//! The first lookups scan the files for just their names. Once the scans have cost as much as
//! an index would, the index is built. No run thus pays more than about twice the least it could.
//! A scan always goes to the end, because any ls-R may list any folder, in any order.

#[cfg(any(test, fuzzing))]
pub(crate) mod agreement;
pub(crate) mod aliases;
mod index;
mod listing;
pub(crate) mod pattern;
mod scan;

use std::os::unix::fs::MetadataExt;
use std::sync::{Mutex, OnceLock};

use index::{Index, IndexBuilder};
use listing::{CHUNK_BYTES, ChunkReader, Listing};
use scan::{Answers, Scan, Wanted};

use crate::bytes::{as_path, split_folder};
use crate::host::Host;
use crate::{DiagnosticKind, Event, Result, lock};

// Costs in proportion to the files' size, with one more name in a scan as the unit.
const READING_COST: usize = 8;
const INDEXING_COST: usize = 64;

/// Names that are likely to be asked for soon, which the next scan takes along.
#[derive(Default)]
pub(crate) struct Forecast(Mutex<Vec<Vec<u8>>>);

impl Forecast {
    pub(crate) fn add(&self, name: &[u8]) {
        let (_, name) = split_folder(name);
        let mut names = lock(&self.0);
        // More names than that are answered by the index.
        if names.len() < INDEXING_COST && !names.iter().any(|known| known == name) {
            names.push(name.to_vec());
        }
    }

    /// Takes back a name whose search has ended.
    pub(crate) fn remove(&self, name: &[u8]) {
        let (_, name) = split_folder(name);
        lock(&self.0).retain(|known| known != name);
    }
}

pub(crate) struct Databases {
    listings: Vec<Listing>,
    scanned: Mutex<Scanned>,
    index: OnceLock<Result<Index>>,
    /// Files that scripts made during this run.
    made: Mutex<Vec<Vec<u8>>>,
}

#[derive(Default)]
struct Scanned {
    answers: Answers,
    cost: usize,
}

impl Databases {
    /// Takes what a search for `ls-r` and `ls-R` found.
    pub(crate) fn new(files: &[Vec<u8>]) -> Self {
        let distinct = files.iter().enumerate().filter(|&(at, file)| {
            !files
                .get(at + 1)
                .is_some_and(|next| file.eq_ignore_ascii_case(next) && is_same_file(file, next))
        });
        Self {
            listings: distinct
                .map(|(_, file)| Listing::new(file.clone()))
                .collect(),
            scanned: Mutex::default(),
            index: OnceLock::new(),
            made: Mutex::default(),
        }
    }

    pub(crate) fn files(&self) -> impl Iterator<Item = &[u8]> {
        self.listings.iter().map(|listing| &listing.file[..])
    }

    /// Whether a path element lies in a tree with a usable ls-R.
    pub(crate) fn cover(&self, element: &[u8], forecast: &Forecast, host: &Host) -> Result<bool> {
        for listing in self
            .listings
            .iter()
            .filter(|listing| element.starts_with(listing.root()))
        {
            if listing.is_usable.get().is_none() {
                self.learn(&mut lock(&self.scanned), forecast, host)?;
            }
            if listing.is_usable.get() == Some(&true) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The folders in a path element that are said to hold `name`, each with a final slash.
    pub(crate) fn folders(
        &self,
        name: &[u8],
        element: &[u8],
        forecast: &Forecast,
        host: &Host,
    ) -> Result<Vec<Vec<u8>>> {
        let mut folders = self.all_folders(name, forecast, host)?;
        let made = lock(&self.made);
        let made = made
            .iter()
            .map(|file| split_folder(file))
            .filter(|&(_, made)| made == name);
        folders.extend(made.map(|(folder, _)| folder.to_vec()));
        folders.retain(|folder| pattern::matches(&[folder, name].concat(), element));
        Ok(folders)
    }

    pub(crate) fn insert(&self, file: &[u8]) {
        lock(&self.made).push(file.to_vec());
    }

    fn all_folders(&self, name: &[u8], forecast: &Forecast, host: &Host) -> Result<Vec<Vec<u8>>> {
        while self.index.get().is_none() {
            let mut scanned = lock(&self.scanned);
            if let Some(folders) = scanned.answers.get(name) {
                return Ok(folders.clone());
            }
            lock(&forecast.0).push(name.to_vec());
            self.learn(&mut scanned, forecast, host)?;
        }
        let folders = self
            .index(host)?
            .places(name)
            .map(|(listing, heading)| self.listings[listing].folder(heading));
        Ok(folders.collect())
    }

    /// Reads the files once, for the forecast names or for the index.
    fn learn(&self, scanned: &mut Scanned, forecast: &Forecast, host: &Host) -> Result<()> {
        let mut names = std::mem::take(&mut *lock(&forecast.0));
        names.sort_unstable();
        names.dedup();
        names.retain(|name| !scanned.answers.contains_key(name));
        scanned.cost += READING_COST + names.len();
        if scanned.cost > INDEXING_COST {
            return self.index(host).map(drop);
        }
        let mut wanted = Wanted::new(names);
        let mut reader = ChunkReader::new(host.marks, CHUNK_BYTES);
        for listing in &self.listings {
            host.trace(Event::ReadingDatabase {
                file: as_path(&listing.file),
                indexing: false,
            });
            let mut scan = Scan::new(listing);
            reader.read(listing, &mut |chunk| scan.advance(chunk, &mut wanted))?;
            note_usability(listing, scan.has_entries, host);
        }
        scanned.answers.extend(wanted.folders);
        Ok(())
    }

    fn index(&self, host: &Host) -> Result<&Index> {
        crate::cached(&self.index, || {
            let mut builder = IndexBuilder::with_capacity(
                self.listings
                    .iter()
                    .map(Listing::size)
                    .sum::<usize>()
                    .min(crate::limits::DATABASE_BYTES),
            );
            let mut reader = ChunkReader::new(host.marks, CHUNK_BYTES);
            for (number, listing) in self.listings.iter().enumerate() {
                host.trace(Event::ReadingDatabase {
                    file: as_path(&listing.file),
                    indexing: true,
                });
                let before = builder.entry_count();
                builder.start_listing(number);
                reader.read(listing, &mut |chunk| builder.add(chunk))?;
                note_usability(listing, builder.entry_count() > before, host);
            }
            Ok(builder.finish())
        })
    }
}

fn note_usability(listing: &Listing, has_entries: bool, host: &Host) {
    if listing.is_usable.set(has_entries).is_ok() && !has_entries {
        let kind = DiagnosticKind::UnusableDatabase;
        host.warn(
            kind,
            &[b"kpathsea: ", &listing.file, b": No usable entries in ls-R"],
        );
        host.warn(
            kind,
            &[b"kpathsea: See the manual for how to generate ls-R"],
        );
    }
}

fn is_same_file(first: &[u8], second: &[u8]) -> bool {
    let identity = |file| {
        as_path(file)
            .metadata()
            .ok()
            .map(|found| (found.dev(), found.ino()))
    };
    identity(first).is_some_and(|first| Some(first) == identity(second))
}
