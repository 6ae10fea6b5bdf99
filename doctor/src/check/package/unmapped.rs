//! The package's fonts that nothing draws.

use std::collections::{BTreeMap, HashSet};
use std::ffi::OsStr;
use std::path::PathBuf;

use kpse::Format;
use os::OsBytes;

use super::fonts::{Font, Fonts};
use super::layout::report_misplaced;
use super::maps::Lines;
use super::mistakes::Mistakes;
use super::staging::Staging;
use super::usage::Usage;
use crate::diagnostic::Code;
use crate::read::FileKind;
use crate::words::listed;
use crate::world::drivers::MapFile;
use crate::world::package::Member;
use crate::world::trees;

/// Their TFM files, by the font's name.
pub type Unmapped<'a> = BTreeMap<&'a OsStr, &'a Member>;

pub fn find<'a>(
    staging: &Staging<'a>,
    fonts: &Fonts,
    lines: &Lines,
    mistakes: &mut Mistakes,
) -> Unmapped<'a> {
    let bitmaps: HashSet<_> = staging.own(&[FileKind::Pk]).map(Member::stem).collect();
    // A font whose outline the package brings is not meant to be a bitmap.
    let is_drawn = |&font: &&OsStr| {
        lines.has(font)
            || !matches!(fonts.get(font), Font::Sound(metrics) if !metrics.visible.is_empty())
            || staging.pdftex().find_font(font, Format::Vf).is_some()
            || bitmaps.contains(font)
            || !staging.has(font, "pfb") && staging.has_source(font)
    };
    let all = staging
        .own(&[FileKind::Tfm])
        .map(|member| (member.stem(), member));
    let mut unmapped = Unmapped::from_iter(all.filter(|(font, _)| !is_drawn(font)));
    if unmapped.is_empty() {
        return unmapped;
    }
    // Times has its lines in PSNFSS, for one. A map file that the package replaces does not count.
    let is_others = |map: &PathBuf| {
        let is_replaced = map
            .file_name()
            .is_some_and(|name| staging.files.contains_key(name));
        map.has_root() && !is_replaced && !staging.earlier.has(map) && !staging.is_own(map)
    };
    for file in trees::map_files(&staging.pdftex().kpse)
        .into_iter()
        .filter(is_others)
    {
        let text = staging.world.disk.read(&file).unwrap_or_default();
        take_out(&MapFile::new(text, file), &mut unmapped);
    }
    let needed = staging.spare().filter(|member| match member.kind {
        FileKind::Vf | FileKind::Metafont => unmapped.remove(member.stem()).is_some(),
        FileKind::Map => {
            let text = staging.package.read(member).unwrap_or_default();
            take_out(&MapFile::new(text, member.path.clone()), &mut unmapped)
        }
        _ => false,
    });
    report_misplaced(staging, needed, mistakes);
    unmapped
}

/// Tells whether the map has a line for any of them.
fn take_out(map: &MapFile, unmapped: &mut Unmapped) -> bool {
    let count = unmapped.len();
    for (font, _) in map.lines() {
        unmapped.remove(OsStr::from_bytes(font));
    }
    unmapped.len() < count
}

/// They are one finding, since a forgotten map file or directory leaves many.
pub fn report(staging: &Staging, unmapped: &Unmapped, usage: &Usage, mistakes: &mut Mistakes) {
    let (used, unused): (Vec<&Member>, _) =
        unmapped.values().partition(|it| usage.is_used(it.stem()));
    let names =
        |all: &[&Member]| Vec::from_iter(all.iter().map(|it| it.stem().display().to_string()));
    if let Some(first) = unused.first() {
        let fonts = names(&unused);
        let detail = format!("Nothing names or draws {}", listed(&fonts));
        mistakes
            .add(Code::PackageLeftover, staging.spot(first), detail, fonts)
            .remedy("leave out the TFM files that were only a step in making the others");
    }
    let (Some(first), fonts) = (used.first(), names(&used)) else {
        return;
    };
    let list = listed(&fonts);
    let (detail, place) = match (&fonts[..], staging.own(&[FileKind::Map]).next()) {
        ([font], Some(_)) => (
            format!("The package has no map line for {font}, and no {font}.vf"),
            "a map line or a VF file",
        ),
        (_, Some(_)) => (
            format!("The package has no map line and no VF file for {list}"),
            "map lines or VF files",
        ),
        (_, None) => (
            format!("The package has no map file, and nothing else draws {list}"),
            "a map file",
        ),
    };
    mistakes
        .add(Code::PackageUnmapped, staging.spot(first), detail, fonts)
        .remedy(format_args!("add {place} for {list}"));
}
