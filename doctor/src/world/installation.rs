//! The costly facts about an installation, each gathered once and only if it is needed.

use std::cell::LazyCell;
use std::ffi::OsStr;
use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::fonts::{Catalogue, Fonts};
use super::machine::Machine;
use super::memo::Memo;
use super::searcher::{Program, Searcher};
use super::trees::packages::Packages;
use super::trees::{self, Inventory, Reach};
use super::updmap::{Configuration, Entry, Generated, Owner, Source, Sources, Updmap};

pub struct Installation {
    machine: Machine,
    sources: OnceLock<Sources>,
    updmap: OnceLock<Updmap>,
    inventory: OnceLock<Inventory>,
    /// Of places outside the trees.
    inventories: Memo<(PathBuf, Reach), Arc<Inventory>>,
    packages: OnceLock<Packages>,
    catalogue: Catalogue,
}

impl Installation {
    pub(super) fn new(machine: Machine) -> Self {
        Self {
            machine,
            sources: OnceLock::new(),
            updmap: OnceLock::new(),
            inventory: OnceLock::new(),
            inventories: Memo::default(),
            packages: OnceLock::new(),
            catalogue: Catalogue::default(),
        }
    }

    /// It finds files as the scripts do.
    pub fn kpse(&self) -> &Searcher {
        &self.sources().kpse
    }

    /// It does not see the current directory, since updmap has to work from any.
    pub fn kpse_of(&self, program: &str) -> Arc<Searcher> {
        let variables = vec![("KPSE_DOT", "/".into())];
        self.searcher(Program {
            variables,
            ..Program::named(program)
        })
    }

    pub fn sources(&self) -> &Sources {
        self.sources
            .get_or_init(|| Sources::new(self.kpse_of("kpsewhich")))
    }

    pub fn updmap(&self) -> &Updmap {
        (self.updmap).get_or_init(|| Updmap::new(Configuration::read(self.kpse()), self.sources()))
    }

    pub fn inventory(&self) -> &Inventory {
        self.inventory
            .get_or_init(|| Inventory::of_trees(self.kpse()))
    }

    pub fn inventory_of(&self, place: &Path, reach: Reach) -> Arc<Inventory> {
        let take = || Arc::new(Inventory::of_place(place, reach, &self.disk));
        self.inventories.get_or_make((place.into(), reach), take)
    }

    pub fn fonts(&self) -> Fonts<'_> {
        Fonts {
            machine: &self.machine,
            catalogue: &self.catalogue,
        }
    }

    pub fn packages(&self) -> &Packages {
        self.packages
            .get_or_init(|| Packages::read(self.kpse(), self))
    }

    /// Whose updmap keeps the map files. Once a user has map files or an updmap.cfg of their own,
    /// the system's no longer counts.
    pub fn updmap_owner(&self) -> Owner {
        let kpse = self.kpse();
        let is_the_users = |map: Generated| {
            let place = map
                .place(Owner::User, kpse)
                .filter(|it| kpse.disk.exists(it));
            place.is_some_and(|place| map.owner_of(&place, kpse) == Some(Owner::User))
        };
        let files = [
            self.updmap().configuration.files.clone(),
            self.unseen_configuration(),
        ]
        .concat();
        match Generated::ALL.into_iter().any(is_the_users)
            || files.iter().any(|it| trees::is_personal(it, kpse))
        {
            true => Owner::User,
            false => Owner::System,
        }
    }

    /// The updmap.cfg files in the trees, with the strongest first.
    fn configuration_on_disk(&self) -> Vec<PathBuf> {
        let trees = trees::all_named("TEXMF", self.kpse()).into_iter();
        let files = trees.map(|tree| tree.join("web2c/updmap.cfg"));
        files.filter(|file| self.disk.is_file(file)).collect()
    }

    /// Those that updmap does not find. It would leave out all their map files.
    pub fn unseen_configuration(&self) -> Vec<PathBuf> {
        let mut files = self.configuration_on_disk();
        files.retain(|file| !self.updmap().configuration.files.contains(file));
        files
    }

    /// Whether this user may not read an updmap.cfg, which could then enable any map file.
    pub fn has_closed_configuration(&self) -> bool {
        (self.unseen_configuration().iter()).any(|file| !self.disk.may_read(file))
    }

    /// The enabled map files that updmap does not find, if it read every updmap.cfg. Each comes
    /// with the file of its name that is on the disk in the path.
    fn awaited_entries(&self) -> Vec<(Entry, Option<PathBuf>)> {
        let is_found = |name: &OsStr| self.sources().named(name).is_some();
        let whole = Configuration::of(self.configuration_on_disk(), &self.disk);
        let mut entries = whole.entries(is_found);
        entries.retain(|entry| entry.is_enabled && !is_found(&entry.name));
        let maps = LazyCell::new(|| trees::map_files(self.kpse()));
        let with_file = |entry: Entry| {
            let file = maps.iter().find(|map| map.ends_with(&entry.name)).cloned();
            (entry, file)
        };
        entries.into_iter().map(with_file).collect()
    }

    /// The map files that updmap may read in addition, once it sees every updmap.cfg and the trees
    /// are listed again.
    pub fn awaited_maps(&self) -> Vec<Source> {
        let files = match self.has_closed_configuration() {
            true => trees::map_files(self.kpse()),
            false => Vec::from_iter(self.awaited_entries().into_iter().filter_map(|it| it.1)),
        };
        let files = files
            .into_iter()
            .filter(|file| file.file_name().and_then(Generated::named).is_none());
        files
            .filter_map(|file| Source::read(file, &self.disk))
            .collect()
    }

    /// The entries of unseen files that would stop updmap even when their own tree is listed again.
    /// Each comes with its map file, if that is closed to this user.
    pub fn latent_dead_entries(&self) -> Vec<(Entry, Option<PathBuf>)> {
        let unseen = self.unseen_configuration();
        if unseen.is_empty() {
            return Vec::new();
        }
        let obstacle = |(entry, map): (Entry, Option<PathBuf>)| {
            let tree = entry.file.ancestors().nth(2)?;
            match map {
                _ if !unseen.contains(&entry.file) => None,
                Some(map) if !self.disk.may_read(&map) => Some((entry, Some(map))),
                Some(map) if map.starts_with(tree) => None,
                _ => Some((entry, None)),
            }
        };
        Vec::from_iter(self.awaited_entries().into_iter().filter_map(obstacle))
    }
}

impl Deref for Installation {
    type Target = Machine;

    fn deref(&self) -> &Machine {
        &self.machine
    }
}
