//! Formats and METAFONT's bases. No package has them, since fmtutil builds them on each machine.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::Format;
use os::OsBytes;

use super::replay::Replay;
use crate::diagnostic::{Code, Diagnostic, Step};
use crate::explain::remedies::{from_package, refresh_around};
use crate::read::file_name;
use crate::world::updmap::Owner;
use crate::world::{Question, trees};

/// A line of an fmtutil.cnf.
struct Recipe {
    file: PathBuf,
    /// As it would be if it were enabled.
    line: OsString,
    engine: OsString,
    /// The file that the engine is given.
    source: OsString,
    is_enabled: bool,
}

/// For a format that has a line in an fmtutil.cnf, and has not been built.
pub fn unbuilt(replay: &Replay) -> Option<Diagnostic> {
    let name = name_of(replay)?;
    let recipe = recipe_for(name, replay)?;
    let question = Question {
        engine: Some(directory_of(&recipe.engine).into()),
        ..replay.question.clone()
    };
    if question.answer(&replay.world).is_some() {
        return None;
    }
    let predicate = match recipe.is_enabled {
        true => "lists it, but fmtutil has not built it",
        false => "has a line for it that is disabled, so fmtutil does not build it",
    };
    let mut advice = Code::MadeOnDemand.about(&recipe.file, predicate);
    if !has_source(&recipe.source, name, replay) {
        let clause = format!("its source {} is not found", recipe.source.display());
        advice = from_package(
            advice.because(clause),
            std::slice::from_ref(&recipe.source),
            &replay.world,
        );
        if !advice.has_command() {
            return Some(advice);
        }
    }
    if !recipe.is_enabled {
        let Some(steps) = enable(&recipe, replay) else {
            return Some(advice.remedy("take the #! off that line, and then ask again"));
        };
        advice = advice.then_all(steps);
    }
    let build = Step::BuildFormat(owner_for(&recipe.file, replay), name.into());
    Some(advice.then_all([build, Step::Ask(question)]))
}

/// Overrules a line of the distribution's file, which an update would write anew. `fmtutil
/// --enablefmt` does the same, but ends with status 1 when it succeeds, so nothing could follow it.
fn enable(recipe: &Recipe, replay: &Replay) -> Option<Vec<Step>> {
    trees::is_packaged(&recipe.file, &replay.kpse).then_some(())?;
    let directory = trees::named("TEXMFSYSCONFIG", &replay.kpse)?.join("web2c");
    let line = Step::AddLine(recipe.line.clone(), directory.join("fmtutil.cnf"));
    let refresh = refresh_around(&directory, &replay.world);
    let steps = [Step::MakeDirectory(directory), line].into_iter();
    Some(steps.chain(refresh).collect())
}

/// For a format of which there is no sign.
pub fn unknown(replay: &Replay) -> Option<Diagnostic> {
    let name = name_of(replay)?;
    let source = file_name(name, "ini");
    let cause = "fmtutil builds the formats, and no fmtutil.cnf has a line for this one";
    let advice = Code::Absent.because(cause);
    let Some(file) = replay.kpse.first(&source, source_format(replay)) else {
        let advice = advice.because(format!("its source {} is not found", source.display()));
        return Some(from_package(advice, &[source], &replay.world));
    };
    let advice = advice.because(format!("{} may be its source", file.display()));
    Some(
        advice
            .at(&file)
            .remedy("add the line that its manual gives to an fmtutil.cnf, and then ask again"),
    )
}

fn name_of(replay: &Replay) -> Option<&OsStr> {
    matches!(replay.format, Format::Fmt | Format::Base).then_some(())?;
    Path::new(replay.names.first()?).file_stem()
}

/// The first file outranks the others. A format can have a line for each of several engines.
fn recipe_for(name: &OsStr, replay: &Replay) -> Option<Recipe> {
    let mut recipes = Vec::new();
    for file in replay.kpse.all("fmtutil.cnf", Format::Web2c) {
        let text = replay.world.disk.read(&file).unwrap_or_default();
        let lines = text.split(|&byte| byte == b'\n');
        recipes.extend(lines.filter_map(|line| Recipe::parse(line, name, &file)));
    }
    let is_base = replay.format == Format::Base;
    recipes.retain(|it| (directory_of(&it.engine) == "metafont") == is_base);
    let asked = replay.question.engine.as_deref();
    let is_asked = |recipe: &Recipe| Some(directory_of(&recipe.engine)) == asked;
    let best = recipes.iter().position(is_asked).unwrap_or(0);
    recipes.into_iter().nth(best)
}

impl Recipe {
    /// The fields are the format, its engine, its patterns and the engine's arguments.
    fn parse(line: &[u8], name: &OsStr, file: &Path) -> Option<Self> {
        let disabled = line.trim_ascii_start().strip_prefix(b"#!");
        let line = disabled.unwrap_or(line).split(|&it| it == b'#').next()?;
        let words = line.split(u8::is_ascii_whitespace);
        let words = Vec::from_iter(words.filter(|word| !word.is_empty()));
        let [format, engine, _, .., source] = words[..] else {
            return None;
        };
        (format == name.as_bytes()).then(|| Self {
            file: file.into(),
            line: OsStr::from_bytes(line.trim_ascii()).into(),
            engine: OsStr::from_bytes(engine).into(),
            source: OsStr::from_bytes(source.strip_prefix(b"*").unwrap_or(source)).into(),
            is_enabled: disabled.is_none(),
        })
    }
}

/// The directory below `web2c` that gets an engine's formats.
fn directory_of(engine: &OsStr) -> &OsStr {
    match engine.as_bytes().starts_with(b"mf") {
        true => "metafont".as_ref(),
        false => engine,
    }
}

fn source_format(replay: &Replay) -> Format {
    match replay.format {
        Format::Base => Format::Mf,
        _ => Format::Tex,
    }
}

/// fmtutil looks for it with the format's name as the program's.
fn has_source(source: &OsStr, name: &OsStr, replay: &Replay) -> bool {
    let question = Question::new(source).in_format(source_format(replay));
    question.by(name).answer(&replay.world).is_some()
}

/// A user's own copy of a format would hide every update, so it is made only for the user's own line.
fn owner_for(configuration: &Path, replay: &Replay) -> Owner {
    match trees::is_personal(configuration, &replay.kpse) {
        true => Owner::User,
        false => Owner::System,
    }
}
