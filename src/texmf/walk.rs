//! Walks trees of files, entering each directory once however many symlinks lead to it.

use std::collections::{HashSet, VecDeque};
use std::io;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

/// Calls `visit` for each regular file at or below `roots`, and for each path that cannot be
/// followed. Symlinks to directories are followed last, so a file goes by its own path if it can.
pub fn files_below(
    roots: impl IntoIterator<Item = PathBuf>,
    mut visit: impl FnMut(PathBuf, Option<&io::Error>),
) {
    let (mut pending, mut seen) = (VecDeque::from_iter(roots), HashSet::new());
    while let Some(root) = pending.pop_front() {
        let real_root = real_place(&root);
        let mut is_new =
            |path: &Path| seen.insert(real_root.join(path.strip_prefix(&root).unwrap_or(path)));
        if !is_new(&root) {
            continue;
        }
        if !root.is_dir() {
            visit_unless_special(root, &mut visit);
            continue;
        }
        let mut links = Vec::new();
        let entries = WalkDir::new(&root).min_depth(1).into_iter();
        let entries = entries.filter_entry(|it| !it.file_type().is_dir() || is_new(it.path()));
        for entry in entries {
            match entry {
                Ok(entry) if entry.file_type().is_file() => visit(entry.into_path(), None),
                Ok(entry) if !entry.path_is_symlink() => {}
                Ok(entry) if entry.path().is_dir() => links.push(entry.into_path()),
                Ok(entry) => visit_unless_special(entry.into_path(), &mut visit),
                Err(error) => {
                    if let Some((path, error)) = error.path().zip(error.io_error()) {
                        visit(path.into(), Some(error));
                    }
                }
            }
        }
        links.sort();
        pending.extend(links);
    }
}

fn visit_unless_special(path: PathBuf, visit: &mut impl FnMut(PathBuf, Option<&io::Error>)) {
    match path.metadata() {
        Ok(metadata) if metadata.is_file() => visit(path, None),
        Ok(_) => {}
        Err(error) => visit(path, Some(&error)),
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
