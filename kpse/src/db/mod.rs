//! The ls-R databases of all trees.
//!
//! Each is copied into memory when the first is needed, and all answers come from those copies.
//! The first lookups scan a copy for just their names, and later ones use an index.

#[cfg(any(test, fuzzing))]
pub mod agreement;
mod aliases;
mod index;
mod lines;
mod listing;
mod scan;
mod shared;
mod snapshot;

use std::sync::{Arc, Mutex, OnceLock};

pub use aliases::Aliases;
use listing::Listing;
use rustc_hash::FxHashMap;
pub use shared::SharedListings;

use crate::base::text::Reading;
use crate::base::{Directory, Result, limits, lock};
use crate::os::{SYNTAX, is_same_file};
use crate::report::{DiagnosticKind, Observer};

pub struct Databases {
    listings: Vec<Arc<Listing>>,
    /// Whether each listing has any entry.
    usable: OnceLock<Vec<bool>>,
    /// The files that were made during this run, by their names.
    made: Mutex<FxHashMap<Vec<u8>, Vec<Vec<u8>>>>,
}

impl Databases {
    /// Reads what a search for `ls-r` and `ls-R` found, and keeps no file open. So many
    /// `lookups` are known to follow.
    pub fn read(
        files: &[Vec<u8>],
        reading: Reading,
        directory: &Directory,
        lookups: usize,
        shared: Option<&SharedListings>,
    ) -> Result<Self> {
        let is_twin = |file: &[u8], next: &[u8]| {
            file.eq_ignore_ascii_case(next)
                && is_same_file(&directory.locate(file), &directory.locate(next))
        };
        let (mut listings, mut room) = (Vec::new(), limits::DATABASE_BYTES);
        for (at, file) in files.iter().enumerate() {
            if files.get(at + 1).is_some_and(|next| is_twin(file, next)) {
                continue;
            }
            let read = || {
                let listing = Listing::read(file, directory, reading, room)?;
                Ok(listing.map(|it| Arc::new(it.for_lookups(lookups))))
            };
            let listing = match shared.filter(|_| SYNTAX.is_absolute(file)) {
                Some(shared) => shared.get_or_read(file, read)?,
                None => read()?,
            };
            room = room.saturating_sub(listing.as_ref().map_or(0, |it| it.size()));
            listings.extend(listing);
        }
        Ok(Self {
            listings,
            usable: OnceLock::new(),
            made: Mutex::default(),
        })
    }

    pub fn files(&self) -> impl Iterator<Item = &[u8]> {
        self.listings.iter().map(|listing| &listing.file[..])
    }

    /// Whether each ls-R has entries. The first call warns of those that have none.
    pub fn usable(&self, observer: &dyn Observer) -> &[bool] {
        let is_usable = |listing: &Arc<Listing>| {
            let has_entries = listing.has_entries();
            if !has_entries {
                warn_of_no_entries(&listing.file, observer);
            }
            has_entries
        };
        self.usable
            .get_or_init(|| self.listings.iter().map(is_usable).collect())
    }

    /// Whether a path element lies in a tree with a usable ls-R.
    pub fn cover(&self, element: &[u8], observer: &dyn Observer) -> bool {
        let mut listings = self.listings.iter().enumerate();
        listings.any(|(number, listing)| {
            SYNTAX.starts_with(element, listing.root()) && self.usable(observer)[number]
        })
    }

    /// The files of this name that are said to exist, in the order of their entries.
    pub fn entries(&self, name: &[u8], observer: &dyn Observer) -> Vec<Vec<u8>> {
        let listed = self
            .listings
            .iter()
            .flat_map(|listing| listing.files_named(name, observer));
        let mut files: Vec<_> = listed.collect();
        let made = lock(&self.made);
        files.extend(
            made.get(&*SYNTAX.folded(name))
                .into_iter()
                .flatten()
                .cloned(),
        );
        files
    }

    /// Adds a file after those that the listings have.
    pub fn insert(&self, file: &[u8]) {
        let name = SYNTAX.folded(SYNTAX.split_folder(file).1).into();
        lock(&self.made)
            .entry(name)
            .or_default()
            .push(file.to_vec());
    }
}

/// Calls `visit` with each path that an ls-R lists, directories too.
pub fn for_each_listed(
    file: &[u8],
    directory: &Directory,
    visit: impl FnMut(Vec<u8>),
) -> Result<()> {
    if let Some(listing) =
        Listing::read(file, directory, Reading::default(), limits::DATABASE_BYTES)?
    {
        listing.paths().for_each(visit);
    }
    Ok(())
}

fn warn_of_no_entries(file: &[u8], observer: &dyn Observer) {
    let kind = DiagnosticKind::UnusableDatabase;
    observer.warn(kind, &[b"kpathsea: ", file, b": No usable entries in ls-R"]);
    observer.warn(
        kind,
        &[b"kpathsea: See the manual for how to generate ls-R"],
    );
}
