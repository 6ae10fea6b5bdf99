//! Settings that hide a file. Each is put right in a trial, and blamed only if the file is then
//! found.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::{Format, Options, Origin, Result};
use os::{OsBytes, OwnedOsBytes, SYNTAX, joined_path, program_name};

use super::replay::Replay;
use crate::diagnostic::{Code, Diagnostic, Step};
use crate::words::{first_few, is_identifier, name_of};
use crate::world::disk::start_of;
use crate::world::{Assignment, Program};

/// It stands for a comma while a path is expanded.
const DISGUISED_COMMA: u8 = 1;

/// The name is that of a variable, not of a file.
pub fn variable(replay: &Replay) -> Option<Diagnostic> {
    let name = replay.question.name.to_str();
    let name = name.filter(|name| is_identifier(name) && replay.question.format.is_none())?;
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
    let value = value.display();
    let cause = format!("{name} is a variable with the value {value}, set {place}{written}");
    let advice = Code::Variable
        .because(cause)
        .remedy("kpsewhich prints just its value");
    Some(Diagnostic { file, ..advice }.then(Step::ShowVariable(name.into())))
}

pub fn no_configuration(replay: &Replay) -> Result<Option<Diagnostic>> {
    if !replay.kpse.config_files()?.is_empty() {
        return Ok(None);
    }
    let path = replay.kpse.search_path(Format::Cnf)?;
    let folders = path.elements().map(OsStr::display);
    let advice = Code::NoTexmfCnf.because(format!(
        "no texmf.cnf was found in {}",
        first_few(folders, 3)
    ));
    let unset = [("TEXMFCNF".into(), None)];
    Ok(Some(match replay.searcher_after(&unset).config_files() {
        Ok([_, ..]) => advice.remedy("unset TEXMFCNF, which hides the distribution's own").then_all(unset.map(Step::Set)),
        _ => advice.remedy("put a TeX distribution's programs on PATH, or set TEXMFCNF to the directory of its texmf.cnf"),
    }))
}

/// Another texmf.cnf changes everything, so it is blamed only when nothing else explains a miss.
pub fn other_configuration(replay: &Replay) -> Result<Option<Diagnostic>> {
    if replay.kpse.config_files()?.is_empty() {
        return Ok(None);
    }
    let is_set = replay.world.variable("TEXMFCNF").is_some();
    Ok(match replaced_path(replay, Format::Cnf)? {
        None if is_set => stale_variables(replay, &["TEXMFCNF"])?,
        advice => advice,
    }
    .or_else(|| other_distribution(replay)))
}

/// A variable without an extra colon replaces the usual path of `format`.
pub fn replaced_path(replay: &Replay, format: Format) -> Result<Option<Diagnostic>> {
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
            let file = replay.answer_after(&[(variable.clone(), Some(value.clone()))])?;
            let name = variable.display();
            let predicate =
                format!("is in the usual path, which {name} in the environment replaces");
            let words = format!("end {name} with a colon, which stands for the usual path");
            let advice = Code::HiddenByVariable.about(&file, predicate).remedy(words);
            Some(advice.then(Step::set(variable, value)))
        }))
}

/// The fewest variables of the environment without which the file is found.
pub fn stale_variables(replay: &Replay, further: &[&str]) -> Result<Option<Diagnostic>> {
    let names = suspects(replay)?
        .into_iter()
        .map(|(name, _)| name)
        .chain(further.iter().map(OsString::from));
    let mut unset: Vec<Assignment> = names.map(|name| (name, None)).collect();
    let alone = unset
        .iter()
        .find(|change| replay.answer_after(std::slice::from_ref(change)).is_some());
    match alone {
        Some(change) => unset = vec![change.clone()],
        None if unset.len() < 2 || replay.answer_after(&unset).is_none() => {
            return Ok(None);
        }
        None => {
            for needless in unset.clone() {
                let mut fewer = unset.clone();
                fewer.retain(|change| *change != needless);
                if replay.answer_after(&fewer).is_some() {
                    unset = fewer;
                }
            }
        }
    }
    let names = Vec::from_iter(unset.iter().map(|it| it.0.to_string_lossy())).join(" and ");
    Ok(replay.answer_after(&unset).map(|file| {
        let predicate = format!("is hidden by the value of {names} in the environment");
        let advice = Code::StaleVariable.about(&file, predicate);
        let advice = advice.remedy(format!("unset {names}"));
        advice.then_all(unset.into_iter().map(Step::Set))
    }))
}

