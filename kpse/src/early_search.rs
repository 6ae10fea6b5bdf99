//! How `kpsewhich -path` searches while texmf.cnf is still unread.
//!
//! kpathsea then knows no ls-R. At the first folder that lacks the file it reads texmf.cnf, to
//! learn whether to fold case, and in doing so loses its place in the path: the remaining
//! elements are never searched. Only a program that asks for this gets it.

use std::sync::atomic::Ordering;

use crate::bytes::{is_explicit, path_elements};
use crate::config::{FOLD_CASE_VARIABLE, Switches};
use crate::disk::Disk;
use crate::expand::Fallback;
use crate::search::{Names, Searcher};
use crate::{Kpse, Options, Result};

impl Kpse {
    /// Returns `None` when the ordinary search applies.
    pub(crate) fn search_before_config(
        &self,
        path: &[u8],
        name: &[u8],
        options: Options,
    ) -> Result<Option<Vec<Vec<u8>>>> {
        if !self.mimics_early_search || self.config.get().is_some() {
            return Ok(None);
        }
        let switches = Switches::read(&self.host, Fallback::None)?;
        let early = Searcher::on_disk(Disk {
            host: &self.host,
            cache: &self.disk_cache,
            switches,
        });
        let knows_folding = self.host.variable(FOLD_CASE_VARIABLE, b"._").is_some();
        let mut files = Vec::new();
        for element in path_elements(path) {
            let mut found = early.search(element, Names::One(name), options)?;
            let was_tried = is_explicit(name) || !early.disk.folders(element)?.is_empty();
            let loses_place = found.is_empty() && was_tried && !knows_folding;
            if loses_place {
                found = Searcher::on_disk(self.searcher()?.disk).search(
                    element,
                    Names::One(name),
                    options,
                )?;
            }
            files.append(&mut found);
            if loses_place || is_explicit(name) || !(options.all || files.is_empty()) {
                break;
            }
        }
        // Every search but the very first consults TEXMFLOG, and so reads texmf.cnf.
        if (self.has_searched.swap(true, Ordering::Relaxed) || self.config.get().is_some())
            && let Some(log) = &self.config()?.log
        {
            log.record(&files);
        }
        Ok(Some(files))
    }
}
