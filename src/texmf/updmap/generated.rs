//! The map files that updmap writes for the drivers, and whose a copy of one is.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use kpse::{Format, Kpse, Options};

use crate::texmf::trees;

/// A file that updmap writes and a driver reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generated {
    Pdftex,
    Psfonts,
    Kanjix,
}

/// Who keeps a file of that name up to date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    /// `updmap-user`.
    User,
    /// `updmap-sys`.
    System,
    /// No one: it lies where updmap does not write.
    Stray,
}

impl Generated {
    pub const ALL: [Self; 3] = [Self::Pdftex, Self::Psfonts, Self::Kanjix];

    pub fn name(self) -> &'static str {
        ["pdftex.map", "psfonts.map", "kanjix.map"][self as usize]
    }

    pub fn named(name: &OsStr) -> Option<Self> {
        Self::ALL.into_iter().find(|map| name == map.name())
    }

    /// The driver after which its directory is named.
    pub fn program(self) -> &'static str {
        ["pdftex", "dvips", "dvipdfmx"][self as usize]
    }

    /// Where updmap writes it for this owner, whether or not it is there.
    pub fn place(self, owner: Owner, kpse: &Kpse) -> Option<PathBuf> {
        let variable = match owner {
            Owner::User => "TEXMFVAR",
            Owner::System => "TEXMFSYSVAR",
            Owner::Stray => return None,
        };
        let below = format!("fonts/map/{}/updmap/{}", self.program(), self.name());
        Some(trees::named(variable, kpse)?.join(below))
    }

    /// Where the two trees are one, updmap works for the system.
    pub fn owner_of(self, file: &Path, kpse: &Kpse) -> Owner {
        let owns = |&owner: &Owner| self.place(owner, kpse).is_some_and(|place| place == file);
        let owner = [Owner::System, Owner::User].into_iter().find(owns);
        owner.unwrap_or(Owner::Stray)
    }

    /// The copies in the path. The first is the one in use.
    pub fn copies(self, kpse: &Kpse) -> Vec<(PathBuf, Owner)> {
        let files = kpse.find_with(self.name(), Format::FontMap, Options::default().all(true));
        let with_owner = |file: PathBuf| {
            let owner = self.owner_of(&file, kpse);
            (file, owner)
        };
        let files = files.unwrap_or_default().into_iter();
        files.map(with_owner).collect()
    }
}
