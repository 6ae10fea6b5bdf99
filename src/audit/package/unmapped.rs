//! The package's fonts that nothing draws.

use std::collections::{BTreeMap, HashSet};
use std::ffi::OsStr;

use kpse::Format;

use super::fault::Faults;
use super::fonts::{Font, Fonts};
use super::layout::report_misplaced;
use super::lines::Lines;
use super::scene::Scene;
use crate::audit::Kind;
use crate::os::OsBytes;
use crate::package::Member;
use crate::texmf::chain::MapFile;
use crate::texmf::trees;
use crate::words::listed;

/// Their TFM files, by the font's name.
pub type Unmapped<'a> = BTreeMap<&'a OsStr, &'a Member>;

pub fn find<'a>(
    scene: &Scene<'a>,
    fonts: &Fonts,
    lines: &Lines,
    faults: &mut Faults,
) -> Unmapped<'a> {
    let bitmaps: HashSet<_> = scene.own(&["pk"]).map(Member::stem).collect();
    // A font whose outline the package brings is not meant to be a bitmap.
    let is_drawn = |&font: &&OsStr| {
        lines.has(font)
            || !matches!(fonts.get(font), Font::Sound(metrics) if !metrics.visible.is_empty())
            || scene.find(font, Format::Vf).is_some()
            || bitmaps.contains(font)
            || !scene.has(font, "pfb") && scene.has_source(font)
    };
    let all = scene.own(&["tfm"]).map(|member| (member.stem(), member));
    let mut unmapped = Unmapped::from_iter(all.filter(|(font, _)| !is_drawn(font)));
    if unmapped.is_empty() {
        return unmapped;
    }
    // Times has its lines in PSNFSS, for one. A map file that the package replaces does not count.
    let is_others = |map: &MapFile| {
        let is_replaced = map
            .path
            .file_name()
            .is_some_and(|name| scene.files.contains_key(name));
        map.path.has_root()
            && !is_replaced
            && !scene.earlier.has(&map.path)
            && !scene.is_own(&map.path)
    };
    let installed = trees::map_files(&scene.pdftex.kpse).into_iter();
    for map in installed.flat_map(MapFile::read).filter(is_others) {
        take_out(&map, &mut unmapped);
    }
    let needed = scene.spare().filter(|member| match member.suffix() {
        "vf" | "mf" => unmapped.remove(member.stem()).is_some(),
        "map" => {
            let text = scene.package.read(member).unwrap_or_default();
            take_out(&MapFile::new(text, member.path.clone()), &mut unmapped)
        }
        _ => false,
    });
    report_misplaced(scene, needed, faults);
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
pub fn report(scene: &Scene, unmapped: &Unmapped, faults: &mut Faults) {
    let Some(first) = unmapped.values().next() else {
        return;
    };
    let fonts = Vec::from_iter(
        unmapped
            .keys()
            .map(|font| font.to_string_lossy().into_owned()),
    );
    let detail = match (&fonts[..], scene.own(&["map"]).next()) {
        ([font], Some(_)) => format!("The package has no map line for {font}, and no {font}.vf"),
        (_, Some(_)) => format!(
            "The package has no map line and no VF file for {}",
            listed(&fonts)
        ),
        (_, None) => format!(
            "The package has no map file, and nothing else draws {}",
            listed(&fonts)
        ),
    };
    faults.add(
        Kind::PackageUnmapped,
        scene.package.path_of(first),
        detail,
        fonts,
    );
}
