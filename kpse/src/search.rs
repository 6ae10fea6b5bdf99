//! The search along a path: ls-R where it applies, the disk elsewhere.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use crate::bytes::{as_os, as_path, is_explicit, path_elements, split_folder, with_single_root};
use crate::db::Forecast;
use crate::db::aliases::Aliases;
use crate::disk::Disk;
use crate::log::SearchLog;
use crate::{Event, Kpse, Result, Source};

/// How hard a lookup tries. The default wants the first match, and believes ls-R.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub(crate) all: bool,
    pub(crate) must_exist: bool,
}

impl Options {
    pub(crate) const EXHAUSTIVE: Self = Self {
        all: true,
        must_exist: true,
    };

    /// Whether to return every match, in the path's order.
    #[must_use]
    pub fn all(self, all: bool) -> Self {
        Self { all, ..self }
    }

    /// Whether, when ls-R has no match, to search the disk wherever `!!` does not forbid it,
    /// and then to run the format's script if that is enabled.
    #[must_use]
    pub fn must_exist(self, must_exist: bool) -> Self {
        Self { must_exist, ..self }
    }
}

/// What to look for. kpathsea has a routine for each case, and they differ in small ways.
#[derive(Clone, Copy)]
pub(crate) enum Names<'a> {
    One(&'a [u8]),
    /// Alternatives, best first. The results have no duplicates.
    Any(&'a [Vec<u8>]),
}

impl<'a> Names<'a> {
    fn iter(self) -> impl Iterator<Item = &'a [u8]> {
        let (one, many) = match self {
            Self::One(name) => (Some(name), &[][..]),
            Self::Any(names) => (None, names),
        };
        one.into_iter().chain(many.iter().map(Vec::as_slice))
    }

    /// The names to which a path applies.
    pub(crate) fn relative(self) -> impl Iterator<Item = &'a [u8]> {
        self.iter().filter(|name| !is_explicit(name))
    }
}

/// How much of ls-R a search may use. The files that make it up are found with less.
#[derive(Clone, Copy)]
pub(crate) enum Listed<'a> {
    Nothing,
    Files(&'a Kpse),
    FilesAndAliases(&'a Kpse),
}

#[derive(Clone, Copy)]
pub(crate) struct Searcher<'a> {
    pub(crate) disk: Disk<'a>,
    pub(crate) listed: Listed<'a>,
    pub(crate) log: Option<&'a SearchLog>,
}

/// The files found so far.
struct Matches {
    files: Vec<Vec<u8>>,
    options: Options,
}

impl Matches {
    fn is_complete(&self) -> bool {
        !self.options.all && !self.files.is_empty()
    }
}

impl<'a> Searcher<'a> {
    pub(crate) fn on_disk(disk: Disk<'a>) -> Self {
        Self {
            disk,
            listed: Listed::Nothing,
            log: None,
        }
    }

    pub(crate) fn search(
        &self,
        path: &[u8],
        names: Names<'_>,
        options: Options,
    ) -> Result<Vec<Vec<u8>>> {
        let host = self.disk.host;
        if host.on_trace.is_some() {
            host.trace(Event::SearchStarted {
                names: &names.iter().map(as_os).collect::<Vec<_>>(),
            });
        }
        let mut matches = Matches {
            files: Vec::new(),
            options,
        };
        let outcome = self.collect(path, names, &mut matches);
        host.trace(Event::SearchEnded);
        outcome?;
        let mut files = matches.files;
        if matches!(names, Names::Any(_)) && files.len() > 1 {
            let mut seen = FxHashSet::default();
            files.retain(|file| seen.insert(file.clone()));
        }
        if let Some(log) = self.log {
            log.record(&files);
        }
        Ok(files)
    }

    fn collect(&self, path: &[u8], names: Names<'_>, matches: &mut Matches) -> Result<()> {
        for name in names.iter().filter(|name| is_explicit(name)) {
            let mut sources = self.disk.sources().iter();
            if let Some((file, source)) =
                sources.find_map(|&source| Some((self.disk.probe(name, source)?, source)))
            {
                self.accept(file, source, matches);
            }
            if matches.is_complete() {
                return Ok(());
            }
        }
        if names.relative().next().is_none() {
            return Ok(());
        }
        let forecast = match self.listed {
            Listed::Files(kpse) | Listed::FilesAndAliases(kpse) => &kpse.forecast,
            Listed::Nothing => &Forecast::default(),
        };
        names.relative().for_each(|name| forecast.add(name));
        for element in path_elements(path) {
            self.search_element(element, names, matches)?;
            if matches.is_complete() {
                break;
            }
        }
        names.relative().for_each(|name| forecast.remove(name));
        Ok(())
    }

