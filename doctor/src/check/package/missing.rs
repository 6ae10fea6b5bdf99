//! The files that something in the package asks for, and that are not there.

use std::collections::{BTreeMap, HashSet};
use std::ffi::OsStr;
use std::path::Path;

use rayon::prelude::*;

use super::layout::report_misplaced;
use super::mistakes::{Mistakes, Spot};
use super::staging::Staging;
use super::unmapped::Unmapped;
use crate::diagnostic::Code;
use crate::read::FileKind;
use crate::words::{counted, listed, name_of};
use crate::world::package::Member;

pub const NO_TEX: &str = "no TeX was found";
const CLASHES: &str = "clashes with other packages";
/// Near spellings are sought for so many names. More than that are no slips of the pen.
const MOST_SLIPS: usize = 30;
/// How the encodings begin that TeX Live's base, Latin Modern, TeX Gyre and CM-Super offer to all.
const COMMON_ENCODINGS: [&str; 12] = [
    "7t.", "8a.", "8r.", "ec.", "cork.", "tex", "lm-", "q-", "cm-super", "ts1", "t2", "t5",
];

/// `named` are the TFM files that `.fd` files ask for. Returns what cannot be told without TeX.
pub fn judge(
    staging: &Staging,
    named: &HashSet<String>,
    unmapped: &mut Unmapped,
    mistakes: &mut Mistakes,
) -> Vec<String> {
    let mut wanted = std::mem::take(&mut mistakes.wanted);
    let misplaced = Vec::from_iter(
        staging
            .spare()
            .filter(|it| wanted.remove(it.name()).is_some()),
    );
    report_misplaced(staging, misplaced.into_iter(), mistakes);
    let (mut unchecked, mut unused) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
    for (index, (name, spots)) in wanted.iter().enumerate() {
        let (file, font) = (
            name_of(name.as_ref()),
            Path::new(name).with_extension("").display().to_string(),
        );
        let near = (index < MOST_SLIPS)
            .then(|| nearest(staging, &file, named, unmapped))
            .flatten();
        if !staging.has_tex && near.is_none() && !seems_own(staging, &file) {
            unchecked.push(file);
            continue;
        }
        let are_all = |kind| {
            FileKind::of(name) == FileKind::Tfm
                && spots.iter().all(|it| FileKind::of(&it.file) == kind)
        };
        // A font that lacks a line is the other half of a misspelled name.
        let is_orphan =
            near.is_some_and(|it| it.kind == FileKind::Tfm && unmapped.remove(it.stem()).is_some());
        let hint = match near {
            _ if !is_orphan && staging.earlier.supplies(name, &staging.pdftex().kpse) => {
                "; only the installed version of the package has it".into()
            }
            Some(near) if are_all(FileKind::Fd) || are_all(FileKind::Map) => {
                format!("; the nearest name is {}", near.stem().display())
            }
            Some(near) => format!("; the nearest name is {}", near.name().display()),
            None => String::new(),
        };
        let (code, detail) = if are_all(FileKind::Fd) {
            (Code::PackageShape, format!("There is no font {font}"))
        } else if are_all(FileKind::Map) && is_orphan {
            let detail = format!("There is no {file} for this line");
            (Code::PackageWrongLine, detail)
        } else if are_all(FileKind::Map) {
            let lines = unused.entry(&spots[0].file).or_default();
            lines.push((&spots[0], file));
            continue;
        } else {
            (
                Code::PackageMissing,
                format!("{file} is missing{}", needed_by(spots)),
            )
        };
        let remedy = match near.filter(|_| hint.contains("nearest")) {
            Some(_) => format!("correct the name, or add {file} to the package"),
            None => format!("add {file} to the package"),
        };
        let mut subjects = vec![if are_all(FileKind::Fd) { font } else { file }];
        subjects.extend(
            near.filter(|_| is_orphan)
                .map(|it| it.stem().display().to_string()),
        );
        mistakes
            .add(code, spots[0].clone(), detail + &hint, subjects)
            .remedy(remedy);
    }
    for mut lines in unused.into_values() {
        lines.sort();
        let (spot, (_, files)): (_, (Vec<_>, Vec<_>)) =
            (lines[0].0.clone(), lines.into_iter().unzip());
        let which = match files.len() {
            1 => "this line".into(),
            count => format!("{count} lines"),
        };
        let detail = format!("There is no font for {which}: {}", listed(&files));
        mistakes
            .add(Code::PackageUnusedLine, spot, detail, files)
            .remedy("add each TFM file, or remove its line");
    }
    for file in &unchecked {
        mistakes.coverage.miss(file, NO_TEX);
    }
    if !staging.has_tex {
        mistakes.coverage.pass_over(CLASHES, NO_TEX);
    }
    let names = (!staging.has_tex).then(|| CLASHES.to_owned());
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
    staging: &Staging<'a>,
    name: &str,
    named: &HashSet<String>,
    unmapped: &Unmapped,
) -> Option<&'a Member> {
    let (lower, most) = (name.to_lowercase(), if name.len() > 9 { 2 } else { 1 });
    let (kind, letters) = (FileKind::of(name), letters_of(&lower));
    let comparable = (staging.active())
        .filter(|it| it.kind == kind && it.name().len().abs_diff(name.len()) <= most);
    let ranked = Vec::from_iter(comparable)
        .into_par_iter()
        .filter_map(|member| {
            let other = name_of(&member.path);
            let other_lower = other.to_lowercase();
            // A slip takes away one letter and brings in one at most, which is quick to test.
            if (letters ^ letters_of(&other_lower)).count_ones() as usize > 2 * most {
                return None;
            }
            let slips = strsim::osa_distance(&lower, &other_lower);
            if slips > most {
                return None;
            }
            let is_used = (
                !unmapped.contains_key(member.stem()),
                named.contains(&other),
            );
            Some((slips, is_used, member))
        });
    ranked.min().map(|(.., member)| member)
}

/// A bit for each letter that occurs. Outside ASCII, several letters share one.
fn letters_of(name: &str) -> u128 {
    name.chars()
        .fold(0, |all, it| all | 1 << (u32::from(it) % 128))
}

/// With no TeX to ask, whether a file is the package's own to bring, and not the distribution's.
fn seems_own(staging: &Staging, name: &str) -> bool {
    let start = |name: &OsStr| Some(name.to_str()?.get(..4)?.to_lowercase());
    let fonts = || staging.own(&[FileKind::Tfm, FileKind::Vf, FileKind::Type1]);
    let has_relatives = || fonts().any(|it| start(it.name()) == start(name.as_ref()));
    match FileKind::of(name) {
        FileKind::Encoding => !COMMON_ENCODINGS.iter().any(|it| name.starts_with(it)),
        FileKind::Metafont => false,
        kind if kind.is_outline() => {
            staging.own(FileKind::OUTLINES).next().is_some() || has_relatives()
        }
        _ => has_relatives(),
    }
}
