//! Names that the package has twice, or shares with another package.

use std::collections::BTreeMap;
use std::path::Path;

use super::earlier::owner;
use super::fault::{Faults, name_of};
use super::layout::OUTLINES;
use super::scene::Scene;
use crate::audit::Kind;
use crate::format::map::{Encoding, Reader};
use crate::package::{Member, suffix_of};
use crate::words::listed;

pub fn judge(scene: &Scene, faults: &mut Faults) {
    let mut by_owner = BTreeMap::<_, Vec<_>>::new();
    for (member, file) in &scene.namesakes {
        let is_replaced = member.path.iter().count() > 2 && file.ends_with(&member.path);
        if !is_replaced && !scene.earlier.has(file) && !is_shared_encoding(scene, member, file) {
            by_owner
                .entry(owner(file))
                .or_default()
                .push((member, file));
        }
    }
    for files in by_owner.into_values() {
        let names = Vec::from_iter(files.iter().map(|(_, file)| name_of(file)));
        let (member, file) = files[0];
        let detail = format!(
            "Another package also has {}, in {}, and one will hide the other",
            listed(&names),
            file.parent().unwrap_or(file).display()
        );
        faults.add(
            Kind::PackageNameClash,
            scene.package.path_of(member),
            detail,
            names,
        );
    }
    // Each driver has its own directory of map files.
    for member in scene.own(&[&OUTLINES[..], &["tfm", "vf", "enc", "fd"]].concat()) {
        let first = scene.files[member.name()];
        let file = scene.package.path_of(first);
        let is_other = || scene.package.read(member).ok() != scene.package.read(first).ok();
        if first != member && is_other() && !is_shared_encoding(scene, member, &file) {
            let name = name_of(&file);
            let detail = format!(
                "The package has another {name}, {}, and one will hide the other",
                first.path.display()
            );
            faults.add(
                Kind::PackageNameClash,
                scene.package.path_of(member),
                detail,
                vec![name],
            );
        }
    }
}

/// otftotfm names an encoding by a hash of its glyphs, so many packages have the same ones.
fn is_shared_encoding(scene: &Scene, member: &Member, file: &Path) -> bool {
    let read =
        |file: &Path| Encoding::read(&scene.package.read_path(file).ok()?, Reader::Pdftex).ok();
    suffix_of(file) == "enc" && read(file) == read(&scene.package.path_of(member))
}
