//! The font files that come with a document.

use std::collections::VecDeque;
use std::path::PathBuf;

use os::OsBytes;

use super::is_native;
use crate::world::disk::Disk;

/// A document may lie in a home directory, with all else below it.
const MOST_ENTRIES: usize = 5000;
const DEEPEST: usize = 4;

/// Those in and below the current directory, and in a directory for fonts beside it, the nearest first.
pub fn font_files(disk: &Disk) -> Vec<PathBuf> {
    let starts = [(".", 0), ("../fonts", 2)].map(|(name, depth)| (PathBuf::from(name), depth));
    let (mut pending, mut files, mut left) = (VecDeque::from(starts), Vec::new(), MOST_ENTRIES);
    while let Some((directory, depth)) = pending.pop_front().filter(|_| left > 0) {
        let mut entries = disk.entries(&directory);
        entries.retain(|it| {
            it.file_name()
                .is_some_and(|it| !it.as_bytes().starts_with(b"."))
        });
        entries.sort();
        entries.truncate(left);
        left -= entries.len();
        for entry in entries {
            if is_native(&entry) {
                files.push(entry);
            } else if depth < DEEPEST && disk.is_dir(&entry) {
                pending.push_back((entry, depth + 1));
            }
        }
    }
    files
}
