//! Where a lookup went, and why it ended as it did.

mod disk_scan;
mod formats;
mod misplaced;
mod other_questions;
mod replay;
mod scripts;
mod settings;
mod unseen;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

pub use disk_scan::few_edits;
use kpse::Result;
pub use replay::Replay;

use self::disk_scan::{Asker, DiskScan};
use super::plan::make_safe;
use super::remedies::{find_package, from_package, install};
use crate::diagnostic::{Code, Diagnostic};
use crate::words::push_new;
use crate::world::{Question, World};

/// Runs the lookup and, if it finds nothing, works out why.
pub fn explain(question: &Question, world: &World) -> Result<(Replay, Vec<Diagnostic>)> {
    let replay = Replay::run(question, world)?;
    if replay.winner.is_some() {
        return Ok((replay, Vec::new()));
    }
    let mut causes = by_settings(&replay)?;
    if causes.iter().all(|cause| cause.code == Code::NoTexmfCnf) {
        let scan = DiskScan::take(&replay, Asker::Person)?;
        for cause in certain_causes(&replay, &scan, Asker::Person)? {
            push_new(&mut causes, cause);
        }
        if causes.is_empty() {
            causes.extend(settings::other_configuration(&replay)?);
        }
        if causes.is_empty() {
            causes = guesses(&replay, &scan)?;
        }
    }
    let causes = causes.into_iter().map(|it| make_safe(it, world));
    Ok((replay, causes.collect()))
}

/// What became of a file that a driver does not find. Its plans have yet to be made safe.
#[derive(Default)]
pub struct Miss {
    /// Why it is out of reach, if it is there.
    pub reason: Option<Diagnostic>,
    /// Another texmf.cnf or distribution with which it is found. That changes everything else too.
    pub elsewhere: Option<Diagnostic>,
    /// Where ls-R has it, though the disk does not.
    pub gone: Option<PathBuf>,
    /// A closed directory or a broken symlink that it may be behind.
    pub obstacle: Option<Diagnostic>,
    /// A file in the path with that name in another letter case.
    pub other_case: Option<PathBuf>,
    /// A file in the path with nearly that name.
    pub near: Option<PathBuf>,
}

pub fn miss(question: &Question, world: &World) -> Result<Miss> {
    let replay = Replay::run(question, world)?;
    let is_in_path = |file: &&PathBuf| replay.kpse.reaches(replay.format, file);
    if let reason @ Some(_) = by_settings(&replay)?.into_iter().next() {
        return Ok(Miss {
            reason,
            ..Miss::default()
        });
    }
    let scan = DiskScan::take(&replay, Asker::Driver)?;
    let causes = certain_causes(&replay, &scan, Asker::Driver)?.into_iter();
    let (gone, others): (Vec<_>, Vec<_>) = causes.partition(|cause| cause.code == Code::Gone);
    Ok(Miss {
        reason: others.into_iter().next(),
        elsewhere: settings::other_configuration(&replay)?,
        gone: gone.into_iter().find_map(|cause| cause.file),
        obstacle: unseen::obstacles(&replay, &scan)?.into_iter().next(),
        other_case: scan.other_case.iter().find(is_in_path).cloned(),
        near: scan.near.iter().map(|it| &it.1).find(is_in_path).cloned(),
    })
}

/// The causes that need no look at the disk. Any other question that got round them would mislead.
fn by_settings(replay: &Replay) -> Result<Vec<Diagnostic>> {
    if let Some(variable) = settings::variable(replay) {
        return Ok(vec![variable]);
    }
    let hidden = settings::replaced_path(replay, replay.format)?;
    let unconfigured = settings::no_configuration(replay)?;
    Ok(unconfigured.into_iter().chain(hidden).collect())
}

fn certain_causes(replay: &Replay, scan: &DiskScan, asker: Asker) -> Result<Vec<Diagnostic>> {
    let (mut causes, mut outside) = unseen::sort_out(replay, scan)?;
    // A file in the path makes its namesakes elsewhere irrelevant.
    if causes.iter().any(|cause| cause.code != Code::Gone) {
        outside.clear();
    }
    let may_be_hidden = causes.is_empty();
    let by_setting = may_be_hidden.then(|| settings::stale_variables(replay, &[]));
    let by_setting = by_setting.transpose()?.flatten();
    if asker == Asker::Person {
        causes.extend(scripts::font_name(replay));
    }
    for file in outside.iter().take(other_questions::MOST_FILES) {
        let cause = misplaced::explain(replay, scan, file, asker, by_setting.is_some())?;
        causes.extend(cause);
    }
    if asker == Asker::Person && may_be_hidden {
        causes.extend(other_questions::of_kin(replay, scan));
        causes.extend(scripts::explain(replay));
    }
    causes.extend(by_setting);
    if may_be_hidden {
        causes.extend(settings::comma(replay)?);
    }
    if asker == Asker::Person {
        let files = scan.other_case.iter();
        causes.extend(files.filter_map(|file| other_questions::other_case(replay, file)));
    }
    Ok(causes)
}

/// What is left to say when there is no sign of the file.
fn guesses(replay: &Replay, scan: &DiskScan) -> Result<Vec<Diagnostic>> {
    let absent = Code::Absent.because("no TeX tree and no search path has a file of that name");
    let bare = |name| Some(Path::new(name).file_name()?.into());
    let names: Vec<OsString> = replay.names.iter().filter_map(bare).collect();
    let known = || Some(absent.clone().then(install(&names, &replay.world)?));
    let mut causes = Vec::from_iter(formats::unknown(replay).or_else(known));
    causes.extend(other_questions::near_spellings(replay, scan)?);
    unseen::obstacles(replay, scan)?
        .into_iter()
        .for_each(|cause| push_new(&mut causes, cause));
    if causes.is_empty() {
        let asked = names
            .iter()
            .find(|&name| *name == replay.question.name && Path::new(name).extension().is_some());
        let name = asked.or(names.first()).unwrap_or(&replay.question.name);
        let absent = from_package(absent, &names, &replay.world);
        causes.push(absent.then_all(find_package(name, &replay.world)));
    }
    Ok(causes)
}
