//! What lasts for a process, each part of which is made when first needed.
//!
//! The parts depend on one another in the order of [`Stage`] only. Threads that race to make them
//! therefore cannot deadlock.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock};

use super::fontmap::FontMap;
use super::log::SearchLog;
use super::program::Program;
use super::quirks::Emulation;
use super::request::{Names, Options};
use super::search::{Searcher, Sources};
use crate::base::{Directory, Lazy, Result, limits, text};
use crate::config::{Cnf, CodePage, Definitions, Host, Variables};
use crate::db::{Aliases, Databases, SharedListings};
use crate::disk::{Disk, DiskCache, Switches};
use crate::model::Format;
use crate::os::{LogFile, SYNTAX, Syntax, from_code_page, into_path, to_code_page};
use crate::report::{DiagnosticKind, Event};

/// The configuration files and caches. They outlive a change of the program's name.
#[derive(Default)]
pub struct Store {
    emulation: Emulation,
    pub(crate) expected_lookups: usize,
    shared_listings: Option<SharedListings>,
    cnf: Lazy<Cnf>,
    /// Taken by the one call that goes on from texmf.cnf to ls-R.
    set_up: OnceLock<()>,
    databases: Lazy<Databases>,
    aliases: Lazy<Aliases>,
    font_map: Lazy<FontMap>,
    disk: DiskCache,
    log: SearchLog,
    missing_font_log: Mutex<Option<LogFile>>,
}

impl Store {
    /// Nothing is read yet.
    pub fn new(emulation: Emulation) -> Self {
        Self {
            emulation,
            ..Self::default()
        }
    }

    pub(crate) fn assume_still_disk(&mut self, listings: SharedListings) {
        self.shared_listings = Some(listings);
        self.disk.assume_still();
    }

    pub(crate) fn cnf_files(&self) -> &[PathBuf] {
        self.cnf.get().map_or(&[], |cnf| &cnf.files)
    }

    pub(crate) fn database_files(&self) -> impl Iterator<Item = &[u8]> {
        self.databases.get().into_iter().flat_map(Databases::files)
    }

    /// Has the next call look for the ls-R files and aliases anew.
    pub fn forget_databases(&mut self) {
        (self.set_up, self.databases, self.aliases) = Default::default();
    }
}

/// The part that is being read. The searches for it have only the parts before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    Cnf,
    Databases,
    Aliases,
    FontMap,
    None,
}

/// A store, as one program uses it for one call.
#[derive(Clone, Copy)]
pub struct Session<'a> {
    store: &'a Store,
    program: &'a dyn Program,
    stage: Stage,
}

impl<'a> Session<'a> {
    /// Reads nothing yet.
    pub fn new(store: &'a Store, program: &'a dyn Program) -> Self {
        Self {
            store,
            program,
            stage: Stage::None,
        }
    }

    /// For a call from [`Observer::record_input`](crate::internals::Observer::record_input),
    /// which must not wait for the file that is being recorded.
    pub fn inside_hook(self) -> Self {
        self.at(if self.is_configured() {
            Stage::FontMap
        } else {
            Stage::Cnf
        })
    }

    fn at(self, stage: Stage) -> Self {
        Self { stage, ..self }
    }

    /// The environment, and texmf.cnf once it comes to that.
    pub fn variables(&self) -> Variables<'_> {
        Variables {
            host: self.program,
            definitions: self,
        }
    }

    /// The files and directories.
    pub fn disk(&self) -> Disk<'_> {
        Disk {
            cache: &self.store.disk,
            switches: self,
            observer: self.program,
        }
    }

    /// For searches along any path.
    pub fn searcher(&self) -> Result<Searcher<'_>> {
        if !self.store.emulation.may_search_unconfigured() {
            self.configure()?;
        }
        Ok(Searcher::new(self.disk(), self.variables(), self))
    }

    /// Reads texmf.cnf, if that has not been done.
    pub fn configure(&self) -> Result<Option<&'a Cnf>> {
        if self.stage == Stage::Cnf {
            return Ok(None);
        }
        let cnf = self
            .store
            .cnf
            .get_or_make(|| self.at(Stage::Cnf).read_cnf())?;
        if self.store.set_up.set(()).is_ok() {
            self.set_up()?;
        }
        Ok(Some(cnf))
    }

    fn read_cnf(&self) -> Result<Cnf> {
        let host: &dyn Host = self.program;
        let files = self.all_on_path(Format::Cnf, Names::One(b"texmf.cnf"))?;
        if files.is_empty() && !host.is_standalone() {
            warn_of_missing_cnf(self.program)?;
        }
        let read = |file: &Path, is_needed| {
            host.trace(Event::ReadingFile(file));
            host.record_input(file);
            match is_needed {
                true => text::read(
                    &host.directory().path_to(file),
                    limits::TEXT_FILE_BYTES,
                    host.reading(Format::Cnf),
                ),
                false => Ok(Vec::new()),
            }
        };
        Cnf::parse(files.into_iter().map(into_path).collect(), read, host)
    }

    /// kpathsea goes on to read ls-R and aliases. We do as much of that now as anyone can see.
    fn set_up(&self) -> Result<()> {
        self.program.search_path(Format::Database)?;
        self.open_log()?;
        if self.store.emulation.reads_eagerly() {
            self.check_databases()?;
        }
        if self.is_watched() {
            self.read_databases()?;
        }
        Ok(())
    }

    fn read_databases(&self) -> Result<()> {
        self.databases()?;
        self.aliases().map(drop)
    }

    fn open_log(&self) -> Result<()> {
        let log = &self.store.log;
        if log.is_settled() {
            return Ok(());
        }
        let name = self.variables().value(b"TEXMFLOG")?;
        let has_just_read_cnf = log.settle();
        if let Some(name) = name {
            if has_just_read_cnf {
                // kpathsea has found ls-R and aliases by now, so they must stay out of this log.
                self.read_databases()?;
            }
            log.open(&name, self.program);
        }
        Ok(())
    }

    fn all_on_path(&self, format: Format, names: Names<'_>) -> Result<Vec<Vec<u8>>> {
        let path = self.program.search_path(format)?;
        self.searcher()?.search(&path, names, Options::EXHAUSTIVE)
    }

    /// The fonts that texfonts.map gives for a name.
    pub fn real_font_names(&self, name: &[u8]) -> Result<Vec<Vec<u8>>> {
        if self.stage != Stage::None {
            return Ok(Vec::new());
        }
        self.configure()?;
        let map = self.store.font_map.get_or_make(|| {
            let (session, path) = (
                self.at(Stage::FontMap),
                self.program.search_path(Format::FontMap)?,
            );
            FontMap::load(&path, session.searcher()?, self.program)
        })?;
        Ok(map.real_names(name))
    }

    /// Notes a new file, as if ls-R listed it.
    pub fn insert(&self, file: &[u8]) -> Result<()> {
        self.databases()?
            .inspect(|databases| databases.insert(file));
        Ok(())
    }

    /// Reads ls-R now, and warns of a useless one. Before texmf.cnf is read, there is none to read.
    pub(crate) fn check_databases(&self) -> Result<()> {
        if let Some(databases) = self.databases()? {
            databases.usable(self.program);
        }
        Ok(())
    }

    pub(crate) fn program(&self) -> &'a dyn Program {
        self.program
    }

    /// Whether anyone could tell that a file was read later than by kpathsea, or not at all.
    pub(super) fn is_watched(&self) -> bool {
        self.store.emulation.reads_eagerly() || self.store.log.is_open()
    }

    pub(super) fn missing_font_log(&self) -> &'a Mutex<Option<LogFile>> {
        &self.store.missing_font_log
    }
}

