//! Files with the right name that lie outside the path.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::{Format, Origin, Result};

use super::disk_scan::{Asker, DiskScan};
use super::other_questions;
use super::question::Question;
use super::replay::Replay;
use crate::explain::advice::Advice;
use crate::explain::{mktexlsr, permissions};
use crate::os::files::{Right, may};
use crate::os::shell::{Chore, assignment};
use crate::os::{OsBytes, OwnedOsBytes, SYNTAX, joined_path};
use crate::texmf::disk::start_of;
use crate::texmf::trees;

/// `is_explained` says that a setting is known to hide the file, so that it need not be moved.
pub fn explain(
    replay: &Replay,
    scan: &DiskScan,
    file: &Path,
    asker: Asker,
    is_explained: bool,
) -> Result<Option<Advice>> {
    let may_ask = asker == Asker::Person;
    if !may_ask && !may(Right::Read, file) {
        return Ok(Some(permissions::unreadable(file)));
    }
    let same_format = may_ask
        .then(|| other_questions::in_same_format(replay, file))
        .flatten();
    if same_format.is_some() || is_explained {
        return Ok(same_format);
    }
    let folder = file.parent().unwrap_or(file).display();
    let outside = Advice::about(
        "outside-path",
        file,
        format_args!(
            "exists, but {folder} is not in the path for {}",
            replay.format.name()
        ),
    );
    // A driver cannot ask in another way, so it gets a copy of a file that is not to be moved.
    let is_managed = trees::is_managed(file, &replay.kpse);
    let moved = || {
        let is_movable = !may_ask || Format::guess(file) == Some(replay.format) && !is_managed;
        is_movable.then(|| put_into_path(replay, scan, file, is_managed, outside.clone()))?
    };
    let asked_otherwise = || {
        may_ask
            .then(|| other_questions::in_any_format(replay, file))
            .flatten()
    };
    let found = lacking_slashes(replay, file)?
        .or_else(moved)
        .or_else(asked_otherwise);
    Ok(Some(
        found.unwrap_or_else(|| add_to_path(replay, file, outside)),
    ))
}

/// Puts the file's directory before the path or, if that does not help, asks for it by its place.
pub fn add_to_path(replay: &Replay, file: &Path, advice: Advice) -> Advice {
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
        replay
            .question
            .answer_after(&[(variable.clone(), Some(value.clone()))])?;
        let words = format!("add {} to {}", folder.display(), variable.display());
        Some(
            advice
                .clone()
                .remedy(words)
                .run(assignment(variable, Some(&value))),
        )
    };
    extended().unwrap_or_else(|| {
        let by_place = Question {
            name: Path::new(".").join(file).into(),
            format: Some(Format::Tex),
            ..replay.question.clone()
        };
        by_place.offer(advice.remedy("ask for it by its path"))
    })
}

/// Tries each directory of a variable in the environment with `//` after it.
fn lacking_slashes(replay: &Replay, file: &Path) -> Result<Option<Advice>> {
    let setting = &replay.path()?.settings()[0];
    let (Origin::Environment(variable) | Origin::ProgramOverride(variable)) = &setting.origin
    else {
        return Ok(None);
    };
    let elements: Vec<_> = setting
        .text
        .as_bytes()
        .split(|&byte| byte == SYNTAX.path_separator())
        .collect();
    Ok(elements.iter().enumerate().find_map(|(index, &element)| {
        let expanded = replay.kpse.expand_braces(OsStr::from_bytes(element)).ok()?;
        // `//` after the root would walk the whole disk.
        Some(Path::new(&expanded))
            .filter(|folder| folder.parent().is_some() && file.starts_with(folder))?;
        let deep = [element.strip_suffix(b"/").unwrap_or(element), b"//"].concat();
        let mut elements = elements.clone();
        elements[index] = &deep;
        let value = OsString::from_vec(elements.join(&SYNTAX.path_separator()));
        let found = replay
            .question
            .answer_after(&[(variable.clone(), Some(value.clone()))])?;
        let (element, name) = (OsStr::from_bytes(element).display(), variable.display());
        let advice = Advice::about(
            "in-subfolder",
            &found,
            format_args!("is in a subdirectory of {element}, which {name} does not include"),
        );
        Some(
            advice
                .remedy(format_args!("end {element} with //"))
                .run(assignment(variable, Some(&value))),
        )
    }))
}

/// Moves it to the most general directory of the path that is in its own tree or, if it is the
/// distribution's, copies it to that of the local tree.
fn put_into_path(
    replay: &Replay,
    scan: &DiskScan,
    file: &Path,
    is_managed: bool,
    mut advice: Advice,
) -> Option<Advice> {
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
    let (verb, chore) = if is_managed {
        ("copy", Chore::CopyInto(file, &place))
    } else {
        ("move", Chore::MoveInto(file, &place))
    };
    advice.needs_root =
        trees::closed(&place).is_some() || !is_managed && !may(Right::Write, file.parent()?);
    let advice = advice
        .remedy(format_args!(
            "{verb} it into {} where it belongs",
            place.display()
        ))
        .run(Chore::MakeDirectory(&place).command())
        .run(chore.command());
    Some(mktexlsr::refresh_around(advice, &place, &replay.kpse))
}
