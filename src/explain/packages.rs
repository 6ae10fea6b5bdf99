//! The command that installs a file's package, or finds out which that is.

use std::ffi::{OsStr, OsString};

use kpse::Kpse;

use super::advice::Advice;
use crate::os::shell::quoted;
use crate::texmf::trees::packages::{self, Manager};

/// The advice with the command that installs one of `names`, if TeX Live's database knows it.
pub fn install(advice: &Advice, names: &[OsString], kpse: &Kpse) -> Option<Advice> {
    let package = packages::having(names, kpse)?;
    let (state, reinstall) = match package.is_installed {
        true => ("again", " --reinstall"),
        false => ("which has it", ""),
    };
    let advice = Advice {
        needs_root: package.needs_root,
        ..advice.clone()
    };
    let (name, part) = (&package.name, package.part);
    let advice = advice.remedy(format_args!(
        "install the package {} {state}",
        name.display()
    ));
    Some(advice.run(format!("tlmgr install{reinstall}{part} {}", quoted(name))))
}

/// The advice with this distribution's command to find the package.
pub fn search(advice: Advice, name: &OsStr, kpse: &Kpse) -> Advice {
    let (command, start) = match packages::manager(kpse) {
        Some(Manager::Tlmgr) => ("tlmgr search --global --file", "/"),
        Some(Manager::Apt) => ("apt-file search", "/"),
        Some(Manager::Dnf) => ("dnf provides", "*/"),
        Some(Manager::Pacman) => ("pacman -F", ""),
        None => return advice.remedy("install the package that has it"),
    };
    let pattern = [start.as_ref(), name].join(OsStr::new(""));
    advice
        .remedy("find the package that has it, and install that")
        .run(format!("{command} {}", quoted(pattern)))
}
