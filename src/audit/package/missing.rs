//! The files that something in the package asks for, and that are not there.

use std::collections::{BTreeMap, HashSet};
use std::ffi::OsStr;
use std::path::Path;

use super::fault::{Faults, Spot, name_of};
use super::layout::{OUTLINES, report_misplaced};
use super::scene::Scene;
use super::unmapped::Unmapped;
use crate::audit::Kind;
use crate::package::{Member, suffix_of};
use crate::words::{counted, listed};

/// Near spellings are sought for so many names. More than that are no slips of the pen.
const MOST_SLIPS: usize = 30;
/// How the encodings begin that TeX Live's base, Latin Modern, TeX Gyre and CM-Super offer to all.
const COMMON_ENCODINGS: [&str; 12] = [
    "7t.", "8a.", "8r.", "ec.", "cork.", "tex", "lm-", "q-", "cm-super", "ts1", "t2", "t5",
];

/// `named` are the TFM files that `.fd` files ask for. Returns what cannot be told without TeX.
pub fn judge(
    scene: &Scene,
    named: &HashSet<String>,
    unmapped: &mut Unmapped,
    faults: &mut Faults,
) -> Vec<String> {
    let mut wanted = std::mem::take(&mut faults.wanted);
    let misplaced = Vec::from_iter(
        scene
            .spare()
            .filter(|member| wanted.remove(member.name()).is_some()),
    );
    report_misplaced(scene, misplaced.into_iter(), faults);
    let (mut unchecked, mut unused) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
    for (index, (name, spots)) in wanted.iter().enumerate() {
        let (file, font) = (
            name_of(name.as_ref()),
            Path::new(name).with_extension("").display().to_string(),
        );
        let near = (index < MOST_SLIPS)
            .then(|| nearest(scene, &file, named, unmapped))
            .flatten();
        if !scene.has_tex && near.is_none() && !seems_own(scene, &file) {
            unchecked.push(file);
            continue;
        }
        let are_all = |suffix| {
            suffix_of(name.as_ref()) == "tfm"
                && spots.iter().all(|it| suffix_of(&it.file) == suffix)
        };
        // A font that lacks a line is the other half of a misspelled name.
        let is_orphan =
            near.is_some_and(|it| it.suffix() == "tfm" && unmapped.remove(it.stem()).is_some());
        let hint = match near {
            _ if !is_orphan && scene.earlier.supplies(name, &scene.pdftex.kpse) => {
                "; only the installed version of the package has it".into()
            }
            Some(near) if are_all("fd") || are_all("map") => {
                format!("; the nearest name is {}", near.stem().display())
            }
            Some(near) => format!("; the nearest name is {}", near.name().display()),
            None => String::new(),
        };
        let (kind, detail) = if are_all("fd") {
            (Kind::PackageShape, format!("There is no font {font}"))
        } else if are_all("map") && is_orphan {
            (
                Kind::PackageUnusedLine,
                format!("There is no {file} for this line"),
            )
        } else if are_all("map") {
            unused
                .entry(&spots[0].file)
                .or_default()
                .push((&spots[0], file));
            continue;
        } else {
            (
                Kind::PackageMissing,
                format!("{file} is missing{}", needed_by(spots)),
            )
        };
        let subject = if kind == Kind::PackageShape {
            font
        } else {
            file
        };
        faults.add(kind, spots[0].clone(), detail + &hint, vec![subject]);
    }
    for mut lines in unused.into_values() {
        lines.sort();
        let (spot, (_, files)): (_, (Vec<_>, Vec<_>)) =
            (lines[0].0.clone(), lines.into_iter().unzip());
        let which = if files.len() == 1 {
            "this line".into()
        } else {
            format!("{} lines", files.len())
        };
        faults.add(
            Kind::PackageUnusedLine,
            spot,
            format!("There is no font for {which}: {}", listed(&files)),
            files,
        );
    }
    let names = (!scene.has_tex).then(|| "clashes with other packages".to_owned());
    names.into_iter().chain(unchecked).collect()
}

fn needed_by(spots: &[Spot]) -> String {
    match spots.len() - 1 {
        0 => String::new(),
        others => format!(
            ", and is needed here and in {}",
            counted(others, "other place")
        ),
    }
}

/// The package's file whose name is within two slips. Of equals, one that nothing uses is likelier.
fn nearest<'a>(
    scene: &Scene<'a>,
    name: &str,
    named: &HashSet<String>,
    unmapped: &Unmapped,
) -> Option<&'a Member> {
    let (lower, most) = (name.to_lowercase(), if name.len() > 9 { 2 } else { 1 });
    let ranked = scene.active().filter_map(|member| {
        let other = name_of(&member.path);
        let is_comparable = other.len().abs_diff(name.len()) <= most
            && member
                .suffix()
                .eq_ignore_ascii_case(suffix_of(name.as_ref()));
        let slips = is_comparable.then(|| strsim::osa_distance(&lower, &other.to_lowercase()));
        let is_used = (
            !unmapped.contains_key(member.stem()),
            named.contains(&other),
        );
        Some((slips.filter(|&slips| slips <= most)?, is_used, member))
    });
    ranked.min().map(|(.., member)| member)
}

/// With no TeX to ask, whether a file is the package's own to bring, and not the distribution's.
fn seems_own(scene: &Scene, name: &str) -> bool {
    let start = |name: &OsStr| Some(name.to_str()?.get(..4)?.to_lowercase());
    let has_relatives = || {
        scene
            .own(&["tfm", "vf", "pfb"])
            .any(|it| start(it.name()) == start(name.as_ref()))
    };
    match suffix_of(name.as_ref()) {
        "enc" => !COMMON_ENCODINGS.iter().any(|it| name.starts_with(it)),
        suffix if OUTLINES.contains(&suffix) => {
            scene.own(&OUTLINES).next().is_some() || has_relatives()
        }
        _ => has_relatives(),
    }
}
