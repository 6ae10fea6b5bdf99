//! The map files that updmap writes for the drivers, and whose a copy of one is.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use kpse::Format;

use crate::world::searcher::Searcher;
use crate::world::trees;

/// A file that updmap writes and a driver reads.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, strum::Display, strum::EnumString, strum::IntoStaticStr,
)]
pub enum Generated {
    #[strum(to_string = "pdftex.map")]
    Pdftex,
    #[strum(to_string = "psfonts.map")]
    Psfonts,
    #[strum(to_string = "kanjix.map")]
    Kanjix,
}

/// Whether `updmap-user` or `updmap-sys` keeps a file up to date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    User,
    System,
}

impl Generated {
    pub const ALL: [Self; 3] = [Self::Pdftex, Self::Psfonts, Self::Kanjix];

    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn named(name: &OsStr) -> Option<Self> {
        name.to_str()?.parse().ok()
    }

    /// The driver after which its directory is named.
    pub fn program(self) -> &'static str {
        match self {
            Self::Pdftex => "pdftex",
            Self::Psfonts => "dvips",
            Self::Kanjix => "dvipdfmx",
        }
    }

    /// Where updmap writes it for this owner, whether or not it is there.
    pub fn place(self, owner: Owner, kpse: &Searcher) -> Option<PathBuf> {
        let variable = match owner {
            Owner::User => "TEXMFVAR",
            Owner::System => "TEXMFSYSVAR",
        };
        let below = format!("fonts/map/{}/updmap/{self}", self.program());
        Some(trees::named(variable, kpse)?.join(below))
    }

    /// `None` for a stray copy, which lies where updmap does not write. Where the two trees are one,
    /// updmap works for the system.
    pub fn owner_of(self, file: &Path, kpse: &Searcher) -> Option<Owner> {
        let owns = |&owner: &Owner| self.place(owner, kpse).is_some_and(|place| place == file);
        [Owner::System, Owner::User].into_iter().find(owns)
    }

    /// The copies in the path. The first is the one in use.
    pub fn copies(self, kpse: &Searcher) -> Vec<PathBuf> {
        kpse.all(self.name(), Format::FontMap)
    }
}