    fn search_element(
        &self,
        element: &[u8],
        names: Names<'_>,
        matches: &mut Matches,
    ) -> Result<()> {
        let only_listed = element.strip_prefix(b"!!");
        let element = with_single_root(only_listed.unwrap_or(element));
        let before = matches.files.len();
        let is_covered = self.search_databases(element, names, matches)?;
        if only_listed.is_some() || (is_covered && !matches.options.must_exist) {
            return Ok(());
        }
        for &source in self.disk.sources() {
            if matches.files.len() == before {
                self.search_disk(element, names, source, matches)?;
            }
        }
        Ok(())
    }

    fn search_disk(
        &self,
        element: &[u8],
        names: Names<'_>,
        source: Source,
        matches: &mut Matches,
    ) -> Result<()> {
        self.disk.host.trace(Event::Searching {
            element: as_os(element),
            source,
        });
        let folders = self.disk.folders(element)?;
        for (number, folder) in folders.iter() {
            for file in names
                .relative()
                .filter_map(|name| self.disk.probe(&[folder, name].concat(), source))
            {
                folders.promote(number);
                self.accept(file, source, matches);
                if matches.is_complete() {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// Returns whether any ls-R covers the element.
    fn search_databases(
        &self,
        element: &[u8],
        names: Names<'_>,
        matches: &mut Matches,
    ) -> Result<bool> {
        let (Listed::Files(kpse) | Listed::FilesAndAliases(kpse)) = self.listed else {
            return Ok(false);
        };
        let covered = match names {
            Names::One(name) => move_folders(element, name).0,
            Names::Any(_) => Cow::Borrowed(element),
        };
        if !kpse
            .databases()?
            .cover(&covered, &kpse.forecast, self.disk.host)?
        {
            return Ok(false);
        }
        let no_aliases = Aliases::default();
        let aliases = match self.listed {
            Listed::FilesAndAliases(kpse) => kpse.aliases()?,
            _ => &no_aliases,
        };
        self.disk.host.trace(Event::Searching {
            element: as_os(element),
            source: Source::Database,
        });
        let before = matches.files.len();
        for name in names.relative() {
            let (element, name) = move_folders(element, name);
            let real_names = aliases.real_names(name);
            for listed in std::iter::once(name).chain(real_names.iter().map(Vec::as_slice)) {
                if matches!(names, Names::One(_)) {
                    // kpathsea keeps only the matches of the last alias here.
                    matches.files.truncate(before);
                }
                for folder in
                    kpse.databases()?
                        .folders(listed, &element, &kpse.forecast, self.disk.host)?
                {
                    self.confirm(&folder, listed, real_names, matches);
                    if matches.is_complete() {
                        return Ok(true);
                    }
                }
            }
        }
        Ok(true)
    }

    /// Accepts an entry of ls-R if the file exists, under that name or one that it is an alias of.
    fn confirm(&self, folder: &[u8], name: &[u8], real_names: &[Vec<u8>], matches: &mut Matches) {
        let mut names = std::iter::once(name).chain(real_names.iter().map(Vec::as_slice));
        match names.find_map(|name| self.disk.readable(&[folder, name].concat())) {
            Some(file) => self.accept(file, Source::Database, matches),
            None => self
                .disk
                .host
                .trace(Event::StaleEntry(as_path(&[folder, name].concat()))),
        }
    }

    fn accept(&self, file: Vec<u8>, source: Source, matches: &mut Matches) {
        self.disk.host.trace(Event::Found(as_path(&file), source));
        matches.files.push(file);
    }
}

/// ls-R lists bare names, so the folders of a name like `dpi600/cmr10.pk` go to the element.
fn move_folders<'e, 'n>(element: &'e [u8], name: &'n [u8]) -> (Cow<'e, [u8]>, &'n [u8]) {
    match split_folder(name) {
        ([folders @ .., _], name) => (Cow::Owned([element, b"/", folders].concat()), name),
        _ => (Cow::Borrowed(element), name),
    }
}