/// A comma parts a path even outside braces, and nothing quotes it.
pub fn comma(replay: &Replay) -> Result<Option<Diagnostic>> {
    let home = replay
        .world
        .variable(SYNTAX.home_variable())
        .map(|home| (SYNTAX.home_variable().into(), home.into()));
    Ok(suspects(replay)?
        .into_iter()
        .chain(home)
        .find_map(|(variable, value)| {
            let mut starts = value
                .as_bytes()
                .split(|&byte| byte == SYNTAX.path_separator())
                .map(|element| start_of(OsStr::from_bytes(element)).0);
            let has_comma = |it: &&Path| name_of(it).contains(',') && replay.world.disk.is_dir(it);
            let folder = starts.find_map(|start| start.ancestors().find(has_comma))?;
            let disguised = replaced(&value, b",", &[DISGUISED_COMMA]);
            let disguised = replay.searcher_after(&[(variable.clone(), Some(disguised))]);
            let path = disguised.search_path(replay.format).ok()?.as_os_str();
            let path = replaced(path, &[DISGUISED_COMMA], b",");
            let find = |name| replay.kpse.find_in_path(name, &path, Options::default());
            let file = replay
                .names
                .iter()
                .find_map(|name| find(name).ok()?.pop())?;
            let name = variable.display();
            let predicate = format!("is not searched, because a comma splits {name} in two");
            let advice = Code::CommaInPath.about(&file, predicate);
            let link = folder.with_file_name(replaced(folder.file_name()?, b",", b"-"));
            let [old, new] = [folder, &link].map(|it| it.as_os_str().as_bytes());
            let value = replaced(&value, old, new);
            let advice = advice.remedy(format!(
                "reach {} by a name without a comma",
                folder.display()
            ));
            if replay.world.disk.is_taken(&link) || link.as_os_str().as_bytes().contains(&b',') {
                return Some(advice);
            }
            Some(advice.then_all([Step::Link(folder.into(), link), Step::set(&variable, value)]))
        }))
}

/// Each `kpsewhich` on `PATH` stands for a distribution.
fn other_distribution(replay: &Replay) -> Option<Diagnostic> {
    let path = replay.world.variable("PATH")?;
    let mut seen = vec![replay.kpse.config_files().ok()?.to_vec()];
    std::env::split_paths(&path).find_map(|folder: PathBuf| {
        let program = Some(folder.join(program_name("kpsewhich")))
            .filter(|it| replay.world.disk.is_file(it))?;
        let kpse = replay.world.searcher(Program {
            file: Some(program),
            ..replay.question.program()
        });
        let configuration =
            Some(kpse.config_files().ok()?.to_vec()).filter(|files| !seen.contains(files))?;
        seen.push(configuration);
        let predicate = format!(
            "belongs to another distribution on PATH, whose programs are in {}",
            folder.display()
        );
        let advice = Code::OtherDistribution.about(&replay.question.answer_from(&kpse)?, predicate);
        let advice = advice.remedy("install the package in this one too, or put the other first");
        Some(advice.then(Step::PutFirstOnPath(folder)))
    })
}

/// The variables of the environment that have a say in lookups, but for `TEXMFCNF`.
fn suspects(replay: &Replay) -> Result<Vec<(OsString, OsString)>> {
    let of_path = replay.path()?.variables();
    let is_suspect = |name: &OsStr| {
        let starts_with = |start: &[u8]| name.as_bytes().starts_with(start);
        let general = [&b"TEXMF"[..], b"VARTEXFONTS", b"OSFONTDIR", b"KPSE_DOT"];
        general.into_iter().any(starts_with) || of_path.iter().any(|it| starts_with(it.as_bytes()))
    };
    let all = replay.world.variables();
    let suspects = all.filter(|&(name, _)| name != "TEXMFCNF" && is_suspect(name));
    let mut suspects = Vec::from_iter(suspects.map(|(name, value)| (name.into(), value.into())));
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
