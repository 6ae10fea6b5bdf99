//! What an audit has not examined.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use super::selection::Target;
use super::surroundings::Shared;
use crate::diagnostic::{Code, Coverage, Diagnostic};
use crate::read::FileKind;
use crate::words::{counted, name_of};
use crate::world::World;

/// Takes out of the count the files that could be read only in part. If the user named such a file,
/// the question has no answer.
pub fn of_findings(targets: &[Target], findings: &[Diagnostic], coverage: &mut Coverage) {
    let named = targets.iter().filter(|it| it.is_named);
    let named = HashSet::<&Path>::from_iter(named.map(|it| it.path.as_path()));
    for (code, why) in [
        (Code::OtherFormat, "fontware does not read that format"),
        (Code::DviCapacity, "dvitype cannot hold so much"),
    ] {
        let files = findings.iter().filter(|it| it.code == code);
        for file in BTreeSet::from_iter(files.filter_map(|it| it.file.as_deref())) {
            coverage.examined = coverage.examined.saturating_sub(1);
            match named.contains(file) {
                true => coverage.miss(name_of(file), why),
                false => coverage.pass_over(name_of(file), why),
            }
        }
    }
}

/// `parts` are the files that were met in directories, and are read only for the sake of others.
pub fn of_parts(parts: &[PathBuf], coverage: &mut Coverage) {
    let count = |kind| parts.iter().filter(|it| FileKind::of(it) == kind).count();
    for (kind, noun) in [
        (FileKind::Metafont, "METAFONT source"),
        (FileKind::Fd, ".fd file"),
    ] {
        if let count @ 1.. = count(kind) {
            coverage.pass_over(counted(count, noun), "only --package follows such files");
        }
    }
}

pub fn of_drawing(shared: &Shared, world: &World, coverage: &mut Coverage) {
    if let count @ 1.. = shared.fonts_made_on_demand() {
        let what = format_args!("the glyphs of {}", counted(count, "font"));
        coverage.pass_over(what, "METAFONT would have to be run");
    }
    if shared.has_undrawn_fonts() && world.setups().all(|it| it.maps.is_empty()) {
        coverage.pass_over("the fonts' glyphs", "no driver has a map file");
    }
}
