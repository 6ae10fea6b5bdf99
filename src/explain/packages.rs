//! Which package has a file, or how to find that out.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::Kpse;
use memchr::memmem;

use super::advice::Advice;
use crate::os::OsBytes;
use crate::os::files::{Right, may};
use crate::os::shell::quoted;
use crate::texmf::disk;

/// tlmgr keeps the list of what is installed under this name, and copies of its repositories'
/// lists under longer ones.
const DATABASE: &str = "texlive.tlpdb";

/// A package manager, and how it searches for a file whose name follows.
const MANAGERS: [(&str, &str, &str); 3] = [
    ("apt-get", "apt-file search", "/"),
    ("dnf", "dnf provides", "*/"),
    ("pacman", "pacman -F", ""),
];

/// The advice with the command that installs one of `names`, if TeX Live's database knows it.
pub fn install(advice: &Advice, names: &[OsString], kpse: &Kpse) -> Option<Advice> {
    let folder = database_folder(kpse)?;
    let mut databases: Vec<_> = folder
        .read_dir()
        .ok()?
        .flatten()
        .map(|entry| entry.file_name())
        .collect();
    databases.retain(|name| name.as_bytes().starts_with(DATABASE.as_bytes()));
    databases.sort();
    databases.iter().find_map(|database| {
        let text = disk::read(&folder.join(database)).ok()?;
        let (package, part) = names.iter().find_map(|name| package_of(name, &text))?;
        let is_installed = database == DATABASE;
        let state = if is_installed {
            "again"
        } else {
            "which has it"
        };
        let reinstall = if is_installed { " --reinstall" } else { "" };
        let command = format!("tlmgr install{reinstall}{part} {}", quoted(package));
        let advice = Advice {
            needs_root: !may(Right::Write, &folder),
            ..advice.clone()
        };
        Some(
            advice
                .remedy(format_args!(
                    "install the package {} {state}",
                    package.display()
                ))
                .run(command),
        )
    })
}

/// The advice with this distribution's command to find the package.
pub fn search(advice: Advice, name: &OsStr, kpse: &Kpse) -> Advice {
    let is_system_s = || {
        kpse.config_files().is_ok_and(|files| {
            files
                .iter()
                .any(|file| file.starts_with("/usr/share") || file.starts_with("/etc"))
        })
    };
    let manager = match database_folder(kpse) {
        Some(_) => Some(("tlmgr", "tlmgr search --global --file", "/")),
        None => MANAGERS
            .into_iter()
            .find(|(program, ..)| is_system_s() && Path::new("/usr/bin").join(program).exists()),
    };
    let Some((_, command, start)) = manager else {
        return advice.remedy("install the package that has it");
    };
    let pattern = [start.as_ref(), name].join(OsStr::new(""));
    advice
        .remedy("find the package that has it, and install that")
        .run(format!("{command} {}", quoted(pattern)))
}

fn database_folder(kpse: &Kpse) -> Option<PathBuf> {
    let roots = [
        "$TEXMFROOT/tlpkg",
        "$TEXMFDIST/../tlpkg",
        "$SELFAUTOPARENT/tlpkg",
    ];
    let mut folders = roots
        .into_iter()
        .filter_map(|root| kpse.expand_variables(root).ok())
        .map(PathBuf::from);
    folders.find(|folder| folder.join(DATABASE).is_file())
}

/// A record starts with `name PACKAGE`, and lists its files on lines that start with a space.
/// The second value is the option that tlmgr needs for a manual or a source.
fn package_of<'t>(name: &OsStr, text: &'t [u8]) -> Option<(&'t OsStr, &'static str)> {
    let ending = [b"/", name.as_bytes()].concat();
    let places = memmem::find_iter(text, &ending).filter_map(|at| {
        let line = &text[memchr::memrchr(b'\n', &text[..at]).map_or(0, |end| end + 1)..at];
        let is_whole = text
            .get(at + ending.len())
            .is_none_or(u8::is_ascii_whitespace);
        let folders = line.strip_prefix(b" ").filter(|_| is_whole)?;
        let part = match folders.split(|&byte| byte == b'/').nth(1) {
            Some(b"doc") => " --with-doc",
            Some(b"source") => " --with-src",
            _ => "",
        };
        Some((part, at))
    });
    let (part, at) = places.min()?;
    let mut lines = text[..at].rsplit(|&byte| byte == b'\n');
    Some((
        OsStr::from_bytes(lines.find_map(|line| line.strip_prefix(b"name "))?),
        part,
    ))
}
