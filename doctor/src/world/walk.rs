//! Walks trees of files, entering each directory once however many symlinks lead to it.

// This is a part of the `Disk`.
#![allow(clippy::disallowed_methods)]

use std::collections::{HashSet, VecDeque};
use std::io;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::disk::Disk;

impl Disk {
    /// Calls `visit` for each regular file at or below `roots`, and for each path that cannot be
    /// followed. Symlinks to directories are followed last, so a file goes by its own path if it can.
    pub fn files_below(
        &self,
        roots: impl IntoIterator<Item = PathBuf>,
        mut visit: impl FnMut(PathBuf, Option<&io::Error>),
    ) {
        let (mut pending, mut seen) = (VecDeque::from_iter(roots), HashSet::new());
        while let Some(root) = pending.pop_front() {
            let real_root = real_place(&self.at(&root));
            let start = self.at(&root).into_owned();
            let mut is_new = |path: &Path| {
                seen.insert(real_root.join(path.strip_prefix(&start).unwrap_or(path)))
            };
            if !is_new(&start) {
                continue;
            }
            if !self.is_dir(&root) {
                self.visit_unless_special(root, &mut visit);
                continue;
            }
            let (mut links, named) = (Vec::new(), |path| self.name_below(&root, path));
            let entries = WalkDir::new(&start).min_depth(1).into_iter();
            let entries = entries.filter_entry(|it| !it.file_type().is_dir() || is_new(it.path()));
            for entry in entries {
                match entry {
                    Ok(entry) if entry.file_type().is_file() => {
                        visit(named(entry.into_path()), None)
                    }
                    Ok(entry) if !entry.path_is_symlink() => {}
                    Ok(entry) if entry.path().is_dir() => links.push(named(entry.into_path())),
                    Ok(entry) => self.visit_unless_special(named(entry.into_path()), &mut visit),
                    Err(error) => {
                        if let Some((path, error)) = error.path().zip(error.io_error()) {
                            visit(named(path.into()), Some(error));
                        }
                    }
                }
            }
            links.sort();
            pending.extend(links);
        }
    }

    fn visit_unless_special(
        &self,
        path: PathBuf,
        visit: &mut impl FnMut(PathBuf, Option<&io::Error>),
    ) {
        match self.at(&path).metadata() {
            Ok(metadata) if metadata.is_file() => visit(path, None),
            Ok(_) => {}
            Err(error) => visit(path, Some(&error)),
        }
    }
}

/// A symlink to a file keeps its own name, which may be another font's.
fn real_place(path: &Path) -> PathBuf {
    let real = match path.parent().zip(path.file_name()) {
        Some((directory, name)) if !path.is_dir() => {
            directory.canonicalize().map(|real| real.join(name))
        }
        _ => path.canonicalize(),
    };
    real.unwrap_or_else(|_| path.into())
}
