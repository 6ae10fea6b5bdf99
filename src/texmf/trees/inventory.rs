//! What is on the disk, whatever ls-R and the search paths say.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use kpse::{Format, Kpse};

use crate::texmf::disk::start_of;
use crate::texmf::walk::files_below;

/// Every file in the trees of `TEXMF`, and in the other trees that have an ls-R.
#[derive(Default)]
pub struct Inventory {
    pub trees: Vec<PathBuf>,
    pub files: Vec<PathBuf>,
    pub broken_links: Vec<PathBuf>,
    /// The directories that this user may not read.
    pub closed: Vec<PathBuf>,
}

impl Inventory {
    pub fn take(kpse: &Kpse) -> Self {
        let listings = kpse.database_files().unwrap_or_default();
        let mut trees = kpse.expand_path("$TEXMF").unwrap_or_default();
        trees.extend(
            listings
                .iter()
                .filter_map(|file| Some(file.parent()?.into())),
        );
        let mut inventory = Self::default();
        files_below(trees.clone(), |path, error| match error {
            None => inventory.files.push(path),
            Some(error) if error.kind() == ErrorKind::PermissionDenied => {
                inventory.closed.push(path)
            }
            Some(_) if path.is_symlink() => inventory.broken_links.push(path),
            Some(_) => {}
        });
        Self { trees, ..inventory }
    }

    /// The files that may be map files, in order.
    pub fn map_files(&self) -> Vec<PathBuf> {
        let files = self.files.iter().filter(|file| is_package_s_map(file));
        let mut files: Vec<_> = files.cloned().collect();
        files.sort();
        files
    }
}

/// The map files on the disk in the path for them, enabled or not, in order. This is much quicker
/// than an [`Inventory`].
pub fn map_files(kpse: &Kpse) -> Vec<PathBuf> {
    walk_map_path(kpse, |_| {})
}

/// The directories in the path for map files that this user may not read.
pub fn closed_map_directories(kpse: &Kpse) -> Vec<PathBuf> {
    let mut closed = Vec::new();
    walk_map_path(kpse, |directory| closed.push(directory));
    closed
}

fn walk_map_path(kpse: &Kpse, mut on_closed: impl FnMut(PathBuf)) -> Vec<PathBuf> {
    let path = kpse.search_path(Format::FontMap).into_iter();
    let starts = path.flat_map(|path| path.elements()).map(start_of);
    let (deep, flat): (Vec<_>, Vec<_>) = starts.partition(|&(_, goes_on)| goes_on);
    let entries = flat.iter().filter_map(|(start, _)| start.read_dir().ok());
    let mut files: Vec<_> = entries
        .flatten()
        .flatten()
        .map(|entry| entry.path())
        .collect();
    let roots = deep.into_iter().map(|(start, _)| start.to_owned());
    files_below(roots, |path, error| match error {
        None => files.push(path),
        Some(error) if error.kind() == ErrorKind::PermissionDenied => on_closed(path),
        Some(_) => {}
    });
    files.retain(|file| is_package_s_map(file) && file.is_file());
    files.sort();
    files.dedup();
    files
}

/// updmap keeps what it writes in directories of its own name.
fn is_package_s_map(file: &Path) -> bool {
    file.as_os_str().as_encoded_bytes().ends_with(b".map")
        && !file
            .parent()
            .is_some_and(|directory| directory.ends_with("updmap"))
}
