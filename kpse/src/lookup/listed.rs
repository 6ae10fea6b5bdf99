//! What ls-R says of a name, and whether that is so.

use std::borrow::Cow;

use super::request::Matches;
use crate::base::Result;
use crate::db::{Aliases, Databases};
use crate::disk::Disk;
use crate::model::pattern;
use crate::os::{SYNTAX, as_path};
use crate::report::{Event, Observer, Source};

pub(super) struct ListedName<'a> {
    /// The part of the name up to its last slash.
    folders: &'a [u8],
    /// The name itself, and those that it is an alias of.
    names: Vec<&'a [u8]>,
    /// For each of those, the files that are listed anywhere.
    entries: Vec<Vec<Vec<u8>>>,
}

impl<'a> ListedName<'a> {
    pub(super) fn new(
        name: &'a [u8],
        aliases: Option<&'a Aliases>,
        databases: &Databases,
        observer: &dyn Observer,
    ) -> Self {
        let (folders, name) = SYNTAX.split_folder(name);
        let real_names = aliases.map_or(&[][..], |aliases| aliases.real_names(name));
        let names: Vec<_> = std::iter::once(name)
            .chain(real_names.iter().map(Vec::as_slice))
            .collect();
        let entries = names.iter().map(|name| databases.entries(name, observer));
        Self {
            folders,
            entries: entries.collect(),
            names,
        }
    }

    /// Accepts the entries within a path element whose files exist. When it searches for a single
    /// name, kpathsea keeps only the matches of the last alias.
    pub(super) fn confirm_in(
        &self,
        element: &[u8],
        keeps_all_aliases: bool,
        disk: Disk<'_>,
        matches: &mut Matches<'_>,
    ) -> Result<()> {
        let element = move_folders(element, self.folders);
        let before = matches.files.len();
        for (name, entries) in self.names.iter().zip(&self.entries) {
            if !keeps_all_aliases && !matches.is_complete() {
                matches.files.truncate(before);
            }
            for entry in entries {
                if !matches.is_complete() && pattern::matches(entry, &element) {
                    self.confirm(entry, &entry[..entry.len() - name.len()], disk, matches)?;
                }
            }
        }
        Ok(())
    }

    /// The file may exist under the listed name, or under one that the name is an alias of.
    fn confirm(
        &self,
        entry: &[u8],
        folder: &[u8],
        disk: Disk<'_>,
        matches: &mut Matches<'_>,
    ) -> Result<()> {
        let others = self.names[1..]
            .iter()
            .map(|name| [folder, name].concat().into());
        for file in std::iter::once(Cow::Borrowed(entry)).chain(others) {
            if let Some(file) = disk.readable(&file)? {
                matches.accept(file, Source::Database);
                return Ok(());
            }
        }
        disk.observer.trace(Event::StaleEntry(as_path(entry)));
        Ok(())
    }
}

/// ls-R lists bare names, so the directories of a name like `dpi600/cmr10.pk` go to the element.
pub(super) fn move_folders<'e>(element: &'e [u8], folders: &[u8]) -> Cow<'e, [u8]> {
    match folders {
        [folders @ .., _] => [element, b"/", folders].concat().into(),
        [] => element.into(),
    }
}
