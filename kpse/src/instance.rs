//! The searcher's state, each part of which is made when first needed.
//!
//! The parts depend on one another in this order only: texmf.cnf, the search paths, ls-R,
//! aliases, font maps. Threads that race to make them therefore cannot deadlock.

use std::ffi::OsStr;
use std::fmt;
use std::fs::File;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, OnceLock};

use crate::bytes::{as_os, into_os};
use crate::config::{Config, warn_of_missing_cnf};
use crate::db::aliases::Aliases;
use crate::db::{Databases, Forecast};
use crate::disk::{Disk, DiskCache};
use crate::expand::{Expander, Fallback};
use crate::fontmap::FontMap;
use crate::host::Host;
use crate::log::{Opening, SearchLog};
use crate::search::{Listed, Names, Searcher};
use crate::search_path::is_standalone;
use crate::{Builder, Format, Options, Origin, Result, SearchPath, Setting, cached};

/// Finds the files of a TeX distribution. One instance can serve many threads.
///
/// Like kpathsea, an instance reads each configuration file and walks each `//` only once.
/// Make a new one to see later changes to them.
pub struct Kpse {
    pub(crate) host: Host,
    pub(crate) driver_prefix: Option<Vec<u8>>,
    pub(crate) fallback_resolutions: Vec<u32>,
    pub(crate) script_choices: Vec<(Format, bool)>,
    pub(crate) mimics_early_search: bool,
    pub(crate) has_searched: AtomicBool,
    pub(crate) has_failed: AtomicBool,
    pub(crate) has_logged_databases: AtomicBool,
    /// The log, if a search wanted it while texmf.cnf was unread.
    pub(crate) early_log: OnceLock<Option<SearchLog>>,
    pub(crate) config: OnceLock<Result<Config>>,
    pub(crate) paths: Box<[OnceLock<Result<SearchPath>>]>,
    pub(crate) disk_cache: DiskCache,
    pub(crate) forecast: Forecast,
    pub(crate) databases: OnceLock<Result<Databases>>,
    pub(crate) aliases: OnceLock<Result<Aliases>>,
    pub(crate) font_map: OnceLock<Result<FontMap>>,
    pub(crate) missing_font_log: Mutex<Option<File>>,
}

impl Kpse {
    /// A searcher with the process's environment and the paths of `program`, such as `pdflatex`.
    pub fn new(program: impl AsRef<OsStr>) -> Self {
        Self::builder(program).build()
    }

    /// Like [`new`](Self::new), with further settings.
    pub fn builder(program: impl AsRef<OsStr>) -> Builder {
        Builder::new(program.as_ref())
    }

    pub(crate) fn unconfigured(host: Host) -> Self {
        Self {
            host,
            driver_prefix: None,
            fallback_resolutions: Vec::new(),
            script_choices: Vec::new(),
            mimics_early_search: false,
            has_searched: AtomicBool::new(false),
            has_failed: AtomicBool::new(false),
            has_logged_databases: AtomicBool::new(false),
            early_log: OnceLock::new(),
            config: OnceLock::new(),
            paths: Format::ALL.iter().map(|_| OnceLock::new()).collect(),
            disk_cache: DiskCache::default(),
            forecast: Forecast::default(),
            databases: OnceLock::new(),
            aliases: OnceLock::new(),
            font_map: OnceLock::new(),
            missing_font_log: Mutex::new(None),
        }
    }

    /// Where files of a format are looked for.
    pub fn search_path(&self, format: Format) -> Result<&SearchPath> {
        let config = self.config()?;
        match format {
            Format::Cnf => Ok(&config.cnf_path),
            Format::Database => Ok(&config.database_path),
            _ => cached(&self.paths[format as usize], || {
                SearchPath::build(
                    format,
                    &self.host,
                    Some(&config.cnf),
                    self.override_of(format),
                )
            }),
        }
    }

