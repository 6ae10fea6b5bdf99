//! The causes and steps that several explanations share.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use crate::diagnostic::{Code, Diagnostic, Step};
use crate::world::World;
use crate::world::trees::packages::{Among, Manager, Provider};
use crate::world::trees::{is_packaged, listed_tree};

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

/// Installs the package with one of `names`, if a list on this machine has it.
pub fn install(names: &[OsString], world: &World) -> Option<Step> {
    world.packages().having(names, Among::All).map(installing)
}

fn installing(provider: Provider) -> Step {
    match provider.manager {
        Some(_) => Step::Install(provider),
        None => Step::Words(format!(
            "install the system's package that includes TeX Live's package {}",
            provider.name.display()
        )),
    }
}

/// Puts back a file of the distribution's that is gone or damaged.
pub fn reinstall(file: &Path, world: &World) -> Option<Step> {
    let name = file
        .file_name()
        .filter(|_| is_packaged(file, world.kpse()))?;
    install(&[name.into()], world)
}

/// Completes `advice` with the package that has one of `names`, or else with where we have looked.
pub fn from_package(advice: Diagnostic, names: &[OsString], world: &World) -> Diagnostic {
    from_lists(advice, names, Among::All, world)
}

/// The same, for a caller that may know that no installed package has them.
pub fn from_lists(
    advice: Diagnostic,
    names: &[OsString],
    among: Among,
    world: &World,
) -> Diagnostic {
    let packages = world.packages();
    if let Some(provider) = packages.having(names, among) {
        return advice.then(installing(provider));
    }
    advice.because(match packages.manager {
        _ if packages.knows_all() => "the lists of packages on this machine do not name it",
        Some(Manager::Tlmgr) => {
            "tlmgr has no list on this machine of the packages that it could install"
        }
        Some(Manager::Apt) if world.find_program("apt-file").is_some() => {
            "apt-file does not know which package has it until \"apt-file update\""
        }
        Some(Manager::Apt) => "apt-file, which could tell which package has it, is not installed",
        Some(Manager::Pacman) => "pacman does not know which package has it until \"pacman -Fy\"",
        Some(Manager::Dnf) => "dnf was not asked which package has it",
        None => "there is no list of packages to look in",
    })
}

/// The question that only a manager's repository can answer, so that we do not ask it ourselves.
pub fn find_package(name: &OsStr, world: &World) -> Option<Step> {
    let is_remote = |manager: &Manager| matches!(manager, Manager::Tlmgr | Manager::Dnf);
    let manager = world.packages().manager.filter(is_remote)?;
    Some(Step::FindPackage(manager, name.into()))
}
