//! What a process inherits: its directory and its environment, and the lookups that follow from them.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;
use std::sync::Arc;

use kpse::Kpse;
use kpse::internals::{Directory, SYNTAX, SharedListings, as_path, program_on_path};
use os::OsBytes;

use super::disk::Disk;
use super::memo::Memo;
use super::searcher::{Program, Searcher};
use crate::read::pdf;

/// Explaining one miss takes about a dozen searchers.
const KEPT: usize = 16;

/// A new value for a variable of the environment, or none.
pub type Assignment = (OsString, Option<OsString>);

#[derive(Clone)]
pub struct Machine {
    pub disk: Disk,
    /// Whether files are read exactly as TeX Live reads them.
    pub is_strict: bool,
    pub read_pdf: pdf::Reader,
    inherited: Arc<[(OsString, OsString)]>,
    pub(super) assignments: Vec<Assignment>,
    searchers: Arc<Memo<Search, Arc<Searcher>, KEPT>>,
    listings: SharedListings,
}

type Search = (Program, Vec<Assignment>, Directory);

impl Machine {
    pub(super) fn new(
        inherited: Arc<[(OsString, OsString)]>,
        is_strict: bool,
        read_pdf: pdf::Reader,
    ) -> Self {
        Self {
            disk: Disk::default(),
            is_strict,
            read_pdf,
            inherited,
            assignments: Vec::new(),
            searchers: Arc::default(),
            listings: SharedListings::default(),
        }
    }

    pub fn variables(&self) -> impl Iterator<Item = (&OsStr, &OsStr)> {
        let is_kept = |name| self.assignments.iter().all(|(changed, _)| changed != name);
        let kept = self.inherited.iter().filter(move |(name, _)| is_kept(name));
        let new = self
            .assignments
            .iter()
            .filter_map(|(name, value)| Some((&**name, value.as_deref()?)));
        kept.map(|(name, value)| (&**name, &**value)).chain(new)
    }

    pub fn variable(&self, name: &str) -> Option<&OsStr> {
        let mut variables = self.variables();
        let found = variables.find(|(own, _)| SYNTAX.same(own.as_bytes(), name.as_bytes()));
        Some(found?.1)
    }

    /// The file that a shell would run for this name.
    pub fn find_program(&self, name: &str) -> Option<PathBuf> {
        let path = self.variable("PATH").unwrap_or_default();
        program_on_path(name.as_bytes(), path.as_bytes()).map(|file| as_path(&file).into())
    }

    /// All who ask for one program get the same, so that its configuration is read once.
    pub fn searcher(&self, program: Program) -> Arc<Searcher> {
        let (assignments, directory) = (self.assignments.clone(), self.disk.0.clone());
        let key = (program.clone(), assignments, directory);
        self.searchers
            .get_or_make(key, || Arc::new(self.new_searcher(&program)))
    }

    /// It finds files as a run of LaTeX does, whichever the engine.
    pub fn latex(&self) -> Arc<Searcher> {
        self.searcher(Program::named("lualatex"))
    }

    /// One that will not be needed again.
    #[allow(clippy::disallowed_methods)]
    pub fn new_searcher(&self, program: &Program) -> Searcher {
        let builder = Kpse::builder(&program.name).environment(self.variables());
        let builder = builder.assume_still_disk(self.listings.clone());
        Searcher::new(program, builder.strict(self.is_strict), self.disk.clone())
    }
}
