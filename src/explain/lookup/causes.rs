//! Works out why a lookup found nothing.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::{Format, Options, Origin, Result, SearchPath};

use super::replay::{Replay, push_new};
use super::survey::{Survey, is_broken_link, is_explicit, start_of};
use crate::os::OsBytes;

/// More suggestions than this are noise.
const NEAR_SPELLINGS: usize = 3;

#[derive(Debug, PartialEq, Eq)]
pub enum Cause {
    /// With the path that was searched for one.
    NoConfig(OsString),
    /// `tree` is the folder that has the ls-R, or should have one.
    NotListed {
        file: PathBuf,
        tree: PathBuf,
    },
    /// Under `!!`, but in no tree of `TEXMFDBS`.
    NoDatabase(PathBuf),
    Gone {
        file: PathBuf,
        tree: PathBuf,
    },
    OutsidePath {
        file: PathBuf,
        belongs_in: Option<PathBuf>,
    },
    OtherCase(PathBuf),
    HiddenByVariable {
        file: PathBuf,
        variable: OsString,
    },
    HiddenFolder {
        file: PathBuf,
        folder: PathBuf,
    },
    /// In the path, behind a link that `texmf_nlink_for_leaf` makes the search pass by.
    SkippedLink(PathBuf),
    BrokenLink(PathBuf),
    Unreadable(PathBuf),
    NearSpelling(PathBuf),
    Absent,
}

pub fn of_miss(replay: &Replay) -> Result<Vec<Cause>> {
    let survey = Survey::take(replay)?;
    let case = Case {
        replay,
        path: replay.path()?,
        listed_trees: replay
            .kpse
            .search_path(Format::Database)?
            .elements()
            .map(|element| start_of(element).0)
            .collect(),
        survey: &survey,
    };
    let mut causes = Vec::new();
    if replay.kpse.config_files()?.is_empty() {
        causes.push(Cause::NoConfig(
            replay.kpse.search_path(Format::Cnf)?.as_os_str().into(),
        ));
    }
    match case.hidden_by_variable()? {
        Some(cause) => causes.push(cause),
        None => case
            .certain_causes()
            .for_each(|cause| push_new(&mut causes, cause)),
    }
    if causes.is_empty() {
        case.possible_causes()
            .for_each(|cause| push_new(&mut causes, cause));
    }
    if causes.is_empty() {
        causes.push(Cause::Absent);
    }
    Ok(causes)
}

struct Case<'a> {
    replay: &'a Replay,
    path: &'a SearchPath,
    /// The folders in which ls-R files are looked for.
    listed_trees: Vec<&'a Path>,
    survey: &'a Survey,
}

