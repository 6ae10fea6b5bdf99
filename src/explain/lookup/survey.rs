//! Walks the trees on disk, past all the rules of searching, for what a lookup missed.

use std::ffi::{OsStr, OsString};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::replay::Replay;
use crate::os::OsBytes;

/// What is on the disk.
#[derive(Default)]
pub struct Survey {
    /// The folders of `TEXMF`.
    pub trees: Vec<PathBuf>,
    /// Files with a name that was looked for.
    pub same: Vec<PathBuf>,
    /// Files with such a name in another case.
    pub other_case: Vec<PathBuf>,
    /// Files whose name is this few edits away.
    pub near: Vec<(usize, PathBuf)>,
    pub broken_links: Vec<PathBuf>,
    pub closed_folders: Vec<PathBuf>,
}

/// The folder at which a path element starts, and whether it goes on with `//`.
pub fn start_of(element: &OsStr) -> (&Path, bool) {
    let element = element.as_bytes();
    let element = element.strip_prefix(b"!!").unwrap_or(element);
    let is_inner_pair = |at: &usize| element[*at..].starts_with(b"//") && element[*at - 1] != b'/';
    let wildcard = (1..element.len()).find(is_inner_pair);
    (
        Path::new(OsStr::from_bytes(
            &element[..wildcard.unwrap_or(element.len())],
        )),
        wildcard.is_some(),
    )
}

/// Whether a name says where it is, so that no search path applies.
pub fn is_explicit(name: &OsStr) -> bool {
    ["/", "./", "../"]
        .iter()
        .any(|start| name.as_bytes().starts_with(start.as_bytes()))
}

pub fn is_broken_link(path: &Path) -> bool {
    path.is_symlink() && !path.exists()
}

impl Survey {
    pub fn take(replay: &Replay) -> kpse::Result<Self> {
        let mut survey = Self {
            trees: replay.kpse.expand_path("$TEXMF")?,
            ..Self::default()
        };
        let wanted: Vec<OsString> = replay
            .names
            .iter()
            .filter_map(|name| Path::new(name).file_name())
            .map(OsString::from)
            .collect();
        let folder_depth = replay
            .names
            .iter()
            .map(|name| Path::new(name).components().count())
            .max()
            .unwrap_or(1);
        let mut places: Vec<(&Path, usize)> = Vec::new();
        let trees = survey.trees.clone();
        match replay.names.first().filter(|name| is_explicit(name)) {
            Some(name) => places.extend(Path::new(name).parent().map(|folder| (folder, 1))),
            None => {
                places.extend(trees.iter().map(|tree| (tree.as_path(), usize::MAX)));
                let starts = replay.path()?.elements().map(start_of);
                places.extend(starts.map(|(start, goes_on)| {
                    (start, if goes_on { usize::MAX } else { folder_depth })
                }));
            }
        }
        for (index, &(place, depth)) in places.iter().enumerate() {
            survey.broken_links.extend(
                place
                    .ancestors()
                    .find(|path| is_broken_link(path))
                    .map(PathBuf::from),
            );
            let has_covered =
                |&(other, depth): &(&Path, usize)| depth == usize::MAX && place.starts_with(other);
            if !places[..index].iter().any(has_covered) {
                survey.walk(place, depth, &wanted);
            }
        }
        survey.near.sort();
        Ok(survey)
    }

    fn walk(&mut self, place: &Path, depth: usize, wanted: &[OsString]) {
        // Each folder is entered once, however many links lead to it.
        let mut seen = std::collections::HashSet::new();
        let entries = WalkDir::new(place)
            .max_depth(depth)
            .follow_links(true)
            .sort_by_file_name()
            .into_iter();
        let entries = entries.filter_entry(|entry| {
            !(entry.path_is_symlink() && entry.file_type().is_dir())
                || seen.insert(entry.path().canonicalize().ok())
        });
        for entry in entries {
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {}
                Ok(entry) => self.compare(entry.path(), wanted),
                Err(error) => match (error.path(), error.io_error().map(std::io::Error::kind)) {
                    (Some(folder), Some(ErrorKind::PermissionDenied)) => {
                        self.closed_folders.push(folder.into())
                    }
                    (Some(link), _) if is_broken_link(link) => self.broken_links.push(link.into()),
                    _ => {}
                },
            }
        }
    }

    fn compare(&mut self, file: &Path, wanted: &[OsString]) {
        let name = file.file_name().unwrap_or_default();
        if wanted.iter().any(|wanted| wanted == name) {
            self.same.push(file.into());
        } else if wanted
            .iter()
            .any(|wanted| wanted.eq_ignore_ascii_case(name))
        {
            self.other_case.push(file.into());
        } else if let Some(edits) = wanted
            .iter()
            .filter_map(|wanted| few_edits(wanted, name))
            .min()
        {
            self.near.push((edits, file.into()));
        }
    }
}

/// The number of slips between two names, if it is small for their length.
fn few_edits(wanted: &OsStr, name: &OsStr) -> Option<usize> {
    const LONG_STEM: usize = 6;
    let is_long = Path::new(wanted).file_stem()?.len() >= LONG_STEM;
    let allowed = if is_long { 2 } else { 1 };
    if wanted.len().abs_diff(name.len()) > allowed {
        return None;
    }
    let edits = strsim::osa_distance(&wanted.to_string_lossy(), &name.to_string_lossy());
    (edits <= allowed).then_some(edits)
}
