//! Where a lookup went, and why it ended as it did.

mod disk_scan;
mod misplaced;
mod other_questions;
mod question;
mod replay;
mod scripts;
mod settings;
mod unseen;

pub use disk_scan::few_edits;
pub use question::Question;
pub use replay::Replay;

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use kpse::Result;

use super::advice::{Advice, push_new};
use super::packages;
use crate::texmf::Installation;
use disk_scan::{Asker, DiskScan};

/// Runs the lookup and, if it finds nothing, works out why.
pub fn explain(question: &Question) -> Result<(Replay, Vec<Advice>)> {
    let replay = Replay::run(question)?;
    if replay.winner.is_some() {
        return Ok((replay, Vec::new()));
    }
    let mut causes = by_settings(&replay)?;
    if causes.iter().all(|cause| cause.code == "no-texmf-cnf") {
        let scan = DiskScan::take(
            &replay,
            Asker::Person,
            &Installation::new(question.is_strict),
        )?;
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
    Ok((replay, causes))
}

/// What became of a file that a driver does not find.
#[derive(Default)]
pub struct Miss {
    /// Why it is out of reach, if it is there.
    pub reason: Option<Advice>,
    /// Another texmf.cnf or distribution with which it is found. That changes everything else too.
    pub elsewhere: Option<Advice>,
    /// Where ls-R has it, though the disk does not.
    pub gone: Option<PathBuf>,
    /// A closed directory or a broken symlink that it may be behind.
    pub obstacle: Option<Advice>,
    /// A file in the path with that name in another letter case.
    pub other_case: Option<PathBuf>,
    /// A file in the path with nearly that name.
    pub near: Option<PathBuf>,
}

pub fn miss(question: &Question, installation: &Installation) -> Result<Miss> {
    let replay = Replay::run(question)?;
    let is_in_path = |file: &&PathBuf| {
        replay
            .path()
            .is_ok_and(|path| path.element_of(file).is_some())
    };
    if let reason @ Some(_) = by_settings(&replay)?.into_iter().next() {
        return Ok(Miss {
            reason,
            ..Miss::default()
        });
    }
    let scan = DiskScan::take(&replay, Asker::Driver, installation)?;
    let causes = certain_causes(&replay, &scan, Asker::Driver)?.into_iter();
    let (gone, others): (Vec<_>, Vec<_>) = causes.partition(|cause| cause.code == "gone");
    Ok(Miss {
        reason: others.into_iter().next(),
        elsewhere: settings::other_configuration(&replay)?,
        gone: gone.into_iter().find_map(|cause| cause.file),
        obstacle: unseen::obstacles(&replay, &scan)?.into_iter().next(),
        other_case: scan.other_case.iter().find(is_in_path).cloned(),
        near: scan
            .near
            .iter()
            .map(|(_, file)| file)
            .find(is_in_path)
            .cloned(),
    })
}

/// The causes that need no look at the disk. Any other question that got round them would mislead.
fn by_settings(replay: &Replay) -> Result<Vec<Advice>> {
    if let Some(variable) = settings::variable(replay) {
        return Ok(vec![variable]);
    }
    let hidden = settings::replaced_path(replay, replay.format)?;
    Ok(settings::no_configuration(replay)?
        .into_iter()
        .chain(hidden)
        .collect())
}

fn certain_causes(replay: &Replay, scan: &DiskScan, asker: Asker) -> Result<Vec<Advice>> {
    let (mut causes, mut outside) = unseen::sort_out(replay, scan)?;
    // A file in the path makes its namesakes elsewhere irrelevant.
    if causes.iter().any(|cause| cause.code != "gone") {
        outside.clear();
    }
    let may_be_hidden = causes.is_empty();
    let by_setting = if may_be_hidden {
        settings::stale_variables(replay, &[])?
    } else {
        None
    };
    if asker == Asker::Person {
        causes.extend(scripts::font_name(replay));
    }
    for file in outside.iter().take(other_questions::MOST_FILES) {
        causes.extend(misplaced::explain(
            replay,
            scan,
            file,
            asker,
            by_setting.is_some(),
        )?);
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
fn guesses(replay: &Replay, scan: &DiskScan) -> Result<Vec<Advice>> {
    let absent = Advice::new(
        "absent",
        "no TeX tree and no search path has a file of that name",
    );
    let names: Vec<OsString> = replay
        .names
        .iter()
        .filter_map(|name| Some(Path::new(name).file_name()?.into()))
        .collect();
    let mut causes: Vec<_> = packages::install(&absent, &names, &replay.kpse)
        .into_iter()
        .collect();
    causes.extend(other_questions::near_spellings(replay, scan)?);
    unseen::obstacles(replay, scan)?
        .into_iter()
        .for_each(|cause| push_new(&mut causes, cause));
    if causes.is_empty() {
        let asked = names
            .iter()
            .find(|&name| *name == replay.question.name && Path::new(name).extension().is_some());
        causes.push(packages::search(
            absent,
            asked.or(names.first()).unwrap_or(&replay.question.name),
            &replay.kpse,
        ));
    }
    Ok(causes)
}
