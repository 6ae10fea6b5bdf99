//! Judges a font package as its users will get it: installed, with its own map files enabled,
//! beside the rest of the distribution but no earlier version of itself.
//!
//! The checks here are those that only packages need. They note what is wrong and which files they
//! miss, and the symptoms of one mistake are then joined. The plain check has the last word.

mod clashes;
mod earlier;
mod fit;
mod fonts;
mod layout;
mod lines;
mod missing;
mod mistakes;
mod shapes;
mod staging;
mod unmapped;
mod virtual_fonts;

use std::path::Path;
use std::sync::Arc;

use self::mistakes::Mistakes;
use self::staging::Staging;
use super::collection::{self, Audit, Progress, Selection, Target};
use crate::diagnostic::{Diagnostic, Severity};
use crate::read::FileKind::{self, Encoding, Fd, Gf, Map, Metafont, Pk, Tfm, Vf};
use crate::words::counted;
use crate::world::drivers::{AddedMap, MapFile};
use crate::world::package::{Package, Trouble};
use crate::world::{Overlay, World};

/// The result of checking a package.
pub struct PackageAudit {
    pub audit: Audit,
    /// Such as `56 fonts`.
    pub contents: Vec<String>,
    /// What could not be checked, as no TeX is installed.
    pub unchecked: Vec<String>,
}

pub fn check(root: &Path, world: &World, on_file: Progress) -> Result<PackageAudit, Trouble> {
    let package = Arc::new(Package::open(root, &world.disk)?);
    let staging = Staging::new(&package, world);
    let count = |kinds: &[FileKind]| staging.own(kinds).count();
    let total = count(&[Tfm, Vf]) + count(FileKind::OUTLINES);
    if total + count(&[Map, Fd, Metafont]) == 0 {
        let reason = "There is no font, map file or .fd file in it";
        return Err(Trouble::new(root, reason));
    }
    let (mut mistakes, on_file) = (Mistakes::default(), || on_file(total));
    layout::judge(&staging, &mut mistakes);
    clashes::judge(&staging, &mut mistakes);
    let fonts = fonts::Fonts::read(&staging, &on_file, &mut mistakes);
    let maps = lines::read_maps(&staging, &mut mistakes);
    let lines = lines::Lines::of(&maps, &mut mistakes);
    let followed = lines.judge(&staging, &fonts, &on_file, &mut mistakes);
    let misfits = fit::judge(&staging, &followed, &mut mistakes);
    virtual_fonts::judge(&staging, &fonts, &misfits, &on_file, &mut mistakes);
    let named = shapes::judge(&staging, &fonts, &mut mistakes);
    let mut unmapped = unmapped::find(&staging, &fonts, &lines, &mut mistakes);
    let unchecked = missing::judge(&staging, &named, &mut unmapped, &mut mistakes);
    unmapped::report(&staging, &unmapped, &mut mistakes);
    let mut findings = mistakes.finish();
    // The plain check would tell those mistakes again, once for each font.
    if findings.is_empty() && unchecked.len() <= 1 {
        findings = plain_check(&staging, &maps);
    }
    let contents = [
        (count(&[Tfm]), "font"),
        (count(FileKind::OUTLINES), "outline"),
        (count(&[Map]), "map file"),
        (count(&[Fd]), ".fd file"),
    ];
    let contents = contents.into_iter().filter(|&(count, _)| count > 0);
    Ok(PackageAudit {
        audit: Audit {
            findings,
            checked: total + count(&[Map, Fd, Encoding]),
        },
        contents: contents.map(|(count, noun)| counted(count, noun)).collect(),
        unchecked,
    })
}

/// What keeps one of the package's fonts from being used, once its map files are enabled.
fn plain_check(staging: &Staging, maps: &[MapFile]) -> Vec<Diagnostic> {
    let maps = maps.iter().filter(|map| lines::is_for_dvips(map)).cloned();
    let world = staging
        .world
        .with(Overlay::Maps(maps.map(AddedMap::Enabled).collect()));
    let files = staging
        .own(&[Tfm, Vf, Gf, Pk])
        .map(|member| staging.package.path_of(member));
    let targets = files.filter_map(|file| Target::new(file, false)).collect();
    let mut findings = collection::audit(
        Selection {
            targets,
            ..Selection::default()
        },
        &world,
        &|_| {},
    )
    .findings;
    findings.retain(|it| {
        it.code.severity() >= Severity::Broken
            && it.file.as_ref().is_some_and(|it| staging.is_own(it))
    });
    for finding in &mut findings {
        let detail = String::from_iter(finding.cause.iter().map(|it| format!(" ({it})")));
        finding.cause = vec![format!("{}{detail}", finding.code.meaning())];
    }
    findings
}
