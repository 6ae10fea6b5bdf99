//! Files that are in the path, or were, and yet are not found.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use kpse::{Format, Result};
use os::{OsBytes, joined_path};

use super::disk_scan::DiskScan;
use super::misplaced;
use super::replay::Replay;
use crate::diagnostic::{Code, Diagnostic, Step};
use crate::explain::remedies::{reinstall, unreadable};
use crate::world::disk::start_of;
use crate::world::trees::{self, listed_tree};

/// What became of the files with the right name, and which of them are outside the path.
pub fn sort_out<'s>(
    replay: &Replay,
    scan: &'s DiskScan,
) -> Result<(Vec<Diagnostic>, Vec<&'s Path>)> {
    let mut causes = Vec::from_iter(replay.stale.iter().map(|file| of_stale(replay, file)));
    let mut outside = Vec::new();
    for file in scan.same.iter().filter(|file| !replay.stale.contains(file)) {
        let folder = replay.folder_of(file);
        match folder
            .zip(folder.and_then(|folder| replay.path().ok()?.element_of(folder.join("file"))))
        {
            _ if replay.question.is_explicit() && !replay.world.disk.may_read(file) => {
                causes.push(unreadable(file, &replay.world))
            }
            Some((folder, element)) => causes.push(in_path(replay, scan, file, folder, element)?),
            None => outside.push(file.as_path()),
        }
    }
    let names = || replay.names.iter().map(|name| Path::new(name).file_name());
    let is_wanted = |link: &&PathBuf| names().any(|name| name == link.file_name());
    let links = scan.broken_links.iter().filter(is_wanted);
    causes.extend(links.map(|link| broken_link(replay, link)));
    Ok((causes, outside))
}

/// What might be hiding a file of which there is no sign.
pub fn obstacles(replay: &Replay, scan: &DiskScan) -> Result<Vec<Diagnostic>> {
    let path = replay.path()?;
    let is_in_reach = |place: &&PathBuf| {
        replay.question.is_explicit()
            || path.element_of(place.join("file")).is_some()
            || path.elements().any(|it| start_of(it).0.starts_with(place))
    };
    // A link with a suffix was to a file, and that file had another name.
    let links = scan.broken_links.iter().filter(is_in_reach);
    let links = links.filter(|link| link.extension().is_none());
    let closed = scan.closed_folders.iter().filter(is_in_reach);
    Ok(links
        .map(|link| broken_link(replay, link))
        .chain(closed.map(|folder| unreadable(folder, &replay.world)))
        .collect())
}

fn of_stale(replay: &Replay, file: &Path) -> Diagnostic {
    let disk = &replay.world.disk;
    if let Some(link) = file.ancestors().find(|path| disk.is_broken_link(path)) {
        return broken_link(replay, link);
    }
    if replay.world.disk.is_file(file) || replay.world.disk.at(file).try_exists().is_err() {
        return unreadable(file, &replay.world);
    }
    let advice = Code::Gone.about(file, "is in ls-R, but no longer on disk");
    if let Some(step) = reinstall(file, &replay.world) {
        return advice.then(step);
    }
    let advice = advice.remedy("restore the file, or else take it out of ls-R");
    let tree = listed_tree(file, &replay.kpse).or(file.parent());
    advice.then(Step::Refresh(tree.unwrap_or(file).into()))
}

fn in_path(
    replay: &Replay,
    scan: &DiskScan,
    file: &Path,
    folder: &Path,
    element: &OsStr,
) -> Result<Diagnostic> {
    let (start, _) = start_of(element);
    let is_listed_only = element.as_bytes().starts_with(b"!!");
    let listings = replay.kpse.database_files()?;
    let has_listing = |tree: &Path| listings.iter().any(|file| file.parent() == Some(tree));
    let tree = listed_tree(start, &replay.kpse).filter(|tree| is_listed_only || has_listing(tree));
    let mut inner_folders = folder.ancestors().take_while(|&folder| folder != start);
    Ok(
        if let Some(hidden) = inner_folders.find(|folder| name_of(folder).starts_with(b".")) {
            in_hidden_folder(replay, file, hidden, tree)
        } else if !replay.world.disk.may_read(file) {
            unreadable(file, &replay.world)
        } else if let Some(tree) = tree {
            Code::NotInLsR
                .about(file, "is on disk, but not in its tree's ls-R")
                .then(Step::Refresh(tree.into()))
        } else if is_listed_only {
            without_listing(replay, scan, file, start)?
        } else {
            let advice = Code::SkippedLink.about(file,
                "is behind a symlink, which // does not follow in a directory without real subdirectories",
            );
            let change = ("texmf_nlink_for_leaf".into(), Some("0".into()));
            match replay.answer_after(&[change]) {
                Some(_) => advice
                    .remedy("set texmf_nlink_for_leaf=0")
                    .then(Step::set("texmf_nlink_for_leaf", "0")),
                None => misplaced::add_to_path(
                    replay,
                    file,
                    Code::OutsidePath.about(file, "is outside the search path"),
                ),
            }
        },
    )
}

fn in_hidden_folder(
    replay: &Replay,
    file: &Path,
    hidden: &Path,
    tree: Option<&Path>,
) -> Diagnostic {
    let name = name_of(hidden);
    let predicate = format!(
        "is inside {}, and hidden directories are not searched",
        OsStr::from_bytes(name).display()
    );
    let advice = Code::HiddenFolder.about(file, predicate);
    if trees::is_managed(file, &replay.kpse) {
        return misplaced::add_to_path(replay, file, advice);
    }
    // No command renames it: the directory may be one that another program needs, such as `.git`.
    let (order, hidden) = (tree.map_or("", |_| ", before the rest"), hidden.display());
    let words = format!("rename {hidden} without the dot, or move the file{order}");
    let refresh = tree.map(|tree| Step::Refresh(tree.into()));
    advice.remedy(words).then_all(refresh)
}

fn without_listing(
    replay: &Replay,
    scan: &DiskScan,
    file: &Path,
    start: &Path,
) -> Result<Diagnostic> {
    let tree = scan.trees.iter().find(|tree| start.starts_with(tree));
    let tree = tree.map_or(start, PathBuf::as_path);
    let listed = replay.kpse.search_path(Format::Database)?.as_os_str();
    let value = joined_path([tree.as_os_str(), listed]);
    let advice = Code::NoLsR.about(file,
        "is under a path element with !!, which is searched only through ls-R, but its tree is not in TEXMFDBS",
    )
    .remedy("add the tree to TEXMFDBS")
    .then(Step::set("TEXMFDBS", &value));
    Ok(
        match replay.answer_after(&[("TEXMFDBS".into(), Some(value))]) {
            Some(_) => advice,
            None => advice.then(Step::Refresh(tree.into())),
        },
    )
}

fn broken_link(replay: &Replay, link: &Path) -> Diagnostic {
    let target = replay.world.disk.at(link).read_link().unwrap_or_default();
    let predicate = format!("is a symlink to {}, which does not exist", target.display());
    Code::BrokenLink
        .about(link, predicate)
        .remedy("repair the symlink")
}

fn name_of(folder: &Path) -> &[u8] {
    folder.file_name().unwrap_or_default().as_bytes()
}
