//! Chooses the directory that a command works on, and declines those that it must leave alone.

use std::path::PathBuf;

use super::content::is_fontware;
use super::error::{Error, Result};
use super::folder::Folder;
use super::locate;
use super::lookups::finds_configuration;
use super::owner::Owner;
use super::plan::Place;

/// The directory that the user has asked for.
pub enum Target {
    /// The directory of the distribution in use.
    Found,
    BinDir(PathBuf),
    /// The user's own.
    User,
}

impl Target {
    pub fn for_install(&self, source: &Folder) -> Result<(Folder, Place)> {
        let (folder, place) = match self.named()? {
            Some(folder) if matches!(self, Self::User) => {
                let distribution = locate::on_path().find(|other| *other != folder);
                distribution.iter().try_for_each(expect_tex_live)?;
                (folder, Place::Before(distribution))
            }
            named => {
                let folder = named.or_else(locate::distribution);
                let folder = folder.ok_or(Error::NoDistribution)?;
                expect_tex_live(&folder)?;
                expect_unowned(&folder)?;
                expect_distribution(&folder)?;
                (folder, Place::Distribution)
            }
        };
        if folder == *source {
            return Err(Error::OwnFolder(folder.path().into()));
        }
        Ok((folder, place))
    }

    pub fn for_uninstall(&self) -> Result<Folder> {
        let folder = (self.named()?)
            .or_else(locate::installation)
            .or_else(locate::distribution);
        if matches!(self, Self::User) || folder.as_ref().is_some_and(|it| it.store().exists()) {
            return folder.ok_or(Error::NoDistribution);
        }
        // All of `PATH` is examined, because the RPM puts our programs into a directory that is no
        // distribution's.
        let on_path = matches!(self, Self::Found).then(locate::folders_on_path);
        (folder.iter().chain(on_path.iter().flatten())).try_for_each(expect_unpackaged)?;
        let folder = folder.ok_or(Error::NoDistribution)?;
        expect_distribution(&folder)?;
        Ok(folder)
    }

    fn named(&self) -> Result<Option<Folder>> {
        match self {
            Self::Found => Ok(None),
            Self::BinDir(path) => Folder::open(path).map(Some),
            Self::User => locate::user_folder().map(Some),
        }
    }
}

fn expect_tex_live(folder: &Folder) -> Result<()> {
    match folder.is_miktex() {
        true => Err(Error::Miktex(folder.path().into())),
        false => Ok(()),
    }
}

fn expect_unowned(folder: &Folder) -> Result<()> {
    let owner = Owner::of(&folder.program("kpsewhich"));
    owner.map_or(Ok(()), |owner| {
        Err(Error::Owned(folder.path().into(), owner))
    })
}

/// Programs of ours that a package has brought are its manager's to remove.
fn expect_unpackaged(folder: &Folder) -> Result<()> {
    let kpsewhich = folder.program("kpsewhich");
    match is_fontware(&kpsewhich)
        .then(|| Owner::of(&kpsewhich))
        .flatten()
    {
        Some(owner) => Err(Error::Packaged(folder.path().into(), owner)),
        None => Ok(()),
    }
}

fn expect_distribution(folder: &Folder) -> Result<()> {
    let kpsewhich = folder.program("kpsewhich");
    // After an interruption, kpsewhich may be ours and unchecked.
    let problem = if folder.record()?.has_originals() {
        return Ok(());
    } else if !kpsewhich.is_file() {
        "it has no kpsewhich"
    } else if !locate::holds_distribution(folder) {
        "it has only fontware's programs"
    } else if !finds_configuration(&kpsewhich) {
        "its kpsewhich does not run, or finds no texmf.cnf"
    } else {
        return Ok(());
    };
    Err(Error::NotTexFolder(folder.path().into(), problem))
}
