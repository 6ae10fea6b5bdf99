//! What is on the disk, whatever ls-R and the search paths say.

use std::collections::HashSet;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use kpse::Format;
use kpse::internals::SYNTAX;
use walkdir::WalkDir;

use crate::world::disk::{Disk, start_of};
use crate::world::searcher::Searcher;

/// How far to look below a directory.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Reach {
    pub depth: usize,
    pub entries: usize,
}

/// The files in some directories. In each list, those of the stronger tree come first.
#[derive(Default)]
pub struct Inventory {
    pub trees: Vec<PathBuf>,
    files: Vec<PathBuf>,
    /// The [`letters_in`] each file's name.
    letters: Vec<u64>,
    pub broken_links: Vec<PathBuf>,
    /// The directories that this user may not read.
    pub closed: Vec<PathBuf>,
}

impl Inventory {
    /// Every file in the trees of `TEXMF`, and in the other trees that have an ls-R.
    pub fn of_trees(kpse: &Searcher) -> Self {
        let listings = kpse.database_files().unwrap_or_default();
        let mut trees = kpse.expand_path("$TEXMF").unwrap_or_default();
        trees.extend(listings.iter().filter_map(|it| Some(it.parent()?.into())));
        let mut inventory = Self::default();
        kpse.disk.files_below(trees.clone(), |path, error| {
            inventory.add(path, error, &kpse.disk)
        });
        inventory.trees = trees;
        inventory.broken_links = inventory.in_order(inventory.broken_links.iter());
        inventory.closed = inventory.in_order(inventory.closed.iter());
        inventory
    }

    pub fn of_place(place: &Path, reach: Reach, disk: &Disk) -> Self {
        let (mut inventory, mut seen) = (Self::default(), HashSet::new());
        let entries = WalkDir::new(disk.at(place))
            .max_depth(reach.depth)
            .follow_links(true);
        // Each directory is entered once, however many links lead to it.
        let entries = entries.sort_by_file_name().into_iter();
        let entries = entries.filter_entry(|entry| {
            !(entry.path_is_symlink() && entry.file_type().is_dir())
                || seen.insert(entry.path().canonicalize().ok())
        });
        for entry in entries.take(reach.entries) {
            let (path, error) = match &entry {
                Ok(entry) if entry.file_type().is_dir() => continue,
                Ok(entry) => (entry.path(), None),
                Err(error) if let Some((path, error)) = error.path().zip(error.io_error()) => {
                    (path, Some(error))
                }
                Err(_) => continue,
            };
            inventory.add(disk.name_below(place, path.into()), error, disk);
        }
        inventory
    }

    fn add(&mut self, path: PathBuf, error: Option<&std::io::Error>, disk: &Disk) {
        match error {
            None => {
                self.letters.push(letters_in(
                    SYNTAX.split_folder(path.as_os_str().as_encoded_bytes()).1,
                ));
                self.files.push(path);
            }
            Some(error) if error.kind() == ErrorKind::PermissionDenied => self.closed.push(path),
            Some(_) if disk.is_broken_link(&path) => self.broken_links.push(path),
            Some(_) => {}
        }
    }

    /// The files whose names may start with `start`, or be within two slips of one of `names`. The
    /// set of a name's letters rules out nearly all others, far faster than comparing it would.
    pub fn resembling(
        &self,
        start: &[u8],
        names: &[&[u8]],
    ) -> impl Iterator<Item = &PathBuf> + use<'_> {
        let (start, names) = (
            letters_in(start),
            Vec::from_iter(names.iter().map(|it| letters_in(it))),
        );
        let without_one = |letters: u64| letters & letters.wrapping_sub(1);
        let is_near = move |one: u64, other: u64| {
            without_one(without_one(one & !other)) | without_one(without_one(other & !one)) == 0
        };
        let files = self.files.iter().zip(&self.letters);
        let alike = files.filter(move |&(_, &own)| {
            own & start == start || names.iter().any(|&name| is_near(name, own))
        });
        alike.map(|(file, _)| file)
    }

    pub fn in_order<'a>(&self, files: impl Iterator<Item = &'a PathBuf>) -> Vec<PathBuf> {
        let rank = |file: &Path| self.trees.iter().position(|tree| file.starts_with(tree));
        let mut files = Vec::from_iter(files.map(|file| (rank(file), file.clone())));
        files.sort();
        files.into_iter().map(|(_, file)| file).collect()
    }

    /// The files that may be map files, in order.
    pub fn map_files(&self) -> Vec<PathBuf> {
        let files = self.resembling(b".map", &[]).filter(|it| is_source_map(it));
        let mut files = Vec::from_iter(files.cloned());
        files.sort();
        files
    }
}

/// A bit for each of a name's ASCII characters, in either case. Some share a bit.
fn letters_in(name: &[u8]) -> u64 {
    let ascii = name.iter().filter(|byte| byte.is_ascii());
    ascii.fold(0, |set, byte| set | 1 << (byte.to_ascii_uppercase() % 64))
}

/// The map files on the disk in the path for them, enabled or not, in order. This is much quicker
/// than an [`Inventory`].
pub fn map_files(kpse: &Searcher) -> Vec<PathBuf> {
    walk_map_path(kpse).0
}

/// The same, and the directories in that path which this user may not read.
pub fn walk_map_path(kpse: &Searcher) -> (Vec<PathBuf>, Vec<PathBuf>) {
    let path = kpse.search_path(Format::FontMap).into_iter();
    let starts = path.flat_map(|path| path.elements()).map(start_of);
    let (deep, flat): (Vec<_>, Vec<_>) = starts.partition(|&(_, goes_on)| goes_on);
    let mut files = Vec::from_iter(flat.iter().flat_map(|(start, _)| kpse.disk.entries(start)));
    let (roots, mut closed) = (
        deep.into_iter().map(|(start, _)| start.to_owned()),
        Vec::new(),
    );
    kpse.disk.files_below(roots, |path, error| match error {
        None => files.push(path),
        Some(error) if error.kind() == ErrorKind::PermissionDenied => closed.push(path),
        Some(_) => {}
    });
    files.retain(|file| is_source_map(file) && kpse.disk.is_file(file));
    files.sort();
    files.dedup();
    (files, closed)
}

/// updmap keeps what it writes in directories of its own name.
fn is_source_map(file: &Path) -> bool {
    file.as_os_str().as_encoded_bytes().ends_with(b".map")
        && !file.parent().is_some_and(|it| it.ends_with("updmap"))
}
