//! The costly facts about an installation, each gathered once and only if it is needed.

use std::cell::LazyCell;
use std::ffi::OsStr;
use std::path::PathBuf;
use std::sync::OnceLock;

use kpse::Kpse;

use super::on_demand;
use super::trees::{self, Inventory};
use super::updmap::{Configuration, Entry, Generated, Source, Sources, Updmap};
use crate::os::files::{Right, may};

pub struct Installation {
    pub is_strict: bool,
    pub sources: Sources,
    updmap: OnceLock<Updmap>,
    inventory: OnceLock<Inventory>,
}

impl Installation {
    pub fn new(is_strict: bool) -> Self {
        Self {
            is_strict,
            sources: Sources::new(searcher("kpsewhich", is_strict)),
            updmap: OnceLock::new(),
            inventory: OnceLock::new(),
        }
    }

    /// It finds files as the scripts do, from any directory.
    pub fn kpse(&self) -> &Kpse {
        &self.sources.kpse
    }

    /// The same with another program's paths.
    pub fn kpse_of(&self, program: &str) -> Kpse {
        searcher(program, self.is_strict)
    }

    pub fn updmap(&self) -> &Updmap {
        (self.updmap).get_or_init(|| Updmap::new(Configuration::read(self.kpse()), &self.sources))
    }

    pub fn inventory(&self) -> &Inventory {
        self.inventory.get_or_init(|| Inventory::take(self.kpse()))
    }

    /// The updmap.cfg files in the trees, with the strongest first.
    fn configuration_on_disk(&self) -> Vec<PathBuf> {
        let trees = trees::all_named("TEXMF", self.kpse()).into_iter();
        let files = trees.map(|tree| tree.join("web2c/updmap.cfg"));
        files.filter(|file| file.is_file()).collect()
    }

    /// Those that updmap does not find. It would leave out all their map files.
    pub fn unseen_configuration(&self) -> Vec<PathBuf> {
        let mut files = self.configuration_on_disk();
        files.retain(|file| !self.updmap().configuration.files.contains(file));
        files
    }

    /// Whether this user may not read an updmap.cfg, which could then enable any map file.
    pub fn has_closed_configuration(&self) -> bool {
        (self.unseen_configuration().iter()).any(|file| !may(Right::Read, file))
    }

    /// The enabled map files that updmap does not find, if it read every updmap.cfg. Each comes
    /// with the file of its name that is on the disk in the path.
    fn awaited_entries(&self) -> Vec<(Entry, Option<PathBuf>)> {
        let is_found = |name: &OsStr| self.sources.named(name).is_some();
        let whole = Configuration::of(self.configuration_on_disk());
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
        files.filter_map(Source::read).collect()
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
                Some(map) if !may(Right::Read, &map) => Some((entry, Some(map))),
                Some(map) if map.starts_with(tree) => None,
                _ => Some((entry, None)),
            }
        };
        self.awaited_entries()
            .into_iter()
            .filter_map(obstacle)
            .collect()
    }
}

/// It does not see the current directory, since updmap has to work from any.
fn searcher(program: &str, is_strict: bool) -> Kpse {
    let builder = on_demand::without_scripts(Kpse::builder(program));
    builder.var("KPSE_DOT", "/").strict(is_strict).build()
}
