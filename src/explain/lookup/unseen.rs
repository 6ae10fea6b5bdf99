//! Files that are in the path, or were, and yet are not found.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use kpse::{Format, Result};

use super::disk_scan::{DiskScan, is_broken_link};
use super::misplaced;
use super::replay::Replay;
use crate::explain::advice::Advice;
use crate::explain::{mktexlsr, permissions::unreadable};
use crate::os::OsBytes;
use crate::os::files::{Right, may};
use crate::os::joined_path;
use crate::os::shell::Chore;
use crate::os::shell::assignment;
use crate::texmf::disk::start_of;
use crate::texmf::trees::{self, listed_tree};

/// What became of the files with the right name, and which of them are outside the path.
pub fn sort_out<'s>(replay: &Replay, scan: &'s DiskScan) -> Result<(Vec<Advice>, Vec<&'s Path>)> {
    let mut causes: Vec<_> = replay
        .stale
        .iter()
        .map(|file| of_stale(replay, file))
        .collect();
    let mut outside = Vec::new();
    for file in scan.same.iter().filter(|file| !replay.stale.contains(file)) {
        let folder = replay.folder_of(file);
        match folder
            .zip(folder.and_then(|folder| replay.path().ok()?.element_of(folder.join("file"))))
        {
            _ if replay.question.is_explicit() && !may(Right::Read, file) => {
                causes.push(unreadable(file))
            }
            Some((folder, element)) => causes.push(in_path(replay, scan, file, folder, element)?),
            None => outside.push(file.as_path()),
        }
    }
    let is_wanted = |link: &&PathBuf| {
        replay
            .names
            .iter()
            .any(|name| Path::new(name).file_name() == link.file_name())
    };
    causes.extend(
        scan.broken_links
            .iter()
            .filter(is_wanted)
            .map(|link| broken_link(link)),
    );
    Ok((causes, outside))
}

/// What might be hiding a file of which there is no sign.
pub fn obstacles(replay: &Replay, scan: &DiskScan) -> Result<Vec<Advice>> {
    let path = replay.path()?;
    let is_in_reach = |place: &&PathBuf| {
        replay.question.is_explicit()
            || path.element_of(place.join("file")).is_some()
            || path
                .elements()
                .any(|element| start_of(element).0.starts_with(place))
    };
    // A link with a suffix was to a file, and that file had another name.
    let links = scan
        .broken_links
        .iter()
        .filter(|link| link.extension().is_none())
        .filter(is_in_reach);
    let closed = scan.closed_folders.iter().filter(is_in_reach);
    Ok(links
        .map(|link| broken_link(link))
        .chain(closed.map(|folder| unreadable(folder)))
        .collect())
}

fn of_stale(replay: &Replay, file: &Path) -> Advice {
    if let Some(link) = file.ancestors().find(|path| is_broken_link(path)) {
        return broken_link(link);
    }
    if file.is_file() || file.try_exists().is_err() {
        return unreadable(file);
    }
    let advice = Advice::about("gone", file, "is in ls-R, but no longer on disk")
        .remedy("restore the file, or else take it out of ls-R");
    mktexlsr::refresh(
        advice,
        listed_tree(file, &replay.kpse)
            .or(file.parent())
            .unwrap_or(file),
    )
}

fn in_path(
    replay: &Replay,
    scan: &DiskScan,
    file: &Path,
    folder: &Path,
    element: &OsStr,
) -> Result<Advice> {
    let (start, _) = start_of(element);
    let is_listed_only = element.as_bytes().starts_with(b"!!");
    let listings = replay.kpse.database_files()?;
    let has_listing = |tree: &Path| listings.iter().any(|file| file.parent() == Some(tree));
    let tree = listed_tree(start, &replay.kpse).filter(|tree| is_listed_only || has_listing(tree));
    let mut inner_folders = folder.ancestors().take_while(|&folder| folder != start);
    Ok(
        if let Some(hidden) = inner_folders.find(|folder| name_of(folder).starts_with(b".")) {
            in_hidden_folder(replay, file, hidden, tree)
        } else if !may(Right::Read, file) {
            unreadable(file)
        } else if let Some(tree) = tree {
            mktexlsr::refresh(
                Advice::about(
                    "not-in-ls-r",
                    file,
                    "is on disk, but not in its tree's ls-R",
                ),
                tree,
            )
        } else if is_listed_only {
            without_listing(replay, scan, file, start)?
        } else {
            let advice = Advice::about(
                "skipped-link",
                file,
                "is behind a symlink, which // does not follow in a directory without real subdirectories",
            );
            let change = ("texmf_nlink_for_leaf".into(), Some("0".into()));
            match replay.question.answer_after(&[change]) {
                Some(_) => advice
                    .remedy("set texmf_nlink_for_leaf=0")
                    .run(Chore::Set("texmf_nlink_for_leaf", Some("0".as_ref())).command()),
                None => misplaced::add_to_path(
                    replay,
                    file,
                    Advice::about("outside-path", file, "is outside the search path"),
                ),
            }
        },
    )
}

fn in_hidden_folder(replay: &Replay, file: &Path, hidden: &Path, tree: Option<&Path>) -> Advice {
    let name = name_of(hidden);
    let predicate = format!(
        "is inside {}, and hidden directories are not searched",
        OsStr::from_bytes(name).display()
    );
    let advice = Advice::about("hidden-folder", file, predicate);
    if trees::is_managed(file, &replay.kpse) {
        return misplaced::add_to_path(replay, file, advice);
    }
    let advice = advice.remedy(format_args!(
        "rename {} without the dot, or move the file",
        hidden.display()
    ));
    // No command: the directory may be one that another program needs, such as `.git`.
    match tree {
        Some(tree) => mktexlsr::refresh(
            Advice {
                remedy: advice.remedy + ", before the rest",
                ..advice
            },
            tree,
        ),
        None => advice,
    }
}

fn without_listing(replay: &Replay, scan: &DiskScan, file: &Path, start: &Path) -> Result<Advice> {
    let tree = scan
        .trees
        .iter()
        .find(|tree| start.starts_with(tree))
        .map_or(start, PathBuf::as_path);
    let listed = replay.kpse.search_path(Format::Database)?.as_os_str();
    let value = joined_path([tree.as_os_str(), listed]);
    let advice = Advice::about(
        "no-ls-r",
        file,
        "is under a path element with !!, which is searched only through ls-R, but its tree is not in TEXMFDBS",
    )
    .remedy("add the tree to TEXMFDBS")
    .run(assignment("TEXMFDBS".as_ref(), Some(&value)));
    Ok(
        match replay
            .question
            .answer_after(&[("TEXMFDBS".into(), Some(value))])
        {
            Some(_) => advice,
            None => mktexlsr::refresh(advice, tree),
        },
    )
}

fn broken_link(link: &Path) -> Advice {
    let target = link.read_link().unwrap_or_default();
    Advice::about(
        "broken-link",
        link,
        format_args!("is a symlink to {}, which does not exist", target.display()),
    )
    .remedy("repair the symlink")
}

fn name_of(folder: &Path) -> &[u8] {
    folder.file_name().unwrap_or_default().as_bytes()
}
