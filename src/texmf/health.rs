//! What is wrong with an installation itself, whichever font is asked for.

use std::path::PathBuf;

use super::Installation;
use super::trees::{self, Listing};
use super::updmap::{Entry, Generated, Owner, Source};

pub enum Ailment<'a> {
    /// An updmap.cfg enables a map file that is not found.
    DeadEntry(&'a Entry),
    /// A driver's map file is not what updmap would write now, for these fonts.
    StaleMap { file: PathBuf, fonts: Vec<Vec<u8>> },
    /// The same, for one that comes before another in the path.
    HiddenMap {
        file: PathBuf,
        owner: Owner,
        hidden: PathBuf,
        fonts: Vec<Vec<u8>>,
    },
    /// A tree's ls-R lacks files of fonts, or lists some that are gone.
    StaleListing {
        tree: PathBuf,
        unlisted: Vec<PathBuf>,
        gone: Vec<PathBuf>,
    },
}

/// The ailments, in the order in which to mend them.
pub fn examine(installation: &Installation) -> Vec<Ailment<'_>> {
    let listed = trees::listed_trees(installation.kpse()).filter_map(|tree| {
        let (unlisted, gone) = Listing::of(tree).differences();
        let is_stale = !unlisted.is_empty() || !gone.is_empty();
        is_stale.then(|| Ailment::StaleListing {
            tree: tree.into(),
            unlisted,
            gone,
        })
    });
    let dead = installation.updmap().dead_entries().map(Ailment::DeadEntry);
    let maps = Generated::ALL
        .into_iter()
        .filter_map(|map| of_map(map, installation));
    listed.chain(dead).chain(maps).collect()
}

fn of_map(map: Generated, installation: &Installation) -> Option<Ailment<'_>> {
    let updmap = installation.updmap();
    // Without an updmap.cfg, the map files are kept in some other way.
    updmap.configuration.files.first()?;
    let mut copies = map.copies(&installation.kpse_of(map.program())).into_iter();
    let (file, owner) = copies.next()?;
    let fonts = updmap.differences(map, &Source::read(file.clone())?);
    (!fonts.is_empty()).then(|| match copies.next() {
        Some((hidden, _)) => Ailment::HiddenMap {
            file,
            owner,
            hidden,
            fonts,
        },
        None => Ailment::StaleMap { file, fonts },
    })
}
