//! Names that the package has twice, or shares with another package.

use std::collections::{BTreeMap, HashSet};
use std::ffi::OsString;
use std::path::Path;

use super::earlier::owner;
use super::mistakes::Mistakes;
use super::staging::Staging;
use crate::diagnostic::Code;
use crate::read::FileKind::{self, Encoding, Fd, Tfm, Vf};
use crate::read::map::Reader;
use crate::words::{listed, name_of};
use crate::world::package::Member;

/// A METAFONT source may share its name, unless it is one of the `needed_sources`.
pub fn judge(staging: &Staging, needed_sources: &HashSet<OsString>, mistakes: &mut Mistakes) {
    let mut by_owner = BTreeMap::<_, Vec<_>>::new();
    for (member, file) in &staging.namesakes {
        if member.kind == FileKind::Metafont && !needed_sources.contains(member.name()) {
            continue;
        }
        let is_replaced = member.path.iter().count() > 2 && file.ends_with(&member.path);
        if !is_replaced && !staging.earlier.has(file) && !is_shared_encoding(staging, member, file)
        {
            let files = by_owner.entry((owner(file), is_copy(staging, member, file)));
            files.or_default().push((member, file));
        }
    }
    for ((_, are_copies), files) in by_owner {
        let names = Vec::from_iter(files.iter().map(|(_, file)| name_of(file)));
        let (member, file) = files[0];
        let (list, place) = (listed(&names), file.parent().unwrap_or(file).display());
        let (code, detail, remedy) = match are_copies {
            true => (
                Code::PackageDuplicate,
                format!("Another package has the same {list}, in {place}"),
                "leave the copies out, and depend on that package",
            ),
            false => (
                Code::PackageNameClash,
                format!("Another package also has {list}, in {place}, and one will hide the other"),
                "rename your files, and the places that name them",
            ),
        };
        mistakes
            .add(code, staging.spot(member), detail, names)
            .remedy(remedy);
    }
    // Each driver has its own directory of map files.
    for member in staging.own(&[FileKind::OUTLINES, &[Tfm, Vf, Encoding, Fd]].concat()) {
        let first = staging.files[member.name()];
        let file = staging.package.path_of(first);
        if first != member
            && !is_copy(staging, member, &file)
            && !is_shared_encoding(staging, member, &file)
        {
            let name = name_of(&file);
            let detail = format!(
                "The package has another {name}, {}, and one will hide the other",
                first.path.display()
            );
            let spot = staging.spot(member);
            mistakes
                .add(Code::PackageNameClash, spot, detail, vec![name])
                .remedy("remove one of the two, or rename it");
        }
    }
}

/// Texts may differ in their comments and their spaces.
fn is_copy(staging: &Staging, member: &Member, file: &Path) -> bool {
    let meaning = |bytes: Vec<u8>| {
        if !matches!(
            member.kind,
            Fd | Encoding | FileKind::Map | FileKind::Metafont | FileKind::Style
        ) {
            return bytes;
        }
        let lines = bytes.split(|byte| b"\r\n".contains(byte));
        let code = lines.flat_map(|line| line.split(|&byte| byte == b'%').next());
        let words = code.flat_map(|line| line.split(u8::is_ascii_whitespace));
        Vec::from_iter(words.filter(|it| !it.is_empty())).join(&b' ')
    };
    let (own, other) = (
        staging.package.read(member),
        staging.world.contents.read(file),
    );
    own.ok().map(meaning) == other.ok().map(meaning)
}

/// otftotfm names an encoding by a hash of its glyphs, so many packages have the same ones.
fn is_shared_encoding(staging: &Staging, member: &Member, file: &Path) -> bool {
    let read = |file: &Path| staging.world.contents.encoding(file, Reader::Pdftex).ok();
    member.kind == Encoding && read(file) == read(&staging.package.path_of(member))
}
