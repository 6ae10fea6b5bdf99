//! Settings that hide a file. Each is put right in a trial, and blamed only if the file is then
//! found.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::{Format, Options, Origin, Result};

use super::question::Change;
use super::replay::Replay;
use crate::explain::advice::{Advice, abridged};
use crate::os::shell::{Chore, assignment, is_identifier};
use crate::os::{OsBytes, OwnedOsBytes};
use crate::os::{SYNTAX, joined_path, program_name};
use crate::texmf::disk::start_of;

/// It stands for a comma while a path is expanded.
const DISGUISED_COMMA: u8 = 1;

/// The name is that of a variable, not of a file.
pub fn variable(replay: &Replay) -> Option<Advice> {
    let name = replay
        .question
        .name
        .to_str()
        .filter(|name| is_identifier(name) && replay.question.format.is_none())?;
    // A word like `engine` may well be a file's name too.
    if !name.contains(|letter: char| letter == '_' || letter.is_ascii_uppercase()) {
        return None;
    }
    let value = replay.kpse.var(name).ok()??;
    let setting = replay.kpse.var_setting(name).ok()?;
    let (place, file) = match setting.as_ref().map(|setting| &setting.origin) {
        Some(Origin::ConfigFile { file, line, .. }) => {
            (format!("in {}:{line}", file.display()), Some(file.clone()))
        }
        Some(Origin::Environment(_)) => ("in the environment".into(), None),
        _ => ("by the program itself".into(), None),
    };
    let text = setting
        .map(|setting| setting.text)
        .filter(|text| *text != value);
    let written = text
        .map(|text| format!(" as {}", text.display()))
        .unwrap_or_default();
    let advice = Advice::new(
        "variable",
        format_args!(
            "{name} is a variable with the value {}, set {place}{written}",
            value.display()
        ),
    );
    Some(
        Advice { file, ..advice }
            .remedy("kpsewhich prints just its value")
            .run(format!("kpsewhich --var-value {name}")),
    )
}

pub fn no_configuration(replay: &Replay) -> Result<Option<Advice>> {
    if !replay.kpse.config_files()?.is_empty() {
        return Ok(None);
    }
    let folders: Vec<_> = replay
        .kpse
        .search_path(Format::Cnf)?
        .elements()
        .map(|folder| folder.display().to_string())
        .collect();
    let advice = Advice::new(
        "no-texmf-cnf",
        format_args!(
            "no texmf.cnf was found in {}",
            abridged(&folders, 3).join(", ")
        ),
    );
    let unset = replay
        .question
        .builder(&[("TEXMFCNF".into(), None)])
        .build();
    Ok(Some(match unset.config_files() {
        Ok([_, ..]) => advice.remedy("unset TEXMFCNF, which hides the distribution's own").run(assignment("TEXMFCNF".as_ref(), None)),
        _ => advice.remedy("put a TeX distribution's programs on PATH, or set TEXMFCNF to the directory of its texmf.cnf"),
    }))
}

/// Another texmf.cnf changes everything, so it is blamed only when nothing else explains a miss.
pub fn other_configuration(replay: &Replay) -> Result<Option<Advice>> {
    if replay.kpse.config_files()?.is_empty() {
        return Ok(None);
    }
    let is_set = std::env::var_os("TEXMFCNF").is_some();
    Ok(match replaced_path(replay, Format::Cnf)? {
        None if is_set => stale_variables(replay, &["TEXMFCNF"])?,
        advice => advice,
    }
    .or_else(|| other_distribution(replay)))
}

/// A variable without an extra colon replaces the usual path of `format`.
pub fn replaced_path(replay: &Replay, format: Format) -> Result<Option<Advice>> {
    let strongest = replay.kpse.search_path(format)?.settings().first();
    Ok(strongest
        .filter(|setting| !setting.has_extra_colon())
        .and_then(|setting| {
            let (Origin::Environment(variable) | Origin::ProgramOverride(variable)) =
                &setting.origin
            else {
                return None;
            };
            let value = joined_path([&*setting.text, OsStr::new("")]);
            let file = replay
                .question
                .answer_after(&[(variable.clone(), Some(value.clone()))])?;
            let name = variable.display();
            let advice = Advice::about(
                "hidden-by-variable",
                &file,
                format_args!("is in the usual path, which {name} in the environment replaces"),
            );
            Some(
                advice
                    .remedy(format_args!(
                        "end {name} with a colon, which stands for the usual path"
                    ))
                    .run(assignment(variable, Some(&value))),
            )
        }))
}

