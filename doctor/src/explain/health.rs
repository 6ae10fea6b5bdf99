//! What is wrong with an installation itself, whichever font is asked for.

use std::path::{Path, PathBuf};

use super::plan::make_safe;
use super::remedies::{hides, set_aside};
use crate::diagnostic::{Code, Diagnostic, Step};
use crate::words::{first_few, name_of};
use crate::world::World;
use crate::world::trees::{self, Listing};
use crate::world::updmap::{Entry, Generated, Owner, Source};

/// How many fonts or files a sentence names.
const NAMED: usize = 3;

/// The faults, in the order in which to mend them. Each has a file.
pub fn examine(world: &World) -> Vec<Diagnostic> {
    let listings = trees::listed_trees(world.kpse()).filter_map(|tree| of_listing(tree, world));
    let dead = world.updmap().dead_entries().map(of_dead_entry);
    let maps = Generated::ALL
        .into_iter()
        .filter_map(|map| of_map(map, world));
    // What stops updmap is a finding of its own, and need not be told again.
    let briefly = |it: Diagnostic| Diagnostic {
        cause: it.cause.clone(),
        ..make_safe(it, world)
    };
    listings
        .map(|it| make_safe(it, world))
        .chain(dead.chain(maps).map(briefly))
        .collect()
}

fn of_listing(tree: &Path, world: &World) -> Option<Diagnostic> {
    let (unlisted, gone) = Listing::of(tree, &world.disk).differences();
    let names = |files: &[PathBuf]| {
        Some(first_few(files.iter().map(|it| name_of(it)), NAMED)).filter(|it| !it.is_empty())
    };
    let lacks = names(&unlisted).map(|names| format!("lacks {names}"));
    let lists = names(&gone).map(|names| format!("lists {names}, no longer on disk"));
    let mut clauses = lacks.into_iter().chain(lists);
    let advice = Code::LsRStale.about(&tree.join("ls-R"), clauses.next()?);
    let advice = clauses.fold(advice, |advice, it| advice.because(format!("it {it}")));
    Some(advice.then(Step::Refresh(tree.into())))
}

fn of_dead_entry(
    Entry {
        name, file, line, ..
    }: &Entry,
) -> Diagnostic {
    let predicate = format!(
        "enables {} in line {line}, which is not found, so updmap writes nothing",
        name.display()
    );
    Code::UpdmapDeadEntry
        .about(file, predicate)
        .then(Step::updmap(None))
}

fn of_map(map: Generated, world: &World) -> Option<Diagnostic> {
    let (updmap, kpse) = (world.updmap(), world.kpse_of(map.program()));
    // Without an updmap.cfg, the map files are kept in some other way.
    updmap.configuration.files.first()?;
    let copies = map.copies(&kpse);
    let (file, source) = (
        copies.first()?,
        Source::read(copies.first()?.clone(), &world.disk)?,
    );
    let fonts = Some(updmap.differences(map, &source)).filter(|it| !it.is_empty())?;
    let fonts = first_few(
        fonts.iter().map(|font| String::from_utf8_lossy(font)),
        NAMED,
    );
    let Some(hidden) = copies.get(1) else {
        let advice = Code::MapStale.about(file, format!("is out of date for {fonts}"));
        return Some(advice.then(Step::updmap(None)));
    };
    if let Some(owner) = map.owner_of(file, &kpse) {
        let is_own = owner == Owner::User;
        let whose = if is_own { "your own " } else { "" };
        let (own, hidden) = (file.display(), hidden.display());
        let cause = format!("{whose}{own} hides {hidden}, and is out of date for {fonts}");
        let advice = Code::MapHidden.because(cause).at(file);
        return Some(advice.then(Step::updmap(None)));
    }
    let advice = Code::MapHidden
        .because(format!(
            "{}, and differs for {fonts}",
            hides(file, Some(hidden))
        ))
        .at(file);
    Some(match updmap.is_only_source_of_a_font(&source, &[]) {
        true => advice.remedy("move the lines that only it has to a map file of another name, enable that, and remove this one"),
        false => advice.then(set_aside(file, world)),
    })
}
