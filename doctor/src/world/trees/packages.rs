//! Which package has a file, and which manager installs packages here.

use std::ffi::{OsStr, OsString};
use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use os::OsBytes;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::world::disk::Disk;
use crate::world::searcher::Searcher;

/// tlmgr keeps the list of what is installed under this name, and copies of its repositories'
/// lists under longer ones.
const DATABASE: &str = "texlive.tlpdb";

/// A package of TeX Live.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TexLivePackage {
    pub name: OsString,
    pub part: Part,
    pub is_installed: bool,
}

/// The part of a package that has a file. tlmgr installs the last two only if it is asked to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Run,
    Manuals,
    Sources,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Manager {
    Tlmgr,
    Apt,
    Dnf,
    Pacman,
}

pub struct Packages {
    pub manager: Option<Manager>,
    /// Whether only root may have tlmgr install one.
    pub needs_root: bool,
    databases: Vec<(PathBuf, OnceLock<Database>)>,
    disk: Disk,
}

#[derive(Default)]
struct Database {
    packages: Vec<OsString>,
    /// By the hash of a file's name: its part, and the index of its package.
    files: FxHashMap<u64, (Part, usize)>,
}

impl Packages {
    pub fn read(kpse: &Searcher) -> Self {
        let roots = [
            "$TEXMFROOT/tlpkg",
            "$TEXMFDIST/../tlpkg",
            "$SELFAUTOPARENT/tlpkg",
        ];
        let mut folders = roots
            .iter()
            .flat_map(|root| kpse.expand_variables(root))
            .map(PathBuf::from);
        let folder = folders.find(|folder| kpse.disk.is_file(&folder.join(DATABASE)));
        let mut files = Vec::from_iter(folder.iter().flat_map(|it| kpse.disk.entries(it)));
        files.retain(|file| {
            file.file_name()
                .is_some_and(|it| it.as_bytes().starts_with(DATABASE.as_bytes()))
        });
        files.sort();
        Self {
            manager: folder
                .as_ref()
                .map(|_| Manager::Tlmgr)
                .or_else(|| system_manager(kpse)),
            needs_root: folder.is_some_and(|folder| !kpse.disk.may_write(&folder)),
            databases: files
                .into_iter()
                .map(|file| (file, OnceLock::new()))
                .collect(),
            disk: kpse.disk.clone(),
        }
    }

    /// The package that has one of `names`, if TeX Live's database knows it.
    pub fn having(&self, names: &[OsString]) -> Option<TexLivePackage> {
        self.databases.iter().find_map(|(file, database)| {
            let database =
                database.get_or_init(|| Database::parse(&self.disk.read(file).unwrap_or_default()));
            let entry = |name: &OsString| database.files.get(&key_of(name.as_bytes()));
            let &(part, package) = names.iter().find_map(entry)?;
            let name = database.packages[package].clone();
            Some(TexLivePackage {
                name,
                part,
                is_installed: file.ends_with(DATABASE),
            })
        })
    }
}

fn key_of(path: &[u8]) -> u64 {
    FxBuildHasher.hash_one(&path[memchr::memrchr(b'/', path).map_or(0, |slash| slash + 1)..])
}

impl Database {
    /// A record starts with `name PACKAGE`, and lists its files on lines that start with a space.
    fn parse(text: &[u8]) -> Self {
        let mut database = Self::default();
        for line in text.split(|&byte| byte == b'\n') {
            if let Some(name) = line.strip_prefix(b"name ") {
                database.packages.push(OsStr::from_bytes(name).into());
            } else if let ([b' ', rest @ ..], Some(package)) =
                (line, database.packages.len().checked_sub(1))
            {
                let path = rest
                    .split(u8::is_ascii_whitespace)
                    .next()
                    .unwrap_or_default();
                let part = match path.split(|&byte| byte == b'/').nth(1) {
                    Some(b"doc") => Part::Manuals,
                    Some(b"source") => Part::Sources,
                    _ => Part::Run,
                };
                let best = database
                    .files
                    .entry(key_of(path))
                    .or_insert((part, package));
                *best = (part, package).min(*best);
            }
        }
        database
    }
}

/// The manager of the operating system, if TeX is one of its packages.
fn system_manager(kpse: &Searcher) -> Option<Manager> {
    let is_the_systems =
        |file: &&PathBuf| file.starts_with("/usr/share") || file.starts_with("/etc");
    kpse.config_files().ok()?.iter().find(is_the_systems)?;
    let programs = [
        ("apt-get", Manager::Apt),
        ("dnf", Manager::Dnf),
        ("pacman", Manager::Pacman),
    ];
    let is_there = |(name, _): &(&str, _)| kpse.disk.exists(&Path::new("/usr/bin").join(name));
    Some(programs.into_iter().find(is_there)?.1)
}