    fn override_of(&self, format: Format) -> Option<Setting> {
        let (name, value) = self.driver_variable(match format {
            Format::Gf | Format::Pk | Format::AnyGlyph | Format::Tfm => b"FONTS",
            Format::PostScriptHeader => b"HEADERS",
            _ => return None,
        })?;
        Some(Setting {
            text: as_os(value).into(),
            origin: Origin::ProgramOverride(into_os(name)),
        })
    }

    /// The name and value of one of the environment variables that [`Builder::driver`] brings in.
    pub(crate) fn driver_variable(&self, ending: &[u8]) -> Option<(Vec<u8>, &[u8])> {
        let name = [self.driver_prefix.as_deref()?, ending].concat();
        self.host.environment.get(&name).map(|value| (name, value))
    }

    pub(crate) fn config(&self) -> Result<&Config> {
        let config = cached(&self.config, || {
            let opening = match self.early_log.get() {
                Some(log) => Opening::Done(log.as_ref()),
                None if self.has_searched.load(Ordering::Relaxed) => Opening::AtOnce,
                None => Opening::Afterwards,
            };
            Config::load(&self.host, &self.disk_cache, opening)
        })?;
        // TEXMFLOG shows kpathsea finding ls-R and aliases as soon as it has read texmf.cnf.
        if config.log.is_some() && !self.has_logged_databases.swap(true, Ordering::Relaxed) {
            self.databases()?;
            self.aliases()?;
        }
        Ok(config)
    }

    pub(crate) fn log(&self) -> Option<&SearchLog> {
        let of_config = || Some(&self.config.get()?.as_ref().ok()?.log);
        self.early_log.get().or_else(of_config)?.as_ref()
    }

    pub(crate) fn expander(&self) -> Expander<'_> {
        Expander::new(&self.host, Fallback::OnDemand(self))
    }

    pub(crate) fn searcher(&self) -> Result<Searcher<'_>> {
        self.searcher_with(Listed::FilesAndAliases(self))
    }

    fn searcher_with<'a>(&'a self, listed: Listed<'a>) -> Result<Searcher<'a>> {
        let config = self.config()?;
        let disk = Disk {
            host: &self.host,
            cache: &self.disk_cache,
            switches: config.switches,
        };
        Ok(Searcher {
            disk,
            listed,
            log: self.log(),
        })
    }

    pub(crate) fn databases(&self) -> Result<&Databases> {
        let path = self.search_path(Format::Database)?.as_bytes();
        cached(&self.databases, || {
            let names = [b"ls-r".to_vec(), b"ls-R".to_vec()];
            let searcher = self.searcher_with(Listed::Nothing)?;
            Ok(Databases::new(&searcher.search(
                path,
                Names::Any(&names),
                Options::EXHAUSTIVE,
            )?))
        })
    }

    pub(crate) fn aliases(&self) -> Result<&Aliases> {
        let path = self.search_path(Format::Database)?.as_bytes();
        cached(&self.aliases, || {
            let searcher = self.searcher_with(Listed::Files(self))?;
            Aliases::read(
                &searcher.search(path, Names::One(b"aliases"), Options::EXHAUSTIVE)?,
                &self.host,
            )
        })
    }

    pub(crate) fn font_map(&self) -> Result<&FontMap> {
        cached(&self.font_map, || FontMap::load(self))
    }

    /// Outside any distribution, the missing texmf.cnf is mentioned at the first failed lookup.
    pub(crate) fn explain_failure(&self) -> Result<()> {
        let config = self.config()?;
        if is_standalone(&self.host, &config.cnf) && !self.has_failed.swap(true, Ordering::Relaxed)
        {
            warn_of_missing_cnf(&self.host, &config.cnf_path);
        }
        Ok(())
    }
}

impl fmt::Debug for Kpse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Kpse")
            .field("program", &as_os(&self.host.program))
            .finish_non_exhaustive()
    }
}
