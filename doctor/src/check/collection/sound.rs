//! What an audit has found sound among the installed files, and need not judge again.

use std::ffi::OsStr;
use std::hash::BuildHasher;
use std::path::Path;
use std::sync::{PoisonError, RwLock};

use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::world::drivers::Driver;

#[derive(Clone, Copy, Hash)]
pub enum Item<'a> {
    /// updmap copies each line into eight files.
    MapLine(Driver, &'a [u8]),
    /// A TFM file, which is read again with its VF file.
    Metrics(&'a Path),
    /// A real font of which the driver draws every character from an outline.
    Font(Driver, &'a OsStr),
}

/// A distribution has some 300,000 items, so only their hashes are kept.
#[derive(Default)]
pub struct Sound(RwLock<FxHashSet<u64>>);

impl Sound {
    pub fn has(&self, item: Item) -> bool {
        let hashes = self.0.read().unwrap_or_else(PoisonError::into_inner);
        hashes.contains(&FxBuildHasher.hash_one(item))
    }

    pub fn add(&self, item: Item) {
        let mut hashes = self.0.write().unwrap_or_else(PoisonError::into_inner);
        hashes.insert(FxBuildHasher.hash_one(item));
    }
}
