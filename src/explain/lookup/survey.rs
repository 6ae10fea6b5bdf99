//! Goes through the trees and ls-R files, past all the rules of searching, for what a lookup missed.

use std::collections::HashSet;
use std::ffi::{OsStr, OsString};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use kpse::{Format, Origin};
use walkdir::WalkDir;

use super::replay::Replay;
use crate::explain::advice::push_new;
use crate::os::OsBytes;
use crate::texmf::disk::{self, start_of};

/// A tree whose ls-R is larger than this takes too long to walk for a quick answer.
const LARGE_LISTING: u64 = 256 << 10;
/// How far to look below a folder that may only lack its `//`. It could be the whole disk.
const BELOW_A_FOLDER: Reach = Reach {
    depth: 5,
    entries: 50_000,
};
const WHOLE_TREE: Reach = Reach {
    depth: usize::MAX,
    entries: usize::MAX,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Asker {
    Person,
    /// For large trees, ls-R is believed.
    Driver {
        is_typed: bool,
    },
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Reach {
    depth: usize,
    entries: usize,
}

/// What is on the disk.
#[derive(Default)]
pub struct Survey {
    wanted: Vec<OsString>,
    may_be_misspelt: bool,
    /// The name asked for, or a bitmap font's, with a dot.
    stem: Vec<u8>,
    /// The folders of `TEXMF`.
    pub trees: Vec<PathBuf>,
    /// Files with a name that was looked for.
    pub same: Vec<PathBuf>,
    /// Files with that name and another suffix.
    pub kin: Vec<PathBuf>,
    /// Files with such a name in another case.
    pub other_case: Vec<PathBuf>,
    /// Files whose name is this few edits away.
    pub near: Vec<(usize, PathBuf)>,
    pub broken_links: Vec<PathBuf>,
    pub closed_folders: Vec<PathBuf>,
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
    pub fn take(replay: &Replay, asker: Asker) -> kpse::Result<Self> {
        let question = &replay.question;
        let stem = if replay.format.is_bitmap_font() {
            question.font_and_dpi().0
        } else {
            &question.name
        };
        let names = replay.names.iter().chain([&question.name]);
        let mut survey = Self {
            wanted: names
                .filter_map(|name| Some(Path::new(name).file_name()?.into()))
                .collect(),
            stem: [
                Path::new(stem).file_name().unwrap_or_default().as_bytes(),
                b".",
            ]
            .concat(),
            may_be_misspelt: asker != Asker::Driver { is_typed: false },
            trees: replay.kpse.expand_path("$TEXMF")?,
            ..Self::default()
        };
        if let Some(name) = replay.names.first().filter(|name| is_explicit(name)) {
            let folder = Path::new(name).parent().unwrap_or(Path::new(name));
            survey.walk(
                folder,
                Reach {
                    depth: 1,
                    ..WHOLE_TREE
                },
            );
        } else {
            survey.search_everywhere(replay, asker)?;
        }
        survey.near.sort();
        survey.near.dedup();
        Ok(survey)
    }

    fn search_everywhere(&mut self, replay: &Replay, asker: Asker) -> kpse::Result<()> {
        let listings = replay.kpse.database_files()?;
        let is_believed = |listing: &&Path| {
            asker != Asker::Person
                && listing
                    .metadata()
                    .is_ok_and(|found| found.len() > LARGE_LISTING)
        };
        let (believed, walked): (Vec<_>, Vec<_>) = listings.into_iter().partition(is_believed);
        believed
            .iter()
            .for_each(|listing| self.read_listing(listing));
        let mut done: Vec<_> = believed
            .iter()
            .filter_map(|listing| Some((listing.parent()?, WHOLE_TREE)))
            .collect();
        let trees = self.trees.clone();
        let whole = trees
            .iter()
            .map(PathBuf::as_path)
            .chain(walked.iter().filter_map(|listing| listing.parent()));
        for (place, reach) in whole
            .map(|tree| (tree, WHOLE_TREE))
            .chain(places(replay, asker)?)
        {
            let covers = |&(other, its): &(&Path, Reach)| {
                its == WHOLE_TREE && place.starts_with(other) || place == other && its >= reach
            };
            if done.iter().any(covers) {
                self.note_broken_link(place);
            } else {
                self.walk(place, reach);
                done.push((place, reach));
            }
        }
        Ok(())
    }

    fn read_listing(&mut self, listing: &Path) {
        let (text, tree) = (
            disk::read(listing).unwrap_or_default(),
            listing.parent().unwrap_or(listing),
        );
        let mut folder = OsStr::new("");
        for line in text.split(|&byte| byte == b'\n') {
            match line.strip_suffix(b":") {
                Some(heading) => {
                    folder = OsStr::from_bytes(heading.strip_prefix(b"./").unwrap_or(heading))
                }
                None => self.compare(OsStr::from_bytes(line), |name| {
                    Some(tree.join(folder).join(name)).filter(|file| file.is_file())
                }),
            }
        }
    }

    fn note_broken_link(&mut self, place: &Path) {
        if let Some(link) = place.ancestors().find(|path| is_broken_link(path)) {
            push_new(&mut self.broken_links, link.into());
        }
    }

    fn walk(&mut self, place: &Path, reach: Reach) {
        self.note_broken_link(place);
        // Each folder is entered once, however many links lead to it.
        let mut seen = HashSet::new();
        let entries = WalkDir::new(place)
            .max_depth(reach.depth)
            .follow_links(true)
            .sort_by_file_name()
            .into_iter();
        let entries = entries.filter_entry(|entry| {
            !(entry.path_is_symlink() && entry.file_type().is_dir())
                || seen.insert(entry.path().canonicalize().ok())
        });
        for entry in entries.take(reach.entries) {
            match entry {
                Ok(entry) if entry.file_type().is_dir() => {}
                Ok(entry) => self.compare(entry.file_name(), |_| Some(entry.path().into())),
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

    fn compare(&mut self, name: &OsStr, file: impl Fn(&OsStr) -> Option<PathBuf>) {
        let list = if self.wanted.iter().any(|wanted| wanted == name) {
            &mut self.same
        } else if name.as_bytes().starts_with(&self.stem) {
            &mut self.kin
        } else if self
            .wanted
            .iter()
            .any(|wanted| wanted.eq_ignore_ascii_case(name))
        {
            &mut self.other_case
        } else if !self.may_be_misspelt {
            return;
        } else {
            let edits = self
                .wanted
                .iter()
                .filter_map(|wanted| few_edits(wanted, name))
                .min();
            return self
                .near
                .extend(edits.and_then(|edits| Some((edits, file(name)?))));
        };
        file(name).into_iter().for_each(|file| push_new(list, file));
    }
}

/// The folders of the lookup's own path, and for a person those of every other format's.
fn places(replay: &Replay, asker: Asker) -> kpse::Result<Vec<(&Path, Reach)>> {
    let path = replay.path()?;
    let depth = replay
        .names
        .iter()
        .map(|name| Path::new(name).components().count())
        .max()
        .unwrap_or(1);
    let is_chosen = matches!(
        path.settings()[0].origin,
        Origin::Environment(_) | Origin::ProgramOverride(_)
    );
    let place = |element, may_lack_slashes: bool| match start_of(element) {
        (start, true) => (start, WHOLE_TREE),
        (start, false)
            if may_lack_slashes && (start != Path::new(".") || asker == Asker::Person) =>
        {
            (start, BELOW_A_FOLDER)
        }
        (start, false) => (
            start,
            Reach {
                depth,
                ..BELOW_A_FOLDER
            },
        ),
    };
    let formats = Format::ALL.iter().filter(|_| asker == Asker::Person);
    let others = formats
        .filter_map(|&format| replay.kpse.search_path(format).ok())
        .flat_map(|path| path.elements());
    let own = path.elements().map(|element| place(element, is_chosen));
    Ok(own
        .chain(others.map(|element| place(element, false)))
        .collect())
}

/// The number of slips between two names, if it is small for their length.
fn few_edits(wanted: &OsStr, name: &OsStr) -> Option<usize> {
    const LONG_STEM: usize = 6;
    const MOST: usize = 2;
    let foreign = || {
        name.as_bytes()
            .iter()
            .filter(|byte| !wanted.as_bytes().contains(byte))
            .count()
    };
    if wanted.len().abs_diff(name.len()) > MOST || foreign() > MOST {
        return None;
    }
    let is_long = Path::new(wanted).file_stem()?.len() >= LONG_STEM;
    let edits = strsim::osa_distance(&wanted.to_string_lossy(), &name.to_string_lossy());
    (edits <= if is_long { MOST } else { 1 }).then_some(edits)
}
