//! The causes and steps that several explanations share.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use crate::diagnostic::{Code, Diagnostic, Step};
use crate::world::World;
use crate::world::trees::listed_tree;

pub fn unreadable(path: &Path, world: &World) -> Diagnostic {
    let closed = path
        .ancestors()
        .find(|it| world.disk.exists(it))
        .unwrap_or(path);
    Code::Closed
        .about(path, "may not be read by this user")
        .remedy("have its owner change the permissions")
        .then(Step::MakeReadable(closed.into()))
}

pub fn make_writable(directory: &Path, world: &World) -> Step {
    match os::files::is_own(&world.disk.at(directory)) {
        true => Step::MakeWritable {
            directory: directory.into(),
            may_enter: world.disk.may_run(directory),
        },
        false => Step::Words("have its owner let you write there, or give it to you".into()),
    }
}

/// Lists the tree that `path` is in, if that is searched through an ls-R.
pub fn refresh_around(path: &Path, world: &World) -> Option<Step> {
    Some(Step::Refresh(listed_tree(path, world.kpse())?.into()))
}

/// Renames a file that hides another, so that nothing is lost.
pub fn set_aside(file: &Path, world: &World) -> Step {
    let suffixes = ["old".into()]
        .into_iter()
        .chain((2..).map(|number| format!("old{number}")));
    let mut names = suffixes.map(|suffix: String| file.with_added_extension(suffix));
    let free = names.find(|name| !world.disk.is_taken(name));
    Step::SetAside(file.into(), free.unwrap_or_default())
}

/// The words for a file that has the name of one of updmap's, but lies where updmap does not write.
pub fn hides(stray: &Path, hidden: Option<&Path>) -> String {
    let hidden = hidden.map_or("what updmap writes".into(), Path::to_string_lossy);
    format!("{} is a stray copy, which hides {hidden}", stray.display())
}

/// Installs the package with one of `names`, if TeX Live's database knows it.
pub fn install(names: &[OsString], world: &World) -> Option<Step> {
    world.packages().having(names).map(Step::Install)
}

pub fn find_package(name: &OsStr, world: &World) -> Step {
    match world.packages().manager {
        Some(manager) => Step::FindPackage(manager, name.into()),
        None => Step::Words("install the package that has it".into()),
    }
}
