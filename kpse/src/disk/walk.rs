//! Turning a path element with `//` into the directories that it stands for.
//!
//! The walk is our own and not walkdir's, because the results must be kpathsea's: directories come
//! in the system's order, and a link loop is followed until the system refuses.

use std::fs::DirEntry;

use rustc_hash::FxHashMap;

use super::Switches;
use crate::base::text::split_before;
use crate::base::{Error, Result, limits};
use crate::os::{FileId, SYNTAX, Status, Syntax, as_path, bytes_of};
use crate::report::Observer;

/// The existing directories that match an element, each with a final slash.
pub(super) fn folders(
    element: &[u8],
    observer: &dyn Observer,
    switches: &dyn Switches,
) -> Result<Vec<Vec<u8>>> {
    let mut walk = Walk {
        observer,
        switches,
        trust: None,
        found: Vec::new(),
        visited: 0,
        link_visits: FxHashMap::default(),
    };
    if !element.is_empty() {
        let (device, pattern) = element.split_at(SYNTAX.device(element));
        walk.expand(device, pattern)?;
    }
    Ok(walk.found)
}

struct Walk<'a> {
    observer: &'a dyn Observer,
    switches: &'a dyn Switches,
    /// Whether to trust link counts; asked at the first subdirectory, since that may read
    /// texmf.cnf.
    trust: Option<bool>,
    found: Vec<Vec<u8>>,
    visited: usize,
    /// How often a link led to each directory.
    link_visits: FxHashMap<FileId, usize>,
}

struct Subfolder {
    path: Vec<u8>,
    is_leaf: bool,
}

impl Walk<'_> {
    /// Adds what matches `pattern` from `base`.
    fn expand(&mut self, base: &[u8], pattern: &[u8]) -> Result<()> {
        if let Some(slash) = pattern.windows(2).position(|pair| pair == b"//") {
            let (_, rest) = split_before(&pattern[slash..], |byte| byte != b'/');
            return self.descend(&[base, &pattern[..=slash]].concat(), rest);
        }
        let mut folder = [base, pattern].concat();
        if self.folder_status(&folder).is_some() {
            // `c:` is the current directory of that drive, and `c:/` its root.
            let is_drive = SYNTAX == Syntax::Windows && folder.ends_with(b":");
            if !is_drive && !folder.ends_with(b"/") {
                folder.push(b'/');
            }
            self.found.push(folder);
        }
        Ok(())
    }

    /// Adds what matches `pattern` from `folder` and from every visible directory below it.
    fn descend(&mut self, folder: &[u8], pattern: &[u8]) -> Result<()> {
        let place = self.switches.directory().path_to(as_path(folder));
        let Some(entries) = self.observer.noting(place.read_dir()) else {
            return Ok(());
        };
        let subfolders = entries
            .map_while(std::result::Result::ok)
            .map(|entry| self.subfolder(folder, &entry));
        let subfolders: Vec<_> = subfolders
            .filter_map(Result::transpose)
            .collect::<Result<_>>()?;
        self.add(folder, pattern)?;
        for Subfolder { path, is_leaf } in subfolders {
            // With a pattern, an inner directory is matched here and again in its own descent.
            // kpathsea lists such matches twice, and `-expand-path` shows it.
            if is_leaf || !pattern.is_empty() {
                self.add(&path, pattern)?;
            }
            if !is_leaf {
                self.descend(&path, pattern)?;
            }
        }
        Ok(())
    }

    fn folder_status(&self, name: &[u8]) -> Option<Status> {
        self.observer
            .noting(Status::of(&self.switches.directory().locate(name)))
            .filter(Status::is_folder)
    }

    fn add(&mut self, folder: &[u8], pattern: &[u8]) -> Result<()> {
        self.visited += 1;
        if self.visited > limits::FOLDERS {
            return Err(Error::TooManyFolders(as_path(folder).into()));
        }
        if pattern.is_empty() {
            self.found.push(folder.to_vec());
            return Ok(());
        }
        self.expand(folder, pattern)
    }

    fn subfolder(&mut self, folder: &[u8], entry: &DirEntry) -> Result<Option<Subfolder>> {
        let Some(kind) = entry
            .file_type()
            .ok()
            .filter(|kind| kind.is_dir() || kind.is_symlink())
        else {
            return Ok(None);
        };
        let name = entry.file_name();
        if bytes_of(&name).starts_with(b".") || !self.switches.can_spell(bytes_of(&name)) {
            return Ok(None);
        }
        let mut path = [folder, bytes_of(&name)].concat();
        let mut is_leaf = false;
        let trust = (self.trust).map_or_else(|| self.switches.trusts_link_counts(), Ok)?;
        self.trust = Some(trust);
        if kind.is_symlink() || trust {
            let Some(target) = self.folder_status(&path) else {
                return Ok(None);
            };
            is_leaf = trust && target.has_two_links();
            if kind.is_symlink() {
                let visits = self.link_visits.entry(target.id()).or_default();
                *visits += 1;
                if *visits > limits::LINK_VISITS {
                    let real = self
                        .switches
                        .directory()
                        .path_to(as_path(&path))
                        .canonicalize();
                    return Err(Error::TooManyFolders(
                        real.unwrap_or_else(|_| as_path(&path).into()),
                    ));
                }
            }
        }
        path.push(b'/');
        Ok(Some(Subfolder { path, is_leaf }))
    }
}
