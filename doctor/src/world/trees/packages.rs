//! Which package has a file, and which manager installs packages here.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use os::OsBytes;

pub use super::catalogue::Part;
use super::catalogue::{Catalogue, Origin};
use crate::world::machine::Machine;
use crate::world::searcher::Searcher;
use crate::world::trees;

/// tlmgr keeps the list of what is installed under this name, and copies of its repositories'
/// lists under longer ones.
const DATABASE: &str = "texlive.tlpdb";

/// Where operating systems put TeX Live's main tree. Arch also ships its database there, but as a
/// list of all that exists, and tlmgr must not touch the tree.
const SYSTEM_TREES: [&str; 3] = [
    "/usr/share/texmf-dist",
    "/usr/share/texlive/texmf-dist",
    "/usr/share/texmf",
];

/// A package that has a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Provider {
    pub name: OsString,
    /// Who knows it by this name. `None` for a name of TeX Live's in a tree that is not tlmgr's.
    pub manager: Option<Manager>,
    pub part: Part,
    pub is_installed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Manager {
    Tlmgr,
    Apt,
    Dnf,
    Pacman,
}

/// Which lists to look in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Among {
    All,
    /// Not those of the installed packages alone, for which dpkg takes long.
    Available,
}

pub struct Packages {
    pub manager: Option<Manager>,
    /// Whether only root may install one.
    pub needs_root: bool,
    /// With the best first. One that cannot be had is `None`.
    catalogues: Vec<(Origin, OnceLock<Option<Catalogue>>)>,
    trees: Vec<PathBuf>,
    machine: Machine,
}

impl Packages {
    pub fn read(kpse: &Searcher, machine: &Machine) -> Self {
        let folder = database_folder(kpse);
        let is_the_system_s = |tree: &PathBuf| SYSTEM_TREES.iter().any(|it| tree == Path::new(it));
        let system_tree = trees::named("TEXMFDIST", kpse).filter(is_the_system_s);
        let manager = match system_tree {
            Some(_) => system_manager(kpse),
            None => folder.as_ref().map(|_| Manager::Tlmgr),
        };
        let mut origins = match manager {
            Some(Manager::Apt) => vec![Origin::Dpkg, Origin::AptFile],
            Some(Manager::Pacman) => vec![Origin::Pacman],
            _ => Vec::new(),
        };
        let mut files = Vec::from_iter(folder.iter().flat_map(|it| kpse.disk.entries(it)));
        files.retain(|file| {
            file.file_name()
                .is_some_and(|it| it.as_bytes().starts_with(DATABASE.as_bytes()))
        });
        files.sort();
        origins.extend(files.into_iter().map(Origin::TexLive));
        Self {
            manager,
            needs_root: (system_tree.or(folder)).is_some_and(|it| !kpse.disk.may_write(&it)),
            catalogues: Vec::from_iter(origins.into_iter().map(|it| (it, OnceLock::new()))),
            trees: trees::all_named("TEXMF", kpse),
            machine: machine.clone(),
        }
    }

    /// Each is read only when the iterator gets to it.
    fn catalogues(&self, among: Among) -> impl Iterator<Item = (&Origin, &Catalogue)> {
        let is_wanted = move |origin| among == Among::All || !self.lists_only_installed(origin);
        let wanted = self.catalogues.iter().filter(move |it| is_wanted(&it.0));
        wanted.filter_map(|(origin, catalogue)| {
            let read = || origin.read(&self.trees, &self.machine);
            Some((origin, catalogue.get_or_init(read).as_ref()?))
        })
    }

    /// The package that has one of `names`, if a list on this machine says so.
    pub fn having(&self, names: &[OsString], among: Among) -> Option<Provider> {
        self.catalogues(among).find_map(|(origin, catalogue)| {
            let (name, part) = names.iter().find_map(|name| catalogue.package_with(name))?;
            let is_tex_live_s = matches!(origin, Origin::TexLive(_));
            Some(Provider {
                name: name.into(),
                manager: (self.manager).filter(|&it| is_tex_live_s == (it == Manager::Tlmgr)),
                part,
                is_installed: self.lists_only_installed(origin),
            })
        })
    }

    /// Whether a list on this machine has the packages that are not installed.
    pub fn knows_all(&self) -> bool {
        self.catalogues(Among::Available).next().is_some()
    }

    fn lists_only_installed(&self, origin: &Origin) -> bool {
        match origin {
            Origin::TexLive(file) => {
                self.manager == Some(Manager::Tlmgr) && file.ends_with(DATABASE)
            }
            Origin::Dpkg => true,
            Origin::AptFile | Origin::Pacman => false,
        }
    }
}

fn database_folder(kpse: &Searcher) -> Option<PathBuf> {
    let roots = [
        "$TEXMFROOT/tlpkg",
        "$TEXMFDIST/../tlpkg",
        "$SELFAUTOPARENT/tlpkg",
    ];
    let folders = roots.iter().flat_map(|root| kpse.expand_variables(root));
    (folders.map(PathBuf::from)).find(|folder| kpse.disk.is_file(&folder.join(DATABASE)))
}

fn system_manager(kpse: &Searcher) -> Option<Manager> {
    let programs = [
        ("apt-get", Manager::Apt),
        ("dnf", Manager::Dnf),
        ("pacman", Manager::Pacman),
    ];
    let is_there = |(name, _): &(&str, _)| kpse.disk.exists(&Path::new("/usr/bin").join(name));
    Some(programs.into_iter().find(is_there)?.1)
}
