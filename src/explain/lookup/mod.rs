//! Where a lookup went, and why it ended as it did.

mod misplaced;
mod other_questions;
mod question;
mod replay;
mod scripts;
mod settings;
mod survey;
mod unseen;

pub use question::Question;
pub use replay::Replay;

use std::ffi::OsString;
use std::path::Path;

use kpse::Result;

use super::advice::{Advice, push_new};
use super::packages;
use survey::{Asker, Survey};

/// Runs the lookup and, if it finds nothing, works out why.
pub fn explain(question: &Question) -> Result<(Replay, Vec<Advice>)> {
    let replay = Replay::run(question)?;
    let causes = causes(&replay, Asker::Person)?;
    Ok((replay, causes))
}

/// A driver cannot ask in another way, and the answer has to be quick.
/// `is_typed` says that a person wrote the name, and may have slipped.
pub fn causes_for_driver(question: &Question, is_typed: bool) -> Result<Vec<Advice>> {
    causes(&Replay::run(question)?, Asker::Driver { is_typed })
}

fn causes(replay: &Replay, asker: Asker) -> Result<Vec<Advice>> {
    if replay.winner.is_some() {
        return Ok(Vec::new());
    }
    if let Some(variable) = settings::variable(replay) {
        return Ok(vec![variable]);
    }
    let mut causes: Vec<_> = settings::no_configuration(replay)?.into_iter().collect();
    // Any other question that gets round such a variable would only mislead.
    if let Some(hidden) = settings::replaced_path(replay, replay.format)? {
        causes.push(hidden);
        return Ok(causes);
    }
    let survey = Survey::take(replay, asker)?;
    let certain = certain_causes(replay, &survey, asker)?;
    certain
        .into_iter()
        .for_each(|cause| push_new(&mut causes, cause));
    if causes.is_empty() {
        causes = guesses(replay, &survey, asker)?;
    }
    Ok(causes)
}

fn certain_causes(replay: &Replay, survey: &Survey, asker: Asker) -> Result<Vec<Advice>> {
    let (mut causes, mut outside) = unseen::sort_out(replay, survey)?;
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
            survey,
            file,
            asker,
            by_setting.is_some(),
        )?);
    }
    if asker == Asker::Person && may_be_hidden {
        causes.extend(other_questions::of_kin(replay, survey));
        causes.extend(scripts::explain(replay));
    }
    causes.extend(by_setting);
    if may_be_hidden {
        causes.extend(settings::comma(replay)?);
    }
    causes.extend(
        survey
            .other_case
            .iter()
            .filter_map(|file| other_questions::other_case(replay, file)),
    );
    if causes.is_empty() {
        causes.extend(settings::other_configuration(replay)?);
    }
    Ok(causes)
}

/// What is left to say when there is no sign of the file.
fn guesses(replay: &Replay, survey: &Survey, asker: Asker) -> Result<Vec<Advice>> {
    let absent = Advice::new(
        "absent",
        match asker {
            Asker::Person => {
                "no file of that name is in any tree, any ls-R or the path of any format"
            }
            Asker::Driver { .. } => "no ls-R lists it",
        },
    );
    let names: Vec<OsString> = replay
        .names
        .iter()
        .filter_map(|name| Some(Path::new(name).file_name()?.into()))
        .collect();
    let mut causes: Vec<_> = packages::install(&absent, &names, &replay.kpse)
        .into_iter()
        .collect();
    causes.extend(other_questions::near_spellings(replay, survey)?);
    unseen::obstacles(replay, survey)?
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
