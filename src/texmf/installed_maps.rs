//! The map files that packages bring, whether or not they are enabled.

use std::path::{Path, PathBuf};

use kpse::{Format, Kpse};
use walkdir::WalkDir;

use super::chain::MapFile;
use super::disk::start_of;

/// All that are on the disk in the path for map files, but for those that updmap writes.
pub fn installed_maps(kpse: &Kpse) -> impl Iterator<Item = MapFile> + use<> {
    let elements = kpse
        .search_path(Format::FontMap)
        .into_iter()
        .flat_map(|path| path.elements());
    let starts: Vec<_> = elements.map(start_of).collect();
    let mut files = Vec::new();
    for (index, &(start, goes_on)) in starts.iter().enumerate() {
        let covers = |(other_index, &(other, is_deep)): (usize, &(&Path, bool))| {
            is_deep && start.starts_with(other) && (start != other || other_index < index)
        };
        if !starts.iter().enumerate().any(covers) {
            files.extend(maps_below(start, if goes_on { usize::MAX } else { 1 }));
        }
    }
    files
        .into_iter()
        .filter_map(|file| MapFile::read(file).ok())
}

fn maps_below(start: &Path, depth: usize) -> impl Iterator<Item = PathBuf> {
    let entries = WalkDir::new(start)
        .max_depth(depth)
        .follow_links(true)
        .sort_by_file_name()
        .into_iter();
    let entries = entries
        .filter_entry(|entry| entry.file_name() != "updmap")
        .flatten();
    let files = entries
        .filter(|entry| entry.file_type().is_file())
        .map(|entry| entry.into_path());
    files.filter(|file| file.extension().is_some_and(|suffix| suffix == "map"))
}
