//! The search along a path: ls-R where it applies, the disk elsewhere.

use rustc_hash::FxHashSet;

use super::listed::{ListedName, move_folders};
use super::quirks;
use super::request::{Matches, Names, Options};
use crate::base::Result;
use crate::config::Variables;
use crate::db::{Aliases, Databases};
use crate::disk::{Disk, Folders};
use crate::os::{SYNTAX, as_os};
use crate::report::{Event, Source};

/// What a search draws on beside the disk. The searches for these very things have less.
pub trait Sources {
    /// Whether texmf.cnf has been read.
    fn is_configured(&self) -> bool;
    fn databases(&self) -> Result<Option<&Databases>>;
    fn aliases(&self) -> Result<Option<&Aliases>>;
    /// Takes the result of each search.
    fn log(&self, files: &[Vec<u8>]) -> Result<()>;
}

/// Searches along paths.
#[derive(Clone, Copy)]
pub struct Searcher<'a> {
    disk: Disk<'a>,
    variables: Variables<'a>,
    sources: &'a dyn Sources,
}

/// The state of one search.
struct Search<'a> {
    names: Names<'a>,
    /// What ls-R says of the names, once an element has called for it.
    listed: Option<Vec<ListedName<'a>>>,
    matches: Matches<'a>,
}

impl<'a> Searcher<'a> {
    pub(super) fn new(disk: Disk<'a>, variables: Variables<'a>, sources: &'a dyn Sources) -> Self {
        Self {
            disk,
            variables,
            sources,
        }
    }

    /// Like [`search`](Self::search), for one name whose variables and `~` are yet to be expanded.
    pub fn search_expanding(
        &self,
        path: &[u8],
        name: &[u8],
        options: Options,
    ) -> Result<Vec<Vec<u8>>> {
        self.search(
            path,
            Names::One(&self.variables.expand_name(name)?),
            options,
        )
    }

    /// Looks for exactly these names along an expanded path.
    pub fn search(&self, path: &[u8], names: Names<'_>, options: Options) -> Result<Vec<Vec<u8>>> {
        let observer = self.disk.observer;
        if observer.is_tracing() {
            let names = &names.iter().map(as_os).collect::<Vec<_>>();
            observer.trace(Event::SearchStarted { names });
        }
        let mut search = self.start(names, options);
        let outcome = self.collect(path, &mut search);
        observer.trace(Event::SearchEnded);
        outcome?;
        let mut files = search.matches.files;
        if matches!(names, Names::Any(_)) && files.len() > 1 {
            let mut seen = FxHashSet::default();
            files.retain(|file| seen.insert(SYNTAX.folded(file).into_owned()));
        }
        self.sources.log(&files)?;
        Ok(files)
    }

    /// What ls-R alone has for one element, or `None` if no ls-R covers it.
    pub fn search_listed(
        &self,
        element: &[u8],
        names: Names<'_>,
        options: Options,
    ) -> Result<Option<Vec<Vec<u8>>>> {
        let mut search = self.start(names, options);
        let is_covered = self.search_databases(element, &mut search)?;
        Ok(is_covered.then_some(search.matches.files))
    }

    fn start<'s>(&'s self, names: Names<'s>, options: Options) -> Search<'s> {
        Search {
            names,
            listed: None,
            matches: Matches::new(options, self.disk.observer),
        }
    }

    fn collect<'s>(&'s self, path: &[u8], search: &mut Search<'s>) -> Result<()> {
        for name in search.names.iter().filter(|name| SYNTAX.is_explicit(name)) {
            if let Some(file) = self.disk.readable(name)? {
                search.matches.accept(file, Source::Disk);
            } else if self.disk.switches.folds_case()?
                && let Some(file) = self
                    .disk
                    .probe(&SYNTAX.normalised(name), Source::DiskIgnoringCase)?
            {
                search.matches.accept(file, Source::DiskIgnoringCase);
            }
            if search.matches.is_complete() {
                return Ok(());
            }
        }
        if search.names.relative().next().is_none() {
            return Ok(());
        }
        for element in quirks::elements(path, || self.sources.is_configured()) {
            self.search_element(element, search)?;
            if search.matches.is_complete() {
                break;
            }
        }
        Ok(())
    }

    fn search_element<'s>(&'s self, element: &[u8], search: &mut Search<'s>) -> Result<()> {
        let only_listed = element.strip_prefix(b"!!");
        let element = &*SYNTAX.normalised(only_listed.unwrap_or(element));
        let before = search.matches.files.len();
        let is_covered = self.search_databases(element, search)?;
        let is_settled = !search.matches.options.must_exist || search.matches.files.len() > before;
        if only_listed.is_some() || (is_covered && is_settled) {
            return Ok(());
        }
        self.trace_element(element, Source::Disk);
        let folders = self.disk.folders(element)?;
        if folders.is_empty() {
            return Ok(());
        }
        self.search_folders(&folders, Source::Disk, search)?;
        if search.matches.files.len() == before && self.disk.switches.folds_case()? {
            self.trace_element(element, Source::DiskIgnoringCase);
            self.search_folders(&folders, Source::DiskIgnoringCase, search)?;
        }
        Ok(())
    }

    fn search_folders(
        &self,
        folders: &Folders,
        source: Source,
        search: &mut Search<'_>,
    ) -> Result<()> {
        for (number, folder) in folders.iter() {
            for name in search.names.relative() {
                if let Some(file) = self.disk.probe(&[folder, name].concat(), source)? {
                    folders.promote(number);
                    search.matches.accept(file, source);
                }
                if search.matches.is_complete() {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// Returns whether any ls-R covers the element.
    fn search_databases<'s>(&'s self, element: &[u8], search: &mut Search<'s>) -> Result<bool> {
        let Some(databases) = self.sources.databases()? else {
            return Ok(false);
        };
        let covered = match search.names {
            Names::One(name) => move_folders(element, SYNTAX.split_folder(name).0),
            Names::Any(_) => element.into(),
        };
        if !databases.cover(&covered, self.disk.observer) {
            return Ok(false);
        }
        let listed = match &mut search.listed {
            Some(listed) => listed,
            unasked => unasked.insert(self.ask_databases(databases, search.names)?),
        };
        self.trace_element(element, Source::Database);
        let keeps_all_aliases = matches!(search.names, Names::Any(_));
        for name in listed {
            name.confirm_in(element, keeps_all_aliases, self.disk, &mut search.matches)?;
        }
        Ok(true)
    }

    fn ask_databases<'s>(
        &'s self,
        databases: &Databases,
        names: Names<'s>,
    ) -> Result<Vec<ListedName<'s>>> {
        let aliases = self.sources.aliases()?;
        let ask = |name| ListedName::new(name, aliases, databases, self.disk.observer);
        Ok(names.relative().map(ask).collect())
    }

    fn trace_element(&self, element: &[u8], source: Source) {
        let element = as_os(element);
        self.disk
            .observer
            .trace(Event::Searching { element, source });
    }
}
