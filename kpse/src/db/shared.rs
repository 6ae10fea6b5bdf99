//! One copy of each ls-R for several searchers.

use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;

use super::listing::Listing;
use crate::base::{Result, lock};

/// The ls-R files that have been read. Its clones share them, and must read texts in the same way.
#[derive(Clone, Default)]
pub struct SharedListings(Arc<Mutex<FxHashMap<Vec<u8>, Arc<Listing>>>>);

impl SharedListings {
    /// `file` is absolute, so that it means the same to all.
    pub(super) fn get_or_read(
        &self,
        file: &[u8],
        read: impl FnOnce() -> Result<Option<Arc<Listing>>>,
    ) -> Result<Option<Arc<Listing>>> {
        let mut known = lock(&self.0);
        if let Some(listing) = known.get(file) {
            return Ok(Some(listing.clone()));
        }
        Ok(read()?.inspect(|listing| _ = known.insert(file.into(), listing.clone())))
    }
}
