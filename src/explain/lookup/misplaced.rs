//! Files with the right name that lie outside the path.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::{Format, Origin, Result};

use super::other_questions;
use super::question::Question;
use super::replay::Replay;
use super::survey::{Asker, Survey};
use crate::explain::advice::Advice;
use crate::explain::mktexlsr;
use crate::os::files::{Right, may};
use crate::os::shell::{assignment, quoted_path};
use crate::os::{OsBytes, OwnedOsBytes};
use crate::texmf::disk::start_of;

/// The trees whose files a package manager or a script puts in place.
const MANAGED_TREES: [&str; 7] = [
    "TEXMFDIST",
    "TEXMFMAIN",
    "TEXMFDEBIAN",
    "TEXMFSYSVAR",
    "TEXMFSYSCONFIG",
    "TEXMFVAR",
    "VARTEXFONTS",
];

/// `is_explained` says that a setting is known to hide the file, so that it need not be moved.
pub fn explain(
    replay: &Replay,
    survey: &Survey,
    file: &Path,
    asker: Asker,
    is_explained: bool,
) -> Result<Option<Advice>> {
    let may_ask = asker == Asker::Person;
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
    let moved = || {
        let is_movable =
            Format::guess(file) == Some(replay.format) && !is_distribution_s(replay, survey, file);
        move_into_path(replay, survey, file, outside.clone()).filter(|_| is_movable)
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

/// A tree that is the only one is taken to be the distribution's.
pub fn is_distribution_s(replay: &Replay, survey: &Survey, file: &Path) -> bool {
    let is_in = |variable: &str| {
        let trees = replay
            .kpse
            .expand_path(format!("${variable}"))
            .unwrap_or_default();
        trees.iter().any(|tree| file.starts_with(tree))
    };
    let is_the_only_tree = matches!(&survey.trees[..], [tree] if file.starts_with(tree));
    MANAGED_TREES.into_iter().any(is_in)
        || is_the_only_tree && !is_in("TEXMFHOME") && !is_in("TEXMFLOCAL")
}

/// Puts the file's folder before the path or, if that does not help, asks for it by its place.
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
        let value = [folder.as_os_str(), rest].join(OsStr::new(":"));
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
        by_place.offer(advice.remedy("ask for it by its place"))
    })
}

/// Tries each folder of a variable in the environment with `//` after it.
fn lacking_slashes(replay: &Replay, file: &Path) -> Result<Option<Advice>> {
    let setting = &replay.path()?.settings()[0];
    let (Origin::Environment(variable) | Origin::ProgramOverride(variable)) = &setting.origin
    else {
        return Ok(None);
    };
    let elements: Vec<_> = setting
        .text
        .as_bytes()
        .split(|&byte| byte == b':')
        .collect();
    Ok(elements.iter().enumerate().find_map(|(index, &element)| {
        let expanded = replay.kpse.expand_braces(OsStr::from_bytes(element)).ok()?;
        // `//` after the root would walk the whole disk.
        Some(Path::new(&expanded))
            .filter(|folder| folder.parent().is_some() && file.starts_with(folder))?;
        let deep = [element.strip_suffix(b"/").unwrap_or(element), b"//"].concat();
        let mut elements = elements.clone();
        elements[index] = &deep;
        let value = OsString::from_vec(elements.join(&b':'));
        let found = replay
            .question
            .answer_after(&[(variable.clone(), Some(value.clone()))])?;
        let (element, name) = (OsStr::from_bytes(element).display(), variable.display());
        let advice = Advice::about(
            "in-subfolder",
            &found,
            format_args!("is below {element}, whose subfolders {name} does not take in"),
        );
        Some(
            advice
                .remedy(format_args!("end {element} with //"))
                .run(assignment(variable, Some(&value))),
        )
    }))
}

/// To the most general folder of the path that is in the file's own tree.
fn move_into_path(
    replay: &Replay,
    survey: &Survey,
    file: &Path,
    mut advice: Advice,
) -> Option<Advice> {
    let tree = survey.trees.iter().find(|tree| file.starts_with(tree))?;
    let starts = replay
        .path()
        .ok()?
        .elements()
        .map(|element| start_of(element).0);
    let start = starts
        .filter(|start| start.starts_with(tree))
        .min_by_key(|start| start.components().count())?;
    let name = file.strip_prefix(replay.folder_of(file)?).ok()?;
    let place: PathBuf = start.join(name).parent()?.into();
    advice.needs_root = !may(Right::Write, file.parent()?);
    let advice = advice
        .remedy(format_args!(
            "move it into {} where it belongs",
            place.display()
        ))
        .run(format!("mkdir -p {}", quoted_path(&place)))
        .run(format!(
            "mv -n {} {}",
            quoted_path(file),
            quoted_path(&place)
        ));
    Some(match mktexlsr::listed_tree(&place, &replay.kpse) {
        Some(tree) => mktexlsr::refresh(advice, tree),
        None => advice,
    })
}
