//! Judges a font package as its users will get it: installed, with its own map files enabled,
//! beside the rest of the distribution but no earlier version of itself.
//!
//! The plain check judges each file and each font. The checks here are those that only packages need.
//! They note what is wrong and which files they miss, and the symptoms of one mistake are then joined.

mod alternatives;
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

use std::ffi::OsStr;
use std::path::Path;
use std::sync::Arc;

use self::families::Families;
use self::fonts::Fonts;
use self::mistakes::Mistakes;
use self::staging::Staging;
use self::usage::Usage;
use super::collection::{Audit, Progress};
use crate::read::FileKind::{self, Encoding, Fd, Map, Metafont, Style, Tfm, Vf};
use crate::words::{counted, name_of};
use crate::world::World;
use crate::world::drivers::MapLine;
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
    (result.audit.findings, result.audit.coverage) = mistakes.finish();
    Ok(result)
}

/// The findings are left in `mistakes`.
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
    let judge_texts = || {
        layout::judge(&staging, mistakes);
        let needed_sources = sources::judge(&staging, mistakes);
        clashes::judge(&staging, &needed_sources, mistakes);
        let maps = maps::read_maps(&staging, mistakes);
        let families = Families::read(&staging, mistakes);
        families.judge(&staging, mistakes);
        (maps, families)
    };
    let ((maps, families), fonts) = rayon::join(judge_texts, || Fonts::read(&staging, &on_file));
    let usage = Usage::of(
        &staging,
        shapes::judge(&staging, &families, &fonts, mistakes),
    );
    let lines = maps::Lines::of(&maps, mistakes);
    let judge_lines = |lines: &[(&OsStr, MapLine)], mistakes: &mut Mistakes| {
        let followed = lines::judge(lines, &staging, &fonts, &on_file, mistakes);
        fit::judge(&staging, &followed, &usage, mistakes)
    };
    let fault_of = |lines: &[(&OsStr, MapLine)]| {
        let mut trial = Mistakes::default();
        judge_lines(lines, &mut trial);
        trial.first_fault()
    };
    let choice = alternatives::choose(&lines, fault_of, mistakes);
    mistakes.coverage.examined += choice.lines.len();
    let enabled = maps
        .iter()
        .filter(|it| !choice.rejected.contains(&*it.path));
    let errors = plain::audit(&staging, enabled, &on_file, mistakes);
    let misfits = judge_lines(&choice.lines, mistakes);
    virtual_fonts::judge(&staging, &fonts, &misfits, &on_file, mistakes);
    math::judge(&staging, &families, &fonts, mistakes);
    native::judge(&staging, mistakes);
    let mut unmapped = unmapped::find(&staging, &fonts, &lines, mistakes);
    let unchecked = missing::judge(&staging, &usage.named, &mut unmapped, mistakes);
    unmapped::report(&staging, &unmapped, &usage, mistakes);
    if let styles @ 1.. = count(&[Style]) {
        let what = format_args!("the code of {}", counted(styles, "style file"));
        mistakes.coverage.pass_over(what, "TeX is not run");
    }
    plain::report(&errors, &unchecked, mistakes);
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
            checked: checked + count(&[Encoding]),
            ..Audit::default()
        },
        contents: contents.map(|(count, noun)| counted(count, noun)).collect(),
        unchecked,
    })
}
