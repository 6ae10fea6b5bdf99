//! An upload to CTAN, which has the package twice: as loose files, and in a `.tds.zip`.

use std::collections::HashMap;
use std::ffi::OsStr;

use super::mistakes::Mistakes;
use super::native::is_fontspec;
use crate::diagnostic::Code;
use crate::read::FileKind;
use crate::words::{listed, name_of};
use crate::world::package::{Member, Package};

/// The directories whose files TeX does not read.
const ASIDE: [&str; 2] = ["doc", "source"];

fn is_aside(member: &Member) -> bool {
    let mut directories = member.path.iter().take(2);
    !member.path.starts_with("fonts")
        && directories.any(|it| ASIDE.iter().any(|aside| it == *aside))
}

pub fn archives(package: &Package) -> impl Iterator<Item = &Member> {
    let archives = package.of_kinds(&[FileKind::Zip]);
    archives.filter(|it| name_of(&it.path).to_lowercase().ends_with(".tds.zip") && !is_aside(it))
}

fn is_for_tex(member: &&Member) -> bool {
    member.kind.has_branch() || is_fontspec(member)
}

/// A file that only the archive has may be made from a `.dtx` file, and is no fault.
pub fn compare(upload: &Package, inner: &Package, mistakes: &mut Mistakes) {
    let mut packed = HashMap::<&OsStr, Vec<_>>::new();
    for member in inner.members.iter().filter(is_for_tex) {
        packed.entry(member.name()).or_default().push(member);
    }
    let (blamed, mut absent, mut changed) = (mistakes.blamed(), Vec::new(), Vec::new());
    for member in upload
        .members
        .iter()
        .filter(is_for_tex)
        .filter(|it| !is_aside(it))
    {
        let (name, content) = (name_of(&member.path), content_of(upload, member));
        match packed.get(member.name()) {
            _ if blamed.contains(&name) => {}
            None => absent.push(name),
            Some(copies)
                if copies
                    .iter()
                    .take(8)
                    .all(|it| content_of(inner, it) != content) =>
            {
                changed.push(name)
            }
            Some(_) => {}
        }
    }
    let archive = name_of(&inner.root);
    for (names, verb) in [(absent, "lacks"), (changed, "has another version of")] {
        if !names.is_empty() {
            let detail = format!(
                "Compared with the files beside it, {archive} {verb} {}",
                listed(&names)
            );
            mistakes
                .add(Code::PackageUpload, inner.root.clone(), detail, names)
                .remedy(format_args!("pack {archive} anew from the files beside it"));
        }
    }
}

/// CTAN changes the ends of lines in the loose texts.
fn content_of(package: &Package, member: &Member) -> Option<Vec<u8>> {
    let mut bytes = package.read(member).ok()?;
    if !member.kind.is_outline() && !matches!(member.kind, FileKind::Tfm | FileKind::Vf) {
        bytes.retain(|&byte| byte != b'\r');
    }
    Some(bytes)
}
