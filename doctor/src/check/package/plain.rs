//! The plain check of the package's files, once it is installed and its map files are enabled.

use std::collections::HashSet;

use super::maps;
use super::mistakes::Mistakes;
use super::staging::Staging;
use crate::check::collection::{self, Origin, Selection, Target};
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::read::FileKind::{self, Gf, Pk, Tfm, Vf};
use crate::words::{counted, name_of};
use crate::world::Overlay;
use crate::world::drivers::{AddedMap, MapFile};

/// Notes the files that are damaged, and returns the other errors.
pub fn audit<'a>(
    staging: &Staging,
    maps: impl Iterator<Item = &'a MapFile>,
    on_file: &(dyn Fn() + Sync),
    mistakes: &mut Mistakes,
) -> Vec<Diagnostic> {
    let maps = maps.filter(|map| maps::is_for_dvips(map)).cloned();
    let world = staging
        .world
        .with(Overlay::Maps(maps.map(AddedMap::Enabled).collect()));
    let files = staging
        .active()
        .filter(|it| is_audited(it.kind))
        .map(|it| staging.package.path_of(it));
    let targets = files.filter_map(|file| Target::new(file, false));
    let origin = Origin::Package;
    let selection = Selection {
        targets: targets.map(|it| Target { origin, ..it }).collect(),
        ..Selection::default()
    };
    let audit = collection::audit(selection, &world, &|_| on_file());
    let foreign = audit
        .findings
        .iter()
        .filter(|it| it.code == Code::OtherFormat)
        .count();
    let omega = staging.active().filter(|it| {
        it.path
            .extension()
            .is_some_and(|it| it == "ofm" || it == "ovf")
    });
    if let count @ 1.. = foreign + omega.count() {
        mistakes.coverage.pass_over(
            counted(count, "file"),
            "fontware does not read Omega's formats",
        );
    }
    mistakes.coverage.examined += audit.coverage.examined;
    let mut others = Vec::new();
    // TeX and the drivers have more room than the converters.
    let is_error =
        |it: &Diagnostic| it.code.severity() >= Severity::Broken && it.code != Code::TfmCapacity;
    for finding in audit.findings.into_iter().filter(is_error) {
        let Some(file) = finding.file.as_ref().filter(|it| staging.is_own(it)) else {
            continue;
        };
        let is_of_metrics =
            finding.code.severity() == Severity::Refused || finding.code == Code::TfmLigatureLoop;
        match finding.code {
            // A virtual font gets the findings of its TFM file too.
            _ if is_of_metrics && FileKind::of(file) == Vf => {}
            Code::VfRing => {
                mistakes.damaged(file, "it leads back to itself, or is nested too deep")
            }
            Code::VfNoPostamble => mistakes.damaged(file, "it has no postamble"),
            Code::VfFrame | Code::OutlineDamaged | Code::Unreadable => {
                mistakes.damaged(file, &finding.whole_cause())
            }
            _ if is_of_metrics => mistakes.damaged(file, &finding.whole_cause()),
            _ => others.push(finding),
        }
    }
    others
}

pub fn is_audited(kind: FileKind) -> bool {
    matches!(kind, Tfm | Vf | Gf | Pk) || kind.is_outline() || kind.is_native()
}

/// Leaves out the errors that follow from a file or a font that is blamed already or `unchecked`,
/// since those would tell one mistake again for each font.
pub fn report(errors: &[Diagnostic], unchecked: &[String], mistakes: &mut Mistakes) {
    let stem = |name: &str| {
        name.strip_suffix(".tfm")
            .or(name.strip_suffix(".vf"))
            .unwrap_or(name)
            .to_owned()
    };
    let blamed =
        HashSet::<_>::from_iter(mistakes.blamed().iter().chain(unchecked).map(|it| stem(it)));
    for error in errors {
        let Some(file) = &error.file else { continue };
        let (own, cause) = (name_of(file), error.whole_cause());
        let is_damaged = matches!(error.code, Code::PkDamaged | Code::GfDamaged);
        if is_damaged
            || !cause
                .split(' ')
                .chain([&*own])
                .any(|name| blamed.contains(&stem(name)))
        {
            mistakes.adopt(error, file);
        }
    }
}
