//! Names that are likely to be asked for soon, which the next pass over ls-R takes along.

use std::sync::Mutex;

use rustc_hash::FxHashSet;

use crate::base::lock;
use crate::os::{is_explicit, split_folder};

/// For so many names the index is built, so the others need not be known.
const PLENTY: usize = 100;

type Names = FxHashSet<Vec<u8>>;

/// There is no forecast once the index is built, as no pass follows that.
pub struct Forecast(Mutex<Option<Names>>);

impl Default for Forecast {
    fn default() -> Self {
        Self(Mutex::new(Some(Names::default())))
    }
}

impl Forecast {
    pub fn add<'a>(&self, names: impl IntoIterator<Item = &'a [u8]>) {
        if let Some(expected) = &mut *lock(&self.0) {
            let relative = names.into_iter().filter(|name| !is_explicit(name));
            expected.extend(relative.map(|name| split_folder(name).1.to_vec()));
        }
    }

    /// Whether more names could change the next pass.
    pub fn has_room(&self) -> bool {
        lock(&self.0)
            .as_ref()
            .is_some_and(|expected| expected.len() < PLENTY)
    }

    pub(super) fn take(&self) -> Names {
        lock(&self.0)
            .as_mut()
            .map(std::mem::take)
            .unwrap_or_default()
    }

    pub(super) fn close(&self) {
        *lock(&self.0) = None;
    }
}
