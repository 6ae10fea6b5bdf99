//! Files with the right name that lie outside the path.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::{Format, Origin, Result};
use os::{OsBytes, OwnedOsBytes, SYNTAX, joined_path};

use super::disk_scan::{Asker, DiskScan};
use super::other_questions;
use super::replay::Replay;
use crate::diagnostic::{Code, Diagnostic, Step};
use crate::explain::remedies::{refresh_around, unreadable};
use crate::world::disk::start_of;
use crate::world::trees;

/// `is_explained` says that a setting is known to hide the file, so that it need not be moved.
pub fn explain(
    replay: &Replay,
    scan: &DiskScan,
    file: &Path,
    asker: Asker,
    is_explained: bool,
) -> Result<Option<Diagnostic>> {
    let may_ask = asker == Asker::Person;
    if !may_ask && !replay.world.disk.may_read(file) {
        return Ok(Some(unreadable(file, &replay.world)));
    }
    let same_format = may_ask
        .then(|| other_questions::in_same_format(replay, file))
        .flatten();
    if same_format.is_some() || is_explained {
        return Ok(same_format);
    }
    let folder = file.parent().unwrap_or(file).display();
    let format = replay.format.name();
    let predicate = format!("exists, but {folder} is not in the path for {format}");
    let outside = Code::OutsidePath.about(file, predicate);
    // A driver cannot ask in another way, so it gets a copy of a file that is not to be moved.
    let is_managed = trees::is_managed(file, &replay.kpse);
    let moved = || {
        let is_movable = !may_ask || Format::guess(file) == Some(replay.format) && !is_managed;
        is_movable.then(|| put_into_path(replay, scan, file, is_managed, outside.clone()))?
    };
    let asked_otherwise = || may_ask.then(|| other_questions::in_any_format(replay, file))?;
    let found = lacking_slashes(replay, file)?
        .or_else(moved)
        .or_else(asked_otherwise);
    Ok(Some(
        found.unwrap_or_else(|| add_to_path(replay, file, outside)),
    ))
}

/// Puts the file's directory before the path or, if that does not help, asks for it by its place.
pub fn add_to_path(replay: &Replay, file: &Path, advice: Diagnostic) -> Diagnostic {
    let extended = || {
        let (folder, path) = (replay.folder_of(file)?, replay.path().ok()?);
        let setting = &path.settings()[0];
        let (variable, rest) = match &setting.origin {
            Origin::Environment(variable) | Origin::ProgramOverride(variable) => {
                (variable, &*setting.text)
            }
            _ => (path.variables().first()?, OsStr::new("")),
        };
        let value = joined_path([folder.as_os_str(), rest]);
        replay.answer_after(&[(variable.clone(), Some(value.clone()))])?;
        let words = format!("add {} to {}", folder.display(), variable.display());
        let advice = advice.clone().remedy(words);
        Some(advice.then(Step::set(variable, value)))
    };
    extended().unwrap_or_else(|| {
        let mut by_place = replay.question.clone().in_format(Format::Tex);
        by_place.name = Path::new(".").join(file).into();
        let advice = advice.remedy("ask for it by its path");
        advice.then(Step::Ask(by_place))
    })
}

/// Tries each directory of a variable in the environment with `//` after it.
fn lacking_slashes(replay: &Replay, file: &Path) -> Result<Option<Diagnostic>> {
    let setting = &replay.path()?.settings()[0];
    let (Origin::Environment(variable) | Origin::ProgramOverride(variable)) = &setting.origin
    else {
        return Ok(None);
    };
    let is_separator = |&byte: &u8| byte == SYNTAX.path_separator();
    let elements = Vec::from_iter(setting.text.as_bytes().split(is_separator));
    Ok(elements.iter().enumerate().find_map(|(index, &element)| {
        let expanded = replay.kpse.expand_braces(OsStr::from_bytes(element)).ok()?;
        // `//` after the root would walk the whole disk.
        Some(Path::new(&expanded))
            .filter(|folder| folder.parent().is_some() && file.starts_with(folder))?;
        let deep = [element.strip_suffix(b"/").unwrap_or(element), b"//"].concat();
        let mut elements = elements.clone();
        elements[index] = &deep;
        let value = OsString::from_vec(elements.join(&SYNTAX.path_separator()));
        let found = replay.answer_after(&[(variable.clone(), Some(value.clone()))])?;
        let (element, name) = (OsStr::from_bytes(element).display(), variable.display());
        let predicate = format!("is in a subdirectory of {element}, which {name} does not include");
        let advice = Code::InSubfolder.about(&found, predicate);
        let advice = advice.remedy(format!("end {element} with //"));
        Some(advice.then(Step::set(variable, value)))
    }))
}

/// Moves it to the most general directory of the path that is in its own tree or, if it is the
/// distribution's, copies it to that of the local tree.
fn put_into_path(
    replay: &Replay,
    scan: &DiskScan,
    file: &Path,
    is_managed: bool,
    advice: Diagnostic,
) -> Option<Diagnostic> {
    let own = scan.trees.iter().find(|tree| file.starts_with(tree))?;
    let local = trees::named("TEXMFLOCAL", &replay.kpse).filter(|_| is_managed);
    let start_in = |tree: &PathBuf| {
        let starts = replay.path().ok()?.elements().map(|it| start_of(it).0);
        // METAFONT's own directory is for its macros, and not for fonts.
        starts
            .filter(|start| start.starts_with(tree))
            .min_by_key(|start| (start.ends_with("metafont"), start.components().count()))
    };
    let start = local.iter().chain([own]).find_map(start_in)?;
    let name = file.strip_prefix(replay.folder_of(file)?).ok()?;
    let place: PathBuf = start.join(name).parent()?.into();
    let (verb, step) = match is_managed {
        true => ("copy", Step::CopyInto(file.into(), place.clone())),
        false => ("move", Step::MoveInto(file.into(), place.clone())),
    };
    let advice = advice.remedy(format!(
        "{verb} it into {} where it belongs",
        place.display()
    ));
    let advice = advice.then_all([Step::MakeDirectory(place.clone()), step]);
    Some(advice.then_all(refresh_around(&place, &replay.world)))
}
