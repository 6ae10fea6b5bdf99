#![doc = include_str!("../README.md")]

mod builder;
mod bytes;
mod chains;
mod cnf;
mod config;
mod db;
mod diagnostic;
mod disk;
mod early_search;
mod error;
mod expand;
mod find;
mod fontmap;
mod format;
#[cfg(fuzzing)]
#[doc(hidden)]
pub mod fuzzing;
mod glyph;
mod host;
mod inspect;
mod instance;
mod limits;
mod location;
mod log;
mod magnification;
mod mktex;
mod safety;
mod search;
mod search_path;
mod text;
mod trace;

use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

pub use builder::Builder;
pub use diagnostic::{Diagnostic, DiagnosticKind};
pub use error::{Error, Result};
pub use format::Format;
pub use glyph::Glyph;
pub use instance::Kpse;
pub use safety::OutputFolders;
pub use search::Options;
pub use search_path::{Origin, SearchPath, Setting};
pub use trace::{Event, Source};

/// The version of kpathsea whose behaviour this crate has.
pub const KPATHSEA_VERSION: &str = "6.4.2";

/// The caches stay consistent if an observer panics, so a poisoned lock is still good.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Makes a part once. A failure is kept too, so that it is not paid for again.
fn cached<T>(cell: &OnceLock<Result<T>>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    cell.get_or_init(make).as_ref().map_err(Error::clone)
}
