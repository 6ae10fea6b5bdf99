//! The costly facts about an installation, each gathered once and only if it is needed.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::sync::OnceLock;

use kpse::Kpse;

use super::on_demand;
use super::trees::{self, Inventory};
use super::updmap::{Configuration, Entry, Sources, Updmap};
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

    /// The updmap.cfg files that are in a tree, but that updmap does not find. It would leave out
    /// all their map files.
    pub fn unseen_configuration(&self) -> Vec<PathBuf> {
        let seen = &self.updmap().configuration.files;
        let trees = trees::all_named("TEXMF", self.kpse()).into_iter();
        let files = trees.map(|tree| tree.join("web2c/updmap.cfg"));
        files
            .filter(|file| file.is_file() && !seen.contains(file))
            .collect()
    }

    /// The entries of those files whose map files updmap would not get even then. They stop it as
    /// soon as it finds them. Each comes with its map file, if that is only closed to this user.
    pub fn latent_dead_entries(&self) -> Vec<(Entry, Option<PathBuf>)> {
        let unseen = self.unseen_configuration();
        if unseen.is_empty() {
            return Vec::new();
        }
        let is_found = |name: &OsStr| self.sources.named(name).is_some();
        let whole = (self.updmap().configuration.clone()).with_files(unseen.clone());
        let mut entries = whole.entries(is_found);
        entries.retain(|it| it.is_enabled && unseen.contains(&it.file) && !is_found(&it.name));
        let maps = trees::map_files(self.kpse());
        let with_file = |entry: Entry| {
            let tree = entry.file.ancestors().nth(2)?;
            let is_named = |map: &&PathBuf| map.ends_with(&entry.name) && map.starts_with(tree);
            match maps.iter().find(is_named) {
                Some(map) if may(Right::Read, map) => None,
                map => Some((entry, map.cloned())),
            }
        };
        entries.into_iter().filter_map(with_file).collect()
    }
}

/// It does not see the current directory, since updmap has to work from any.
fn searcher(program: &str, is_strict: bool) -> Kpse {
    let builder = on_demand::without_scripts(Kpse::builder(program));
    builder.var("KPSE_DOT", "/").strict(is_strict).build()
}
