//! The files that were lost, added, renamed or moved out of TeX's sight.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};

use super::change::{Changes, Kind};
use super::side::{Side, all_names, is_compiled, shared, single};
use crate::world::package::Member;

pub fn compare(sides: [&Side; 2], changes: &mut Changes) {
    let [lost, added] = single(sides.map(|side| &side.metrics));
    (lost.iter()).for_each(|font| changes.mention(Kind::FontLost, font));
    (added.iter()).for_each(|font| changes.mention(Kind::FontAdded, font));
    compiled_fonts(sides, changes);
    files(sides, changes);
    places(sides, changes);
    documentation(sides, changes);
}

/// A property list stands in for its font, but not where the other side shows that both belong.
fn compiled_fonts(sides: [&Side; 2], changes: &mut Changes) {
    for font in shared(sides.map(|side| &side.metrics)) {
        for (side, kind) in [(0, Kind::FileLost), (1, Kind::FileAdded)] {
            let [own, other] = [side, 1 - side].map(|side| sides[side].metrics[font]);
            let has_list = (sides[side].unread).contains_key(&*other.name().to_string_lossy());
            if is_compiled(own) && !is_compiled(other) && has_list {
                changes.mention(kind, own.name().display());
            }
        }
    }
}

fn files(sides: [&Side; 2], changes: &mut Changes) {
    let [lost, mut added] = single(sides.map(|side| &side.files));
    let hasher = RandomState::new();
    let content = |side: usize, name: &str| {
        let content = sides[side].package.read(sides[side].files[name]);
        Some(hasher.hash_one(content.ok()?))
    };
    let candidates = added.iter().filter(|_| !lost.is_empty());
    let mut by_content =
        HashMap::<_, _>::from_iter(candidates.filter_map(|&name| Some((content(1, name)?, name))));
    for old in lost {
        match content(0, old).and_then(|content| by_content.remove(&content)) {
            Some(new) => {
                changes.texts(Kind::FileRenamed, "", [old, new].map(|it| Some(it.into())));
                added.binary_search(&new).map(|at| added.remove(at)).ok();
            }
            None => changes.mention(Kind::FileLost, old),
        }
    }
    (added.iter()).for_each(|name| changes.mention(Kind::FileAdded, name));
}

/// Between two TDS trees it matters whether a file is in the branch where TeX looks for it.
fn places(sides: [&Side; 2], changes: &mut Changes) {
    let is_found = |member: &Member| {
        let mut folders = member.path.ancestors();
        folders.any(|it| (member.kind.branches().iter()).any(|branch| it.ends_with(branch)))
    };
    let is_tree = |side: &&Side| {
        let mut members = side.package.members.iter();
        members.any(|it| is_found(it) && it.kind.branches() != ["tex"])
    };
    if !sides.iter().all(is_tree) {
        return;
    }
    let files = sides.map(Side::read_by_tex);
    for name in shared(files.each_ref()) {
        let members = files.each_ref().map(|files| files[name]);
        if is_found(members[0]) != is_found(members[1]) {
            let paths = members.map(|it| Some(it.path.display().to_string()));
            changes.texts(Kind::FileRenamed, "", paths);
        }
    }
}

fn documentation(sides: [&Side; 2], changes: &mut Changes) {
    for name in all_names(sides.map(|side| &side.unread)) {
        let [old, new] = sides.map(|side| side.package.read(side.unread.get(name)?).ok());
        if old != new {
            let why = "TeX does not read documentation or sources";
            changes.coverage.pass_over(name, why);
        }
    }
}
