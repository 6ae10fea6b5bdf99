//! Where the files of one run lie. latexmk and `-output-directory` spread them over directories.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::words::push_new;
use crate::world::disk::Disk;

/// How far a directory for the output may be below that of the source.
const DEEPEST: usize = 2;

/// The search for such directories stops after so many entries.
const MOST_ENTRIES: usize = 5000;

pub(super) struct Places {
    given: PathBuf,
    /// The given file's own comes first.
    directories: Vec<PathBuf>,
    /// The directory that has the source.
    pub root: Option<PathBuf>,
}

impl Places {
    pub fn around(given: &Path, disk: &Disk) -> Self {
        let own = given.parent().unwrap_or(Path::new(""));
        let source = given.with_extension("tex");
        let source = source.file_name().unwrap_or_default();
        let has_source = |directory: &PathBuf| disk.is_file(&directory.join(source));
        let upwards = std::iter::successors(Some(own.to_path_buf()), |it| Some(above(it)));
        let root = upwards.take(DEEPEST + 1).find(has_source);
        let mut directories = vec![own.to_path_buf()];
        if let Some(root) = &root {
            let mut others = vec![root.clone()];
            others.extend(named_by_latexmkrc(root, disk));
            let (mut level, mut room) = (vec![root.clone()], MOST_ENTRIES);
            for _ in 0..DEEPEST {
                let entries = level.iter().flat_map(|it| entries_of(it, disk)).take(room);
                level = entries.collect();
                room -= level.len();
                // A directory with a source of that name has another document.
                level.retain(|it| disk.is_dir(it) && !it.ends_with(".git") && !has_source(it));
                others.extend(level.clone());
            }
            let real = |directory: &Path| disk.at(&directory.join(".")).canonicalize().ok();
            let has_run = |directory: &PathBuf| {
                let file = directory.join(source);
                SUFFIXES
                    .iter()
                    .any(|it| disk.is_file(&file.with_extension(it)))
            };
            for other in others.into_iter().filter(has_run) {
                if directories.iter().all(|known| real(known) != real(&other)) {
                    push_new(&mut directories, other);
                }
            }
        }
        Self {
            given: given.into(),
            directories,
            root,
        }
    }

    /// The files with the given one's stem and this suffix, the newest first.
    pub fn files(&self, suffix: &str, disk: &Disk) -> Vec<PathBuf> {
        let name = self.given.with_extension(suffix);
        let name = name.file_name().unwrap_or_default();
        let mut files = Vec::from_iter(self.directories.iter().map(|it| it.join(name)));
        files.retain(|file| disk.is_file(file));
        files.sort_by_key(|file| Reverse(modified(file, disk)));
        files
    }
}

const SUFFIXES: [&str; 6] = ["log", "fls", "pdf", "xdv", "dvi", "ps"];

pub(super) fn modified(file: &Path, disk: &Disk) -> Option<SystemTime> {
    disk.at(file).metadata().ok()?.modified().ok()
}

fn above(directory: &Path) -> PathBuf {
    match directory.file_name().and(directory.parent()) {
        Some(parent) => parent.into(),
        None => directory.join(".."),
    }
}

fn entries_of(directory: &Path, disk: &Disk) -> Vec<PathBuf> {
    let entries = disk.entries(&directory.join("."));
    let mut names = Vec::from_iter(entries.iter().filter_map(|it| it.file_name()));
    names.sort();
    Vec::from_iter(names.into_iter().map(|name| directory.join(name)))
}

/// The file is a Perl program, of which only a plain assignment is understood.
fn named_by_latexmkrc(root: &Path, disk: &Disk) -> Vec<PathBuf> {
    let directory_in = |line: &str| {
        let (variable, value) = line.split_once('=')?;
        let is_directory = ["$aux_dir", "$out_dir", "$out2_dir"].contains(&variable.trim());
        Some(root.join(value.split(['\'', '"']).nth(1).filter(|_| is_directory)?))
    };
    let files = ["latexmkrc", ".latexmkrc"].map(|name| disk.read(&root.join(name)));
    let of_file = |bytes: Vec<u8>| {
        Vec::from_iter(
            String::from_utf8_lossy(&bytes)
                .lines()
                .filter_map(directory_in)
                .take(9),
        )
    };
    files.into_iter().flatten().flat_map(of_file).collect()
}
