//! `TEXMFLOG`: a record of the files that were found.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::SystemTime;

use crate::os::{LogFile, SYNTAX};
use crate::report::{Diagnostic, Observer};

#[derive(Default)]
pub(super) struct SearchLog {
    has_searched: AtomicBool,
    is_settled: AtomicBool,
    file: OnceLock<LogFile>,
}

impl SearchLog {
    /// Counts a search, and tells whether it may be logged. The first never is: it is usually the
    /// one for texmf.cnf, which has yet to name the log.
    pub(super) fn admits_search(&self) -> bool {
        self.has_searched.load(Relaxed) || self.has_searched.swap(true, Relaxed)
    }

    /// Whether `TEXMFLOG` has been asked for.
    pub(super) fn is_settled(&self) -> bool {
        self.is_settled.load(Relaxed)
    }

    /// Returns whether it was settled already.
    pub(super) fn settle(&self) -> bool {
        self.is_settled.swap(true, Relaxed)
    }

    pub(super) fn open(&self, name: &[u8], observer: &dyn Observer) {
        match LogFile::create(name) {
            Ok(file) => drop(self.file.set(file)),
            Err(error) => observer.report(&Diagnostic::file_access(name, &error)),
        }
    }

    pub(super) fn is_open(&self) -> bool {
        self.file.get().is_some()
    }

    /// Relative names are the user's own business, and are left out.
    pub(super) fn record(&self, files: &[Vec<u8>]) {
        let Some(log) = self.file.get() else {
            return;
        };
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let now = now.as_secs().to_string();
        for file in files.iter().filter(|file| SYNTAX.is_absolute(file)) {
            log.add(&[now.as_bytes(), b" ", file, b"\n"].concat());
        }
    }
}
