//! What every layer needs: errors, limits, text files and a hash index.

pub mod chains;
mod directory;
mod error;
pub mod limits;
pub mod text;

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

pub use directory::Directory;
pub use error::{Error, Result};

/// The caches stay consistent if an observer panics, so a poisoned lock is still good.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A part that is made when first needed. A failure is kept too, so that it is not paid for again.
pub struct Lazy<T>(OnceLock<Result<T>>);

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self(OnceLock::new())
    }
}

impl<T> Lazy<T> {
    pub fn get_or_make(&self, make: impl FnOnce() -> Result<T>) -> Result<&T> {
        self.0.get_or_init(make).as_ref().map_err(Error::clone)
    }

    /// The part, if it has been made without a failure.
    pub fn get(&self) -> Option<&T> {
        self.0.get()?.as_ref().ok()
    }

    pub fn is_made(&self) -> bool {
        self.0.get().is_some()
    }
}
