//! Judges a font package as its users will get it: installed, with its own map files enabled,
//! beside the rest of the distribution but no earlier version of itself.
//!
//! The plain check judges each file and each font. The checks here are those that only packages need.
//! They note what is wrong and which files they miss, and the symptoms of one mistake are then joined.

mod clashes;
mod earlier;
mod families;
mod fit;
mod fonts;
mod layout;
mod lines;
mod maps;
mod math;
mod missing;
mod mistakes;
mod native;
mod plain;
mod shapes;
mod slant;
mod sources;
mod staging;
mod unmapped;
mod upload;
mod usage;
mod virtual_fonts;

use std::path::Path;
use std::sync::Arc;

use self::families::Families;
use self::mistakes::Mistakes;
use self::staging::Staging;
use self::usage::Usage;
use super::collection::{Audit, Progress};
use crate::diagnostic::Severity;
use crate::read::FileKind::{self, Encoding, Fd, Map, Metafont, Style, Tfm, Vf};
use crate::words::{counted, name_of};
use crate::world::World;
use crate::world::package::{Package, Trouble};

/// The result of checking a package.
#[derive(Default)]
pub struct PackageAudit {
    pub audit: Audit,
    /// Such as `56 fonts`.
    pub contents: Vec<String>,
    /// What could not be checked, as no TeX is installed.
    pub unchecked: Vec<String>,
}

/// Of an upload that has a `.tds.zip`, users get that archive.
pub fn check(root: &Path, world: &World, on_file: Progress) -> Result<PackageAudit, Trouble> {
    let (package, mut mistakes) = (
        Arc::new(Package::open(root, &world.disk)?),
        Mistakes::default(),
    );
    let mut archives = upload::archives(&package);
    let mut result = match archives.next().map(|it| package.open_inner(it)) {
        None => judge(&package, world, on_file, &mut mistakes)?,
        Some(Ok(inner)) => {
            let inner = Arc::new(inner);
            let result = judge(&inner, world, on_file, &mut mistakes);
            upload::compare(&package, &inner, &mut mistakes);
            match result {
                Err(trouble) if mistakes.blamed().is_empty() => return Err(trouble),
                result => result.unwrap_or_default(),
            }
        }
        Some(Err(Trouble(file, reason))) => {
            mistakes.damaged(&file, &reason);
            PackageAudit::default()
        }
    };
    for archive in archives {
        mistakes.coverage.miss(
            name_of(&archive.path),
            "only the first .tds.zip of an upload is read",
        );
    }
    let (findings, coverage) = mistakes.finish();
    result.audit.findings.splice(..0, findings);
    result
        .audit
        .findings
        .sort_by_key(|it| it.code.severity() < Severity::Broken);
    result.audit.coverage = coverage;
    Ok(result)
}

/// The result has only those findings that are in the words of the plain check.
fn judge(
    package: &Arc<Package>,
    world: &World,
    on_file: Progress,
    mistakes: &mut Mistakes,
) -> Result<PackageAudit, Trouble> {
    let staging = Staging::new(package, world);
    let count = |kinds: &[FileKind]| staging.own(kinds).count();
    let audited = staging
        .active()
        .filter(|it| plain::is_audited(it.kind))
        .count();
    let fontspecs = staging
        .active()
        .filter(|it| native::is_fontspec(it))
        .count();
    let checked = audited + fontspecs + count(&[Map, Fd, Metafont]);
    if checked == 0 {
        let reason = "There is no font, map file or .fd file in it";
        return Err(Trouble::new(&package.root, reason));
    }
    let steps = audited + count(&[Tfm, Vf]) + count(FileKind::OUTLINES);
    let on_file = || on_file(steps);
    layout::judge(&staging, mistakes);
    clashes::judge(&staging, mistakes);
    let maps = maps::read_maps(&staging, mistakes);
    let errors = plain::audit(&staging, &maps, &on_file, mistakes);
    let fonts = fonts::Fonts::read(&staging, &on_file);
    let families = Families::read(&staging, mistakes);
    families.judge(&staging, mistakes);
    let usage = Usage::of(
        &staging,
        shapes::judge(&staging, &families, &fonts, mistakes),
    );
    let lines = maps::Lines::of(&maps, mistakes);
    mistakes.coverage.examined += lines.chosen.len();
    let followed = lines::judge(&lines, &staging, &fonts, &on_file, mistakes);
    let misfits = fit::judge(&staging, &followed, &usage, mistakes);
    virtual_fonts::judge(&staging, &fonts, &misfits, &on_file, mistakes);
    math::judge(&staging, &families, &fonts, mistakes);
    native::judge(&staging, mistakes);
    sources::judge(&staging, mistakes);
    let mut unmapped = unmapped::find(&staging, &fonts, &lines, mistakes);
    let unchecked = missing::judge(&staging, &usage.named, &mut unmapped, mistakes);
    unmapped::report(&staging, &unmapped, &usage, mistakes);
    if let styles @ 1.. = count(&[Style]) {
        let what = format_args!("the code of {}", counted(styles, "style file"));
        mistakes.coverage.pass_over(what, "TeX is not run");
    }
    let mut blamed = mistakes.blamed();
    blamed.extend(unchecked.iter().cloned());
    let contents = [
        (count(&[Tfm]), "font"),
        (count(FileKind::OUTLINES), "outline"),
        (count(&[FileKind::Pk, FileKind::Gf]), "bitmap"),
        (count(&[Metafont]), "METAFONT source"),
        (count(&[Map]), "map file"),
        (count(&[Fd]), ".fd file"),
        (fontspecs, ".fontspec file"),
    ];
    let contents = contents.into_iter().filter(|&(count, _)| count > 0);
    Ok(PackageAudit {
        audit: Audit {
            findings: plain::unexplained(errors, &blamed),
            checked: checked + count(&[Encoding]),
            ..Audit::default()
        },
        contents: contents.map(|(count, noun)| counted(count, noun)).collect(),
        unchecked,
    })
}
