//! `TEXMFLOG`: a record of the files that were found.

use std::fs::File;
use std::io::{self, Write};
use std::sync::Arc;
use std::time::SystemTime;

use crate::bytes::{as_path, is_absolute};
use crate::expand::{Expander, Fallback};
use crate::host::Host;
use crate::{Diagnostic, Result};

/// When the log is opened, as seen from the reading of texmf.cnf.
#[derive(Clone, Copy)]
pub(crate) enum Opening<'a> {
    /// The usual case, in which the search for texmf.cnf is the first and is not logged.
    Afterwards,
    /// That search is logged too, so `TEXMFLOG` can come from the environment only.
    AtOnce,
    Done(Option<&'a SearchLog>),
}

#[derive(Clone)]
pub(crate) struct SearchLog(Arc<File>);

pub(crate) fn open_for_appending(name: &[u8]) -> io::Result<File> {
    File::options()
        .append(true)
        .create(true)
        .open(as_path(name))
}

impl SearchLog {
    pub(crate) fn open(host: &Host, fallback: Fallback<'_>) -> Result<Option<Self>> {
        let Some(name) = Expander::new(host, fallback).value(b"TEXMFLOG")? else {
            return Ok(None);
        };
        let report = |error: &_| host.report(&Diagnostic::file_access(&name, error));
        let file = open_for_appending(&name).inspect_err(report).ok();
        Ok(file.map(Arc::new).map(Self))
    }

    /// Relative names are the user's own business, and are left out.
    pub(crate) fn record(&self, files: &[Vec<u8>]) {
        let now = SystemTime::UNIX_EPOCH
            .elapsed()
            .unwrap_or_default()
            .as_secs()
            .to_string();
        for file in files.iter().filter(|file| is_absolute(file)) {
            // A log that cannot be written must not fail the lookup.
            let _ = (&*self.0).write_all(&[now.as_bytes(), b" ", file, b"\n"].concat());
        }
    }
}
