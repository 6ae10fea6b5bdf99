//! The steps of a lookup, for debugging output and explanations.

use std::ffi::OsStr;
use std::fmt;
use std::path::Path;

use crate::model::{Format, SearchPath};

/// One step, as given to [`Builder::on_trace`](crate::Builder::on_trace).
///
/// The searches that a lookup needs for itself (texmf.cnf, ls-R, aliases, font maps) are
/// traced too, and may happen between another search's start and end.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A texmf.cnf, font map or aliases file is being read.
    ReadingFile(&'a Path),
    /// An ls-R is being gone through.
    ReadingDatabase {
        /// The ls-R.
        file: &'a Path,
        /// Whether it goes into an index, or is only scanned for one name.
        indexing: bool,
    },
    /// A variable's value was asked for.
    Variable {
        /// The variable.
        name: &'a OsStr,
        /// Its expanded value, if it has one.
        value: Option<&'a OsStr>,
    },
    /// A format's search path was worked out.
    PathBuilt(Format, &'a SearchPath),
    /// The disk was walked to turn a path element into directories.
    FoldersListed {
        /// The element, without `!!`.
        element: &'a OsStr,
        /// How many directories it stands for.
        count: usize,
    },
    /// A search along a path begins.
    SearchStarted {
        /// The file names to look for, best first.
        names: &'a [&'a OsStr],
    },
    /// A path element is being searched.
    Searching {
        /// The element, without `!!`.
        element: &'a OsStr,
        /// Where its files are looked for.
        source: Source,
    },
    /// An ls-R lists this file inside the search path, but it cannot be read.
    StaleEntry(&'a Path),
    /// The search found a file.
    Found(&'a Path, Source),
    /// The innermost search is over.
    SearchEnded,
}

/// Where a search looks for a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source {
    /// In the ls-R files.
    Database,
    /// On the disk.
    Disk,
    /// On the disk, ignoring the case of ASCII letters.
    DiskIgnoringCase,
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Database => "in ls-R",
            Self::Disk => "on disk",
            Self::DiskIgnoringCase => "on disk, ignoring case",
        })
    }
}