/// The fewest variables of the environment without which the file is found.
pub fn stale_variables(replay: &Replay, further: &[&str]) -> Result<Option<Advice>> {
    let names = suspects(replay)?
        .into_iter()
        .map(|(name, _)| name)
        .chain(further.iter().map(OsString::from));
    let mut unset: Vec<Change> = names.map(|name| (name, None)).collect();
    let alone = unset.iter().find(|change| {
        replay
            .question
            .answer_after(std::slice::from_ref(change))
            .is_some()
    });
    match alone {
        Some(change) => unset = vec![change.clone()],
        None if unset.len() < 2 || replay.question.answer_after(&unset).is_none() => {
            return Ok(None);
        }
        None => {
            for needless in unset.clone() {
                let fewer: Vec<_> = unset
                    .iter()
                    .filter(|&change| *change != needless)
                    .cloned()
                    .collect();
                if replay.question.answer_after(&fewer).is_some() {
                    unset = fewer;
                }
            }
        }
    }
    let names = unset
        .iter()
        .map(|(name, _)| name.to_string_lossy())
        .collect::<Vec<_>>()
        .join(" and ");
    Ok(replay.question.answer_after(&unset).map(|file| {
        let advice = Advice::about(
            "stale-variable",
            &file,
            format_args!("is hidden by the value of {names} in the environment"),
        );
        unset.iter().fold(
            advice.remedy(format_args!("unset {names}")),
            |advice, (name, _)| advice.run(assignment(name, None)),
        )
    }))
}

/// A comma parts a path even outside braces, and nothing quotes it.
pub fn comma(replay: &Replay) -> Result<Option<Advice>> {
    let home =
        std::env::var_os(SYNTAX.home_variable()).map(|home| (SYNTAX.home_variable().into(), home));
    Ok(suspects(replay)?
        .into_iter()
        .chain(home)
        .find_map(|(variable, value)| {
            let mut starts = value
                .as_bytes()
                .split(|&byte| byte == SYNTAX.path_separator())
                .map(|element| start_of(OsStr::from_bytes(element)).0);
            let has_comma = |folder: &Path| {
                folder
                    .file_name()
                    .is_some_and(|name| name.as_bytes().contains(&b','))
            };
            let folder = starts.find_map(|start| {
                start
                    .ancestors()
                    .find(|folder| has_comma(folder) && folder.is_dir())
            })?;
            let disguised = replay
                .question
                .builder(&[(
                    variable.clone(),
                    Some(replaced(&value, b",", &[DISGUISED_COMMA])),
                )])
                .build();
            let path = replaced(
                disguised.search_path(replay.format).ok()?.as_os_str(),
                &[DISGUISED_COMMA],
                b",",
            );
            let file = replay.names.iter().find_map(|name| {
                replay
                    .kpse
                    .find_in_path(name, &path, Options::default())
                    .ok()?
                    .pop()
            })?;
            let advice = Advice::about(
                "comma-in-path",
                &file,
                format_args!(
                    "is not searched, because a comma splits {} in two",
                    variable.display()
                ),
            );
            let link = folder.with_file_name(replaced(folder.file_name()?, b",", b"-"));
            let value = replaced(
                &value,
                folder.as_os_str().as_bytes(),
                link.as_os_str().as_bytes(),
            );
            let advice = advice.remedy(format_args!(
                "reach {} by a name without a comma",
                folder.display()
            ));
            if link.symlink_metadata().is_ok() || link.as_os_str().as_bytes().contains(&b',') {
                return Some(advice);
            }
            Some(
                advice
                    .run(Chore::Link(folder, &link).command())
                    .run(assignment(&variable, Some(&value))),
            )
        }))
}

/// Each `kpsewhich` on `PATH` stands for a distribution.
fn other_distribution(replay: &Replay) -> Option<Advice> {
    let path = std::env::var_os("PATH")?;
    let mut seen = vec![replay.kpse.config_files().ok()?.to_vec()];
    std::env::split_paths(&path).find_map(|folder: PathBuf| {
        let program =
            Some(folder.join(program_name("kpsewhich"))).filter(|program| program.is_file())?;
        let kpse = replay.question.builder(&[]).invoked_as(program).build();
        let configuration =
            Some(kpse.config_files().ok()?.to_vec()).filter(|files| !seen.contains(files))?;
        seen.push(configuration);
        let predicate = format!(
            "belongs to another distribution on PATH, whose programs are in {}",
            folder.display()
        );
        let advice = Advice::about(
            "other-distribution",
            &replay.question.answer_from(&kpse)?,
            predicate,
        );
        Some(
            advice
                .remedy("install the package in this one too, or put the other first")
                .run(Chore::PutFirstOnPath(&folder).command()),
        )
    })
}

/// The variables of the environment that have a say in lookups, but for `TEXMFCNF`.
fn suspects(replay: &Replay) -> Result<Vec<(OsString, OsString)>> {
    let of_path = replay.path()?.variables();
    let is_suspect = |name: &OsStr| {
        let starts_with = |start: &[u8]| name.as_bytes().starts_with(start);
        [&b"TEXMF"[..], b"VARTEXFONTS", b"OSFONTDIR", b"KPSE_DOT"]
            .into_iter()
            .any(starts_with)
            || of_path
                .iter()
                .any(|variable| starts_with(variable.as_bytes()))
    };
    let mut suspects: Vec<_> = std::env::vars_os()
        .filter(|(name, _)| name != "TEXMFCNF" && is_suspect(name))
        .collect();
    suspects.sort();
    Ok(suspects)
}

fn replaced(text: &OsStr, old: &[u8], new: &[u8]) -> OsString {
    let (mut result, mut rest) = (Vec::new(), text.as_bytes());
    while let Some(at) = memchr::memmem::find(rest, old) {
        result.extend([&rest[..at], new].concat());
        rest = &rest[at + old.len()..];
    }
    OsString::from_vec([&result, rest].concat())
}
