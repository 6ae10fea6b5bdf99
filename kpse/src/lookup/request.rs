//! What a search is asked for, and what it has found so far.

use crate::os::{SYNTAX, as_path};
use crate::report::{Event, Observer, Source};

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
pub enum Names<'a> {
    /// One name.
    One(&'a [u8]),
    /// Alternatives, best first. The results have no duplicates.
    Any(&'a [Vec<u8>]),
}

impl<'a> Names<'a> {
    pub(super) fn iter(self) -> impl Iterator<Item = &'a [u8]> {
        let (one, many) = match self {
            Self::One(name) => (Some(name), &[][..]),
            Self::Any(names) => (None, names),
        };
        one.into_iter().chain(many.iter().map(Vec::as_slice))
    }

    /// The names to which a path applies.
    pub(super) fn relative(self) -> impl Iterator<Item = &'a [u8]> {
        self.iter().filter(|name| !SYNTAX.is_explicit(name))
    }
}

/// The files found so far.
pub(super) struct Matches<'a> {
    pub(super) files: Vec<Vec<u8>>,
    pub(super) options: Options,
    observer: &'a dyn Observer,
}

impl<'a> Matches<'a> {
    pub(super) fn new(options: Options, observer: &'a dyn Observer) -> Self {
        Self {
            files: Vec::new(),
            options,
            observer,
        }
    }

    pub(super) fn accept(&mut self, file: Vec<u8>, source: Source) {
        self.observer.trace(Event::Found(as_path(&file), source));
        self.files.push(file);
    }

    pub(super) fn is_complete(&self) -> bool {
        !self.options.all && !self.files.is_empty()
    }
}
