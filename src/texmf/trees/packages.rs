//! Which package has a file, and which manager installs packages here.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::Kpse;
use memchr::memmem;

use crate::os::OsBytes;
use crate::os::files::{Right, may};
use crate::texmf::disk;

/// tlmgr keeps the list of what is installed under this name, and copies of its repositories'
/// lists under longer ones.
const DATABASE: &str = "texlive.tlpdb";

/// A package of TeX Live.
pub struct Package {
    pub name: OsString,
    /// The option that tlmgr needs for a manual or a source, after a space.
    pub part: &'static str,
    pub is_installed: bool,
    pub needs_root: bool,
}

/// The package that has one of `names`, if TeX Live's database knows it.
pub fn having(names: &[OsString], kpse: &Kpse) -> Option<Package> {
    let folder = database_folder(kpse)?;
    let entries = folder.read_dir().ok()?.flatten();
    let mut databases: Vec<_> = entries.map(|entry| entry.file_name()).collect();
    databases.retain(|name| name.as_bytes().starts_with(DATABASE.as_bytes()));
    databases.sort();
    databases.iter().find_map(|database| {
        let text = disk::read(&folder.join(database)).ok()?;
        let (name, part) = names.iter().find_map(|name| package_of(name, &text))?;
        Some(Package {
            name: name.into(),
            part,
            is_installed: database == DATABASE,
            needs_root: !may(Right::Write, &folder),
        })
    })
}

#[derive(Clone, Copy)]
pub enum Manager {
    Tlmgr,
    Apt,
    Dnf,
    Pacman,
}

pub fn manager(kpse: &Kpse) -> Option<Manager> {
    if database_folder(kpse).is_some() {
        return Some(Manager::Tlmgr);
    }
    let is_system_s = |file: &PathBuf| file.starts_with("/usr/share") || file.starts_with("/etc");
    kpse.config_files()
        .ok()?
        .iter()
        .find(|file| is_system_s(file))?;
    let programs = [
        ("apt-get", Manager::Apt),
        ("dnf", Manager::Dnf),
        ("pacman", Manager::Pacman),
    ];
    let mut installed = programs
        .into_iter()
        .filter(|(name, _)| Path::new("/usr/bin").join(name).exists());
    Some(installed.next()?.1)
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
