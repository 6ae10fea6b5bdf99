//! Names that the package has twice, or shares with another package.

use std::collections::BTreeMap;
use std::path::Path;

use super::earlier::owner;
use super::mistakes::Mistakes;
use super::staging::Staging;
use crate::diagnostic::Code;
use crate::read::FileKind::{self, Encoding, Fd, Tfm, Vf};
use crate::read::map::Reader;
use crate::words::{listed, name_of};
use crate::world::package::Member;

pub fn judge(staging: &Staging, mistakes: &mut Mistakes) {
    let mut by_owner = BTreeMap::<_, Vec<_>>::new();
    for (member, file) in &staging.namesakes {
        let is_replaced = member.path.iter().count() > 2 && file.ends_with(&member.path);
        if !is_replaced && !staging.earlier.has(file) && !is_shared_encoding(staging, member, file)
        {
            let files = by_owner.entry(owner(file)).or_default();
            files.push((member, file));
        }
    }
    for files in by_owner.into_values() {
        let names = Vec::from_iter(files.iter().map(|(_, file)| name_of(file)));
        let (member, file) = files[0];
        let (list, place) = (listed(&names), file.parent().unwrap_or(file).display());
        let detail =
            format!("Another package also has {list}, in {place}, and one will hide the other");
        mistakes.add(Code::PackageNameClash, staging.spot(member), detail, names);
    }
    // Each driver has its own directory of map files.
    for member in staging.own(&[FileKind::OUTLINES, &[Tfm, Vf, Encoding, Fd]].concat()) {
        let first = staging.files[member.name()];
        let file = staging.package.path_of(first);
        let is_other = || staging.package.read(member).ok() != staging.package.read(first).ok();
        if first != member && is_other() && !is_shared_encoding(staging, member, &file) {
            let name = name_of(&file);
            let detail = format!(
                "The package has another {name}, {}, and one will hide the other",
                first.path.display()
            );
            let spot = staging.spot(member);
            mistakes.add(Code::PackageNameClash, spot, detail, vec![name]);
        }
    }
}

/// otftotfm names an encoding by a hash of its glyphs, so many packages have the same ones.
fn is_shared_encoding(staging: &Staging, member: &Member, file: &Path) -> bool {
    let read = |file: &Path| staging.world.contents.encoding(file, Reader::Pdftex).ok();
    member.kind == Encoding && read(file) == read(&staging.package.path_of(member))
}
