//! Where the TeX Directory Structure wants each kind of file.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::mistakes::Mistakes;
use super::staging::Staging;
use crate::diagnostic::Code;
use crate::read::FileKind::{self, *};
use crate::words::{listed, name_of};
use crate::world::package::{Member, Package};

fn is_placed(member: &Member) -> bool {
    let branches = member.kind.branches();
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
            member.path.starts_with("fonts") && member.kind.has_branch() && is_placed(member)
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
        let others = ["tex", "scripts", "dvips", "metapost", "fonts/source"];
        let is_ambiguous = matches!(member.kind, Encoding | Map | Metafont)
            && !is_placed(member)
            && others.into_iter().any(is_under);
        is_under("doc") || self == Self::Tree && (is_under("source") || is_ambiguous)
    }
}

pub fn judge(staging: &Staging, mistakes: &mut Mistakes) {
    if staging.layout == Layout::Flat {
        return;
    }
    let strays = staging.active().filter(|member| !is_placed(member));
    let is_wrapped = |wrapper: &Path| {
        let within = |member: &Member| member.path.starts_with(wrapper) && member.path != wrapper;
        !["fonts", "tex"].iter().any(|it| wrapper == Path::new(it)) && staging.active().all(within)
    };
    let first = staging
        .active()
        .next()
        .and_then(|member| member.path.iter().next());
    if let Some(wrapper) = first.map(Path::new).filter(|it| is_wrapped(it)) {
        let detail = format!(
            "All its files lie in {}/, but fonts/ and tex/ belong at the top",
            wrapper.display()
        );
        let root = staging.package.root.clone();
        let remedy = format!(
            "pack the contents of {}/, and not that directory",
            wrapper.display()
        );
        return mistakes
            .add(Code::PackageMisplaced, root, detail, Vec::new())
            .remedy(remedy);
    }
    report_misplaced(staging, strays, mistakes);
}

/// Those of one suffix in one directory are one mistake.
pub fn report_misplaced<'a>(
    staging: &Staging,
    members: impl Iterator<Item = &'a Member>,
    mistakes: &mut Mistakes,
) {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for member in members {
        groups
            .entry((member.path.parent(), member.path.extension()))
            .or_default()
            .push(member);
    }
    for members in groups.into_values() {
        let names = Vec::from_iter(members.iter().map(|member| name_of(&member.path)));
        let (list, ending) = (listed(&names), if names.len() == 1 { "s" } else { "" });
        let place = proper_directory(staging, members[0].kind);
        let detail = format!(
            "TeX will not look here for {list}, which belong{ending} in {}/",
            place.display()
        );
        let spot = staging.spot(members[0]);
        mistakes
            .add(Code::PackageMisplaced, spot, detail, names)
            .remedy(format_args!("move {list} there"));
    }
}

/// The directory with the package's other files of the kind, or else one named like its others.
fn proper_directory(staging: &Staging, kind: FileKind) -> PathBuf {
    let directory_of =
        |kinds: &[FileKind]| staging.own(kinds).find(|it| is_placed(it))?.path.parent();
    let branch = Path::new(kind.branches().first().unwrap_or(&"dvips"));
    let sibling =
        directory_of(&[Tfm, Vf, Type1, OpenType, TrueType, Metafont]).unwrap_or("".as_ref());
    let (supplier_and_typeface, typeface) = (
        PathBuf::from_iter(sibling.iter().skip(2)),
        sibling.file_name(),
    );
    let typeface = typeface
        .filter(|_| sibling.iter().count() > 2)
        .unwrap_or_default();
    let made_up = match kind {
        Encoding | Map => branch.join("dvips").join(typeface),
        Fd | Style => branch.join("latex").join(typeface),
        _ => branch.join(supplier_and_typeface),
    };
    directory_of(&[kind]).map_or(made_up.components().collect(), Path::to_owned)
}