impl Case<'_> {
    /// Tries the settings that the environment has replaced.
    fn hidden_by_variable(&self) -> Result<Option<Cause>> {
        let kpse = &self.replay.kpse;
        for pair in self.path.settings().windows(2) {
            let (Origin::Environment(variable) | Origin::ProgramOverride(variable)) =
                &pair[0].origin
            else {
                continue;
            };
            let hidden_path = kpse.expand_braces(&pair[1].text)?;
            for name in &self.replay.names {
                if let Some(file) = kpse
                    .find_in_path(name, &hidden_path, Options::default())?
                    .pop()
                {
                    return Ok(Some(Cause::HiddenByVariable {
                        file,
                        variable: variable.clone(),
                    }));
                }
            }
        }
        Ok(None)
    }

    /// What became of the files that have, or had, the right name.
    fn certain_causes(&self) -> impl Iterator<Item = Cause> {
        let is_wanted = |link: &&PathBuf| {
            self.replay
                .names
                .iter()
                .any(|name| Path::new(name).file_name() == link.file_name())
        };
        let links = self
            .survey
            .broken_links
            .iter()
            .filter(is_wanted)
            .cloned()
            .map(Cause::BrokenLink);
        let stale = self.replay.stale.iter().map(|file| self.of_stale(file));
        let unseen = self
            .survey
            .same
            .iter()
            .filter(|file| !self.replay.stale.contains(file))
            .filter_map(|file| self.of_unseen(file));
        stale
            .chain(unseen)
            .chain(links)
            .chain(self.survey.other_case.iter().cloned().map(Cause::OtherCase))
    }

    /// What might be hiding a file of which there is no sign.
    fn possible_causes(&self) -> impl Iterator<Item = Cause> {
        let is_in_reach = |place: &&PathBuf| {
            self.is_explicit()
                || self.path.element_of(place.join("file")).is_some()
                || self
                    .path
                    .elements()
                    .any(|element| start_of(element).0.starts_with(place))
        };
        // A link with a suffix was to a file, and that file had another name.
        let links = self
            .survey
            .broken_links
            .iter()
            .filter(|link| link.extension().is_none())
            .filter(is_in_reach);
        let closed = self.survey.closed_folders.iter().filter(is_in_reach);
        let near = self
            .survey
            .near
            .iter()
            .map(|(_, file)| file)
            .filter(|file| self.is_explicit() || self.path.element_of(file).is_some());
        (near.take(NEAR_SPELLINGS).cloned().map(Cause::NearSpelling))
            .chain(links.cloned().map(Cause::BrokenLink))
            .chain(closed.cloned().map(Cause::Unreadable))
    }

    fn is_explicit(&self) -> bool {
        self.replay
            .names
            .first()
            .is_some_and(|name| is_explicit(name))
    }

    fn of_stale(&self, file: &Path) -> Cause {
        if let Some(link) = file.ancestors().find(|path| is_broken_link(path)) {
            return Cause::BrokenLink(link.into());
        }
        if file.is_file() || file.try_exists().is_err() {
            return Cause::Unreadable(file.into());
        }
        let tree = self.listed_tree(file).or(file.parent()).unwrap_or(file);
        Cause::Gone {
            file: file.into(),
            tree: tree.into(),
        }
    }

    /// `None` for a file that only shares the last component of a name with folders.
    fn of_unseen(&self, file: &Path) -> Option<Cause> {
        let is_readable = !file.is_file() || std::fs::File::open(file).is_ok();
        if self.is_explicit() {
            return (!is_readable).then(|| Cause::Unreadable(file.into()));
        }
        let name = self.replay.names.iter().find(|name| file.ends_with(name))?;
        let folder = file.ancestors().nth(Path::new(name).components().count())?;
        let Some(element) = self.path.element_of(folder.join("file")) else {
            return Some(Cause::OutsidePath {
                file: file.into(),
                belongs_in: self.right_place(file),
            });
        };
        let (start, _) = start_of(element);
        let mut inner_folders = folder.ancestors().take_while(|&folder| folder != start);
        let file = file.to_owned();
        Some(
            if let Some(hidden) = inner_folders.find(|folder| is_hidden(folder)) {
                Cause::HiddenFolder {
                    file,
                    folder: hidden.into(),
                }
            } else if !is_readable {
                Cause::Unreadable(file)
            } else if let Some(tree) = self
                .listed_tree(start)
                .filter(|tree| is_listed_only(element) || self.has_database(tree))
            {
                Cause::NotListed {
                    file,
                    tree: tree.into(),
                }
            } else if is_listed_only(element) {
                Cause::NoDatabase(file)
            } else {
                Cause::SkippedLink(file)
            },
        )
    }

    fn listed_tree(&self, path: &Path) -> Option<&Path> {
        self.listed_trees
            .iter()
            .copied()
            .filter(|tree| path.starts_with(tree))
            .max_by_key(|tree| tree.as_os_str().len())
    }

    fn has_database(&self, tree: &Path) -> bool {
        self.replay
            .kpse
            .database_files()
            .is_ok_and(|files| files.iter().any(|file| file.parent() == Some(tree)))
    }

    /// The most general folder of the path that is in the file's own tree.
    fn right_place(&self, file: &Path) -> Option<PathBuf> {
        let tree = self
            .survey
            .trees
            .iter()
            .find(|tree| file.starts_with(tree))?;
        let starts = self.path.elements().map(|element| start_of(element).0);
        starts
            .filter(|start| start.starts_with(tree))
            .min_by_key(|start| start.components().count())
            .map(PathBuf::from)
    }
}

fn is_hidden(folder: &Path) -> bool {
    folder
        .file_name()
        .is_some_and(|name| name.as_bytes().starts_with(b"."))
}

fn is_listed_only(element: &OsStr) -> bool {
    element.as_bytes().starts_with(b"!!")
}
