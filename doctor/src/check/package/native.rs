//! The fonts that XeTeX and LuaTeX load without a TFM file, and the files that name them.

use std::collections::{BTreeMap, HashMap};

use kpse::Format;
use rayon::prelude::*;

use super::mistakes::{Mistakes, Spot};
use super::staging::Staging;
use crate::diagnostic::Code;
use crate::read::FileKind;
use crate::read::fontspec::{self, Request};
use crate::read::native::NativeFace;
use crate::words::{listed, name_of};
use crate::world::package::Member;

type Face<'a> = (&'a Member, NativeFace);

pub fn is_fontspec(member: &Member) -> bool {
    member
        .path
        .extension()
        .is_some_and(|it| it.eq_ignore_ascii_case("fontspec"))
}

/// The plain check tells of the files that the engines refuse.
pub fn judge(staging: &Staging, mistakes: &mut Mistakes) {
    let members = Vec::from_iter(staging.active().filter(|it| it.kind.is_native()));
    let faces = members.par_iter().flat_map_iter(|&member| {
        let faces = NativeFace::all_in(&staging.package.read(member).unwrap_or_default());
        faces.into_iter().flatten().map(move |face| (member, face))
    });
    let faces: Vec<Face> = faces.collect();
    let mut by_name = HashMap::<_, Vec<_>>::new();
    for found @ (member, face) in &faces {
        let own = [name_of(&member.path), member.stem().display().to_string()];
        for name in own
            .iter()
            .chain(&face.postscript_name)
            .chain(&face.other_names)
        {
            by_name.entry(folded(name)).or_default().push(found);
        }
    }
    judge_names(staging, &faces, mistakes);
    judge_math(staging, &faces, &by_name, mistakes);
    for member in staging.active().filter(|it| is_fontspec(it)) {
        judge_fontspec(staging, member, &by_name, mistakes);
    }
}

/// The engines find a font by its name whatever the case, the spaces and the hyphens.
fn folded(name: &str) -> String {
    name.to_lowercase().replace([' ', '-'], "")
}

fn judge_names(staging: &Staging, faces: &[Face], mistakes: &mut Mistakes) {
    let mut claims = BTreeMap::<_, Vec<&Member>>::new();
    for (member, face) in faces {
        // A font may come in both formats, and two files of one name are another finding.
        if let Some(name) = &face.postscript_name
            && staging.files[member.name()] == *member
        {
            claims.entry((name, member.kind)).or_default().push(member);
        }
    }
    for ((name, _), mut members) in claims {
        members.dedup();
        let [first, .., last] = members[..] else {
            continue;
        };
        let content = staging.package.read(first).ok();
        let other = members[1..]
            .iter()
            .find(|it| staging.package.read(it).ok() != content);
        let files = Vec::from_iter(members.iter().map(|it| name_of(&it.path)));
        let list = listed(&files);
        let (code, detail, remedy) = match other {
            Some(_) => (
                Code::PackageNameClash,
                format!(
                    "{list} claim the name {name}, so a document that asks for it may get either"
                ),
                "give each font a PostScript name of its own",
            ),
            None => (
                Code::PackageDuplicate,
                format!("{list} are copies of the font {name}"),
                "keep one of them",
            ),
        };
        mistakes
            .add(code, staging.spot(other.unwrap_or(&last)), detail, files)
            .remedy(remedy);
    }
}

fn judge_math(
    staging: &Staging,
    faces: &[Face],
    by_name: &HashMap<String, Vec<&Face>>,
    mistakes: &mut Mistakes,
) {
    let texts = staging
        .own(&[FileKind::Style])
        .filter(|_| !faces.is_empty());
    let texts = texts.filter_map(|it| staging.package.read(it).ok());
    // A style may fall back on some other font where its math font is not installed.
    let without_table = |request: Request| {
        let all = by_name.get(&folded(&request.name?))?;
        all.iter().all(|it| !it.1.has_math_table).then_some(all[0])
    };
    let requests = texts.filter_map(|text| fontspec::math_fonts(&text).ok());
    let set = requests
        .filter_map(|all| Option::<Vec<_>>::from_iter(all.into_iter().map(without_table)))
        .flatten();
    let called_so = faces.iter().filter(|(member, face)| {
        !face.has_math_table
            && face.has_math_letters
            && name_of(&member.path).to_lowercase().contains("math")
    });
    for (member, _) in set.chain(called_so) {
        let name = name_of(&member.path);
        let detail = format!("{name} is a math font, but has no MATH table");
        mistakes.add(Code::PackageMath, staging.spot(member), detail, vec![name])
            .remedy("export the font with its MATH table, which has the sizes and the spacing of formulas");
    }
}

fn judge_fontspec(
    staging: &Staging,
    member: &Member,
    by_name: &HashMap<String, Vec<&Face>>,
    mistakes: &mut Mistakes,
) {
    let file = staging.package.path_of(member);
    let text = staging.package.read(member).map_err(|trouble| trouble.1);
    let requests = match text.and_then(|it| fontspec::faces(&it).map_err(|it| it.to_string())) {
        Ok(requests) => requests,
        Err(reason) => return mistakes.damaged(&file, &reason),
    };
    let mut is_followed = !requests.is_empty();
    for Request { line, name } in requests {
        let Some(name) = name else {
            is_followed = false;
            continue;
        };
        let own = by_name.get(&folded(&name)).map_or(&[][..], Vec::as_slice);
        // The request has lost its spaces.
        let is_own = own
            .iter()
            .any(|it| name_of(&it.0.path).replace(' ', "") == name);
        let find = |format| staging.pdftex().find(name.as_ref(), format);
        if !FileKind::of(&name).is_native() {
            is_followed &= !own.is_empty();
        } else if !is_own
            && find(Format::OpenType)
                .or_else(|| find(Format::TrueType))
                .is_none()
        {
            mistakes.want(name.as_ref(), Spot::at(&file, line));
        }
    }
    match is_followed {
        true => mistakes.coverage.examined += 1,
        false => mistakes.coverage.pass_over(
            name_of(&file),
            "not all of its faces are named as files or as fonts of the package",
        ),
    }
}