impl Definitions for Session<'_> {
    fn cnf(&self) -> Result<Option<&Cnf>> {
        self.configure()
    }
}

impl Switches for Session<'_> {
    fn folds_case(&self) -> Result<bool> {
        Ok(!SYNTAX.ignores_case() && self.variables().is_on(b"texmf_casefold_search")?)
    }

    fn can_spell(&self, name: &[u8]) -> bool {
        self.program().code_page() != CodePage::ForAll
            || *from_code_page(&to_code_page(name)) == *name
    }

    fn directory(&self) -> &Directory {
        self.program().directory()
    }

    fn trusts_link_counts(&self) -> Result<bool> {
        Ok(SYNTAX == Syntax::Unix && self.variables().is_on(b"texmf_nlink_for_leaf")?)
    }

    fn shows_errors(&self) -> bool {
        self.store.emulation == Emulation::Library
    }

    fn hushes_unreadable(&self) -> Result<bool> {
        self.variables().is_hushed(b"readable")
    }
}

impl Sources for Session<'_> {
    fn is_configured(&self) -> bool {
        self.stage != Stage::Cnf && self.store.cnf.is_made()
    }

    fn databases(&self) -> Result<Option<&Databases>> {
        if self.stage <= Stage::Databases || !self.is_configured() {
            return Ok(None);
        }
        let databases = self.store.databases.get_or_make(|| {
            let names = [b"ls-r".to_vec(), b"ls-R".to_vec()];
            let files = self
                .at(Stage::Databases)
                .all_on_path(Format::Database, Names::Any(&names))?;
            let host: &dyn Host = self.program;
            Databases::read(
                &files,
                host.reading(Format::Database),
                host.directory(),
                self.store.expected_lookups,
                self.store.shared_listings.as_ref(),
            )
        });
        databases.map(Some)
    }

    fn aliases(&self) -> Result<Option<&Aliases>> {
        if self.stage <= Stage::Aliases || !self.is_configured() {
            return Ok(None);
        }
        let aliases = self.store.aliases.get_or_make(|| {
            let files = self
                .at(Stage::Aliases)
                .all_on_path(Format::Database, Names::One(b"aliases"))?;
            let host: &dyn Host = self.program;
            Aliases::read(
                &files,
                host.reading(Format::Database),
                host.directory(),
                host,
            )
        });
        aliases.map(Some)
    }

    fn log(&self, files: &[Vec<u8>]) -> Result<()> {
        if self.store.log.admits_search() {
            self.open_log()?;
            self.store.log.record(files);
        }
        Ok(())
    }
}

pub fn warn_of_missing_cnf(program: &dyn Program) -> Result<()> {
    if let Some(folder) = program.distribution().miktex() {
        let text = b" is MiKTeX, which has a search of its own; fontware works only with TeX Live";
        program.warn(
            DiagnosticKind::MissingConfig,
            &[b"kpathsea: the TeX in ", folder, text],
        );
    } else if program.get(b"KPATHSEA_WARNING").as_deref() != Some(b"0") {
        let text = b"kpathsea: configuration file texmf.cnf not found in these directories: ";
        program.warn(
            DiagnosticKind::MissingConfig,
            &[text, &program.search_path(Format::Cnf)?],
        );
    }
    Ok(())
}
