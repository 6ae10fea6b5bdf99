//! How `kpsewhich` searches while texmf.cnf is still unread, as with `-path`.
//!
//! kpathsea then knows no ls-R. At the first folder that lacks the file it reads texmf.cnf, to
//! learn whether to fold case, and in doing so loses its place in the path: the remaining
//! elements are never searched. Only a program that asks for this gets it.

use std::sync::atomic::Ordering;

use crate::bytes::path_elements;
use crate::config::{FOLD_CASE_VARIABLE, SUFFIX_ORDER_VARIABLE, Switches};
use crate::disk::Disk;
use crate::expand::Fallback;
use crate::log::SearchLog;
use crate::search::{Names, Searcher};
use crate::{Format, Kpse, Options, Result, SearchPath};

impl Kpse {
    /// The path of a lookup that kpathsea begins without texmf.cnf: one for a file of that
    /// format, when the environment says in which order to try the suffixes.
    pub(crate) fn path_before_config(&self, format: Format) -> Result<Option<SearchPath>> {
        let is_early = self.mimics_early_search
            && format == Format::Cnf
            && self.host.variable(SUFFIX_ORDER_VARIABLE, b"._").is_some();
        is_early
            .then(|| SearchPath::build(format, &self.host, None, None))
            .transpose()
    }

    /// Returns `None` when the ordinary search applies.
    pub(crate) fn search_before_config(
        &self,
        path: &[u8],
        names: Names<'_>,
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
        let is_explicit = names.relative().next().is_none();
        let mut files = Vec::new();
        for element in path_elements(path) {
            let mut found = early.search(element, names, options)?;
            let was_tried = is_explicit || !early.disk.folders(element)?.is_empty();
            let loses_place = found.is_empty() && was_tried && !knows_folding;
            if loses_place {
                found = Searcher::on_disk(self.searcher()?.disk).search(element, names, options)?;
            }
            files.append(&mut found);
            if loses_place || is_explicit || !(options.all || files.is_empty()) {
                break;
            }
        }
        // The second search asks for TEXMFLOG, which may be what makes kpathsea read texmf.cnf.
        let is_followup = self.has_searched.swap(true, Ordering::Relaxed);
        if is_followup && self.config.get().is_none() && self.early_log.get().is_none() {
            let log = SearchLog::open(&self.host, Fallback::OnDemand(self))?;
            if log.is_some() && self.config.get().is_some() {
                // kpathsea has found ls-R and aliases by now, so they must stay out of this log.
                self.databases()?;
                self.aliases()?;
            }
            self.early_log.get_or_init(|| log);
        }
        if let Some(log) = self.log() {
            log.record(&files);
        }
        Ok(Some(files))
    }
}
