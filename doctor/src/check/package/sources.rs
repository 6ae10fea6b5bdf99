//! The files that the package's METAFONT sources input.

use std::collections::{BTreeMap, HashSet};
use std::ffi::{OsStr, OsString};
use std::path::Path;

use kpse::Format;

use super::mistakes::{Mistakes, Spot};
use super::staging::Staging;
use crate::diagnostic::Code;
use crate::read::metafont::Source;
use crate::read::{FileKind, file_name};
use crate::words::name_of;

/// Returns the names of the sources that the package's fonts need.
pub fn judge(staging: &Staging, mistakes: &mut Mistakes) -> HashSet<OsString> {
    let mut sources = BTreeMap::new();
    for member in staging.own(&[FileKind::Metafont]) {
        let file = staging.package.path_of(member);
        match staging.package.read(member) {
            Ok(text) => _ = sources.insert(member.name(), (file, Source::parse(&text))),
            Err(trouble) => mistakes.damaged(&file, &trouble.1),
        }
    }
    if sources.is_empty() {
        return HashSet::new();
    }
    mistakes.coverage.examined += sources.values().filter(|it| it.1.has_code).count();
    let why = "their input commands are followed, but they are not run";
    mistakes
        .coverage
        .pass_over("the glyphs of the METAFONT sources", why);
    let needed = needed(staging, |name| Some(&sources.get(name)?.1));
    for (name, (file, source)) in &sources {
        for input in &source.inputs {
            let (wanted, spot) = (file_for(&input.name), Spot::at(file, input.line));
            if is_found(staging, &input.name) {
                continue;
            }
            if !input.is_conditional && needed.as_ref().is_none_or(|it| it.contains(*name)) {
                mistakes.want(&wanted, spot);
            } else if staging.has_tex && !input.is_conditional {
                let (own, wanted) = (name_of(file), wanted.display().to_string());
                let detail = format!(
                    "{wanted} is missing, but no font of the package needs {own}, which inputs it"
                );
                let remedy = format!("add {wanted} to the package, or leave {own} out");
                mistakes
                    .add(Code::PackageLeftover, spot, detail, vec![wanted])
                    .remedy(remedy);
            }
        }
    }
    needed.unwrap_or_else(|| sources.keys().map(|&it| it.into()).collect())
}

/// The sources that making the package's fonts is sure to read. With no TFM file to tell which
/// sources are fonts, that is `None`, and any may be one.
fn needed<'a>(
    staging: &Staging,
    source: impl Fn(&OsStr) -> Option<&'a Source>,
) -> Option<HashSet<OsString>> {
    let fonts = staging.own(&[FileKind::Tfm]);
    let first = fonts.filter_map(|it| staging.world.source_of(it.stem(), &staging.pdftex().kpse));
    let mut pending = Vec::from_iter(first.filter_map(|it| Some(it.file_name()?.to_owned())));
    let mut seen = HashSet::new();
    while let Some(name) = pending.pop() {
        let inputs = source(&name).into_iter().flat_map(|it| &it.inputs);
        if seen.insert(name) {
            pending.extend(
                inputs
                    .filter(|it| !it.is_conditional)
                    .map(|it| file_for(&it.name)),
            );
        }
    }
    Some(seen).filter(|it| !it.is_empty())
}

/// The name of the file that an input command asks for, without its directory.
fn file_for(input: &str) -> OsString {
    let name = Path::new(input).file_name().unwrap_or_default();
    match Path::new(name).extension() {
        Some(_) => name.into(),
        None => file_name(name, "mf"),
    }
}

fn is_found(staging: &Staging, input: &str) -> bool {
    let (view, name) = (staging.pdftex(), file_for(input));
    // For a name with a size in it, mktexmf may write the file.
    let made = || {
        staging
            .world
            .source_of(Path::new(&name).file_stem()?, &view.kpse)
    };
    view.find(&name, Format::Mf)
        .or_else(|| view.find(input.as_ref(), Format::Mf))
        .or_else(made)
        .is_some()
}
