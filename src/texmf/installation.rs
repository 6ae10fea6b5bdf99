//! The costly facts about an installation, each gathered once and only if it is needed.

use std::path::PathBuf;
use std::sync::OnceLock;

use kpse::Kpse;

use super::on_demand;
use super::trees::{self, Inventory};
use super::updmap::{Configuration, Sources, Updmap};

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
}

/// It does not see the current directory, since updmap has to work from any.
fn searcher(program: &str, is_strict: bool) -> Kpse {
    let builder = on_demand::without_scripts(Kpse::builder(program));
    builder.var("KPSE_DOT", "/").strict(is_strict).build()
}
