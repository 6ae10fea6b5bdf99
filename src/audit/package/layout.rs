//! Where the TeX Directory Structure wants each kind of file.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::fault::{Faults, name_of};
use super::scene::Scene;
use crate::audit::Kind;
use crate::package::{Member, Package};
use crate::words::listed;

pub const OUTLINES: [&str; 5] = ["pfb", "pfa", "otf", "ttf", "ttc"];

/// The branches in which TeX Live looks for a suffix, with the proper one first.
fn branches(suffix: &str) -> &'static [&'static str] {
    match suffix {
        "tfm" => &["fonts/tfm"],
        "vf" => &["fonts/vf"],
        "pfb" | "pfa" => &["fonts/type1"],
        "otf" => &["fonts/opentype", "fonts/truetype"],
        "ttf" | "ttc" => &["fonts/truetype", "fonts/opentype"],
        "enc" => &["fonts/enc"],
        "map" => &["fonts/map"],
        "mf" => &["fonts/source", "metafont"],
        "fd" | "sty" => &["tex"],
        _ => &[],
    }
}

fn is_placed(member: &Member) -> bool {
    let branches = branches(member.suffix());
    branches.is_empty() || branches.iter().any(|it| member.path.starts_with(it))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// It is installed as it is.
    Tree,
    /// Whoever installs it sorts its files by their suffixes.
    Flat,
}

impl Layout {
    pub fn of(package: &Package) -> Self {
        let is_in_branch = |member: &Member| {
            member.path.starts_with("fonts")
                && !branches(member.suffix()).is_empty()
                && is_placed(member)
        };
        match name_of(&package.root).ends_with(".tds.zip")
            || package.members.iter().any(is_in_branch)
        {
            true => Self::Tree,
            false => Self::Flat,
        }
    }

    /// Whether a file is no part of the installed fonts, unless something turns out to need it.
    /// Other programs than the drivers also have files that end in `.enc`, `.map` and `.mf`.
    pub fn is_spare(self, member: &Member) -> bool {
        let is_under = |directory| member.path.starts_with(directory);
        let is_ambiguous = matches!(member.suffix(), "enc" | "map" | "mf")
            && !is_placed(member)
            && ["tex", "scripts", "dvips", "metapost", "fonts/source"]
                .into_iter()
                .any(is_under);
        is_under("doc") || self == Self::Tree && (is_under("source") || is_ambiguous)
    }
}

pub fn judge(scene: &Scene, faults: &mut Faults) {
    if scene.layout == Layout::Flat {
        return;
    }
    let strays = scene.active().filter(|member| !is_placed(member));
    let is_wrapped = |wrapper: &Path| {
        let within = |member: &Member| member.path.starts_with(wrapper) && member.path != wrapper;
        !["fonts", "tex"].iter().any(|it| wrapper == Path::new(it)) && scene.active().all(within)
    };
    let first = scene
        .active()
        .next()
        .and_then(|member| member.path.iter().next());
    if let Some(wrapper) = first.map(Path::new).filter(|it| is_wrapped(it)) {
        let detail = format!(
            "All its files lie in {}/, but fonts/ and tex/ belong at the top",
            wrapper.display()
        );
        return faults.add(
            Kind::PackageMisplaced,
            scene.package.root.clone(),
            detail,
            Vec::new(),
        );
    }
    report_misplaced(scene, strays, faults);
}

/// Those of one suffix in one directory are one mistake.
pub fn report_misplaced<'a>(
    scene: &Scene,
    members: impl Iterator<Item = &'a Member>,
    faults: &mut Faults,
) {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for member in members {
        groups
            .entry((member.path.parent(), member.suffix()))
            .or_default()
            .push(member);
    }
    for members in groups.into_values() {
        let names = Vec::from_iter(members.iter().map(|member| name_of(&member.path)));
        let detail = format!(
            "TeX will not look here for {}, which {} in {}/",
            listed(&names),
            if names.len() == 1 {
                "belongs"
            } else {
                "belong"
            },
            proper_directory(scene, members[0].suffix()).display(),
        );
        faults.add(
            Kind::PackageMisplaced,
            scene.package.path_of(members[0]),
            detail,
            names,
        );
    }
}

/// That of the package's other files of the kind, or else one named as its other directories are.
fn proper_directory(scene: &Scene, suffix: &str) -> PathBuf {
    let directory_of =
        |suffixes: &[&str]| scene.own(suffixes).find(|it| is_placed(it))?.path.parent();
    let branch = Path::new(branches(suffix).first().unwrap_or(&"dvips"));
    let sibling = directory_of(&["tfm", "vf", "pfb", "otf", "ttf", "mf"]).unwrap_or("".as_ref());
    let (supplier_and_typeface, typeface) = (
        PathBuf::from_iter(sibling.iter().skip(2)),
        sibling.file_name(),
    );
    let typeface = typeface
        .filter(|_| sibling.iter().count() > 2)
        .unwrap_or_default();
    let made_up = match suffix {
        "enc" | "map" => branch.join("dvips").join(typeface),
        "fd" | "sty" => branch.join("latex").join(typeface),
        _ => branch.join(supplier_and_typeface),
    };
    directory_of(&[suffix]).map_or(made_up.components().collect(), Path::to_owned)
}
