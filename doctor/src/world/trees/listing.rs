//! A tree's ls-R, as mktexlsr sees it.

use std::io::{BufRead, BufReader, ErrorKind, Read};
use std::path::{Path, PathBuf};

use kpse::internals::{SYNTAX, as_path, for_each_listed};
use kpse::{Format, Kpse};
use rustc_hash::FxHashMap;

use crate::world::disk::{Disk, start_of};

/// mktexlsr leaves alone a file that starts with anything else.
const FIRST_LINES: [&str; 2] = [
    "% ls-R -- filename database for kpathsea; do not change this line.",
    "% ls-R -- maintained by MakeTeXls-R; do not change this line.",
];

/// The directories of a tree in which fonts and the drivers' files lie.
const FOR_FONTS: [&str; 3] = ["fonts", "dvips", "dvipdfmx"];

/// The directories of `TEXMFDBS`.
pub fn listed_trees(kpse: &Kpse) -> impl Iterator<Item = &Path> {
    let path = kpse.search_path(Format::Database).into_iter();
    path.flat_map(|path| path.elements())
        .map(|element| start_of(element).0)
}

/// The one of them that `path` is in.
pub fn listed_tree<'k>(path: &Path, kpse: &'k Kpse) -> Option<&'k Path> {
    listed_trees(kpse)
        .filter(|tree| path.starts_with(tree))
        .max_by_key(|tree| tree.as_os_str().len())
}

pub struct Listing<'a> {
    tree: &'a Path,
    disk: &'a Disk,
    /// `None` if the tree has none yet.
    pub file: Option<PathBuf>,
}

impl<'a> Listing<'a> {
    pub fn of(tree: &'a Path, disk: &'a Disk) -> Self {
        let files = ["ls-R", "ls-r"].map(|name| tree.join(name));
        let file = files.into_iter().find(|file| disk.is_file(file));
        Self { tree, disk, file }
    }

    /// Whether this user may replace it. It is often a symlink into another directory.
    pub fn is_writable(&self) -> bool {
        let real = self
            .file
            .as_ref()
            .and_then(|file| self.disk.at(file).canonicalize().ok());
        let directory = real.as_deref().and_then(Path::parent).unwrap_or(self.tree);
        let mut places = real.as_deref().into_iter().chain([directory]);
        places.all(|path| !self.disk.exists(path) || self.disk.may_write(path))
    }

    /// The files for fonts that it lacks, and those that it lists in vain, in order. A tree may do
    /// without an ls-R.
    pub fn differences(&self) -> (Vec<PathBuf>, Vec<PathBuf>) {
        let Some(file) = &self.file else {
            return Default::default();
        };
        let roots = FOR_FONTS.map(|directory| self.tree.join(directory));
        let is_hidden = |path: &Path| {
            let mut parts = path.strip_prefix(self.tree).unwrap_or(path).iter();
            parts.any(|part| part.as_encoded_bytes().starts_with(b"."))
        };
        // Each file on the disk, until it is seen to be listed.
        let mut files = FxHashMap::default();
        let key_of = |name: &[u8]| SYNTAX.folded(&SYNTAX.normalised(name)).into_owned();
        self.disk.files_below(roots.clone(), |path, error| {
            if error.is_none() && !is_hidden(&path) {
                files.insert(key_of(path.as_os_str().as_encoded_bytes()), Some(path));
            }
        });
        let mut gone = Vec::new();
        let read = for_each_listed(file.as_os_str().as_encoded_bytes(), &self.disk.0, |path| {
            let (key, path) = (key_of(&path), as_path(&path));
            if let Some(unlisted) = files.get_mut(&key) {
                *unlisted = None;
            } else if roots.iter().any(|root| path.starts_with(root))
                && self
                    .disk
                    .at(path)
                    .symlink_metadata()
                    .is_err_and(|error| error.kind() == ErrorKind::NotFound)
            {
                gone.push(path.to_owned());
            }
        });
        let unlisted = files.into_values().flatten().filter(|_| read.is_ok());
        let mut unlisted: Vec<_> = unlisted.collect();
        unlisted.sort();
        gone.sort();
        gone.dedup();
        (unlisted, gone)
    }

    /// Whether mktexlsr would decline it for its first line.
    pub fn is_declined(&self) -> bool {
        let file = self.file.as_ref().and_then(|it| self.disk.open(it).ok());
        let first = file.and_then(|file| BufReader::new(file.take(256)).split(b'\n').next()?.ok());
        first.is_some_and(|line| {
            let line = line.strip_suffix(b"\r").unwrap_or(&line);
            FIRST_LINES.iter().all(|known| known.as_bytes() != line)
        })
    }
}
