//! Whether a run took place on another installation, whose faults the files here say nothing of.

use std::path::Path;

use super::Run;
use crate::read::log::Log;
use crate::world::{Question, World};

/// Words for that installation, or `None` if it is this one.
pub(super) fn of(run: &Run) -> Option<String> {
    let (world, log) = (&run.world, run.log.as_ref());
    let logged = log.iter().flat_map(|log| &log.installed).map(Path::new);
    let recorded = run.recording.iter().filter(|_| log.is_none());
    let recorded = recorded.flat_map(|it| {
        it.inputs_ending_in(".fmt")
            .chain(it.inputs_ending_in(".cls"))
    });
    let (here, absent): (Vec<_>, Vec<_>) = logged
        .chain(recorded.filter(|file| file.is_absolute()).take(2))
        .partition(|file| world.disk.exists(file));
    let distribution = log.and_then(|log| log.distribution.as_deref());
    let is_console = log.is_some_and(|log| log.is_from_console);
    let is_foreign = is_console
        || absent.len() > here.len()
        || distribution.is_some_and(|name| name.contains("MiKTeX"))
        || log.is_some_and(|log| has_other_format(log, world));
    let place = match is_console {
        true => "the console of another machine",
        false => "another installation",
    };
    let root = absent.first().and_then(|file| {
        let file = file.to_str()?;
        Some(format!("in {}", &file[..file.find("/texmf-dist/")?]))
    });
    let details = Vec::from_iter(distribution.map(String::from).into_iter().chain(root));
    is_foreign.then(|| match details[..] {
        [] => place.into(),
        _ => format!("{place} ({})", details.join(" ")),
    })
}

/// Two releases of one system have the same paths, but fmtutil keeps a log beside each format.
fn has_other_format(log: &Log, world: &World) -> bool {
    let ours = || {
        let mut question = Question::new(format!("{}.fmt", log.format.as_ref()?));
        question.engine = Some("/".into());
        let file = question.answer(world)?.with_extension("log");
        Log::parse(&world.disk.read(&file).ok()?)
            .ok()??
            .distribution
    };
    let theirs = log.distribution.as_ref();
    theirs.is_some_and(|theirs| ours().is_some_and(|ours| ours != *theirs))
}
