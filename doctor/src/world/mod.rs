//! All that the commands know of the machine: its files, its variables and its installation of TeX.
//!
//! Each fact is gathered once, and only when it is asked for.

pub mod contents;
pub mod disk;
pub mod drivers;
pub mod fonts;
mod installation;
mod limits;
mod machine;
mod memo;
mod overlay;
pub mod package;
mod question;
pub mod scripts;
mod searcher;
#[cfg(test)]
mod tests;
pub mod trees;
pub mod updmap;
mod view;
mod walk;

use std::ffi::{OsStr, OsString};
use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use kpse::Format;

use self::contents::Contents;
use self::disk::Disk;
use self::drivers::{AddedMap, Driver, MapLine, Setup};
pub use self::installation::Installation;
pub use self::machine::{Assignment, Machine};
pub use self::overlay::Overlay;
pub use self::question::Question;
pub use self::searcher::{Program, Searcher, Traced};
pub use self::view::View;
use crate::read::{file_name, pdf};

/// A clone is cheap, and shares all that has been gathered.
#[derive(Clone)]
pub struct World {
    installation: Arc<Installation>,
    pub contents: Arc<Contents>,
    added_maps: Vec<Arc<[AddedMap]>>,
    setups: Arc<[OnceLock<Setup>; Driver::ALL.len()]>,
    /// The overlays that bear on single lookups, the strongest last.
    layers: Vec<Arc<Overlay>>,
}

impl World {
    /// Reads nothing yet.
    pub fn new(
        environment: impl IntoIterator<Item = (OsString, OsString)>,
        is_strict: bool,
        read_pdf: pdf::Reader,
    ) -> Self {
        let environment = environment.into_iter().collect();
        Self::on(Machine::new(environment, is_strict, read_pdf))
    }

    fn on(machine: Machine) -> Self {
        Self {
            contents: Arc::new(Contents::new(machine.disk.clone(), None)),
            installation: Arc::new(Installation::new(machine)),
            added_maps: Vec::new(),
            setups: Arc::default(),
            layers: Vec::new(),
        }
    }

    /// The world as it would be with `overlay`, which outranks the earlier ones.
    pub fn with(&self, overlay: Overlay) -> Self {
        let (mut world, mut machine) = (self.clone(), Machine::clone(self));
        match overlay {
            Overlay::Directory(name) => machine.disk = Disk(self.disk.0.enter(&name)),
            Overlay::Variables(assignments) => machine.assignments.extend(assignments),
            Overlay::Maps(maps) => {
                world.added_maps.push(maps.into());
                world.setups = Arc::default();
                return world;
            }
            Overlay::Mounted(package) => {
                let contents = Arc::new(Contents::new(self.disk.clone(), Some(package)));
                return Self { contents, ..world };
            }
            Overlay::Files(files) if files.is_empty() => return world,
            Overlay::Files(_) | Overlay::Beside(_) | Overlay::Hidden(_) | Overlay::Line { .. } => {
                world.layers.push(Arc::new(overlay));
                return world;
            }
        }
        // Every lookup may now end otherwise.
        Self {
            added_maps: world.added_maps,
            layers: world.layers,
            ..Self::on(machine)
        }
    }

    /// The same directory and environment, without the maps and files that were laid over them.
    pub fn bare(&self) -> Self {
        let setups = match self.added_maps[..] {
            [] => self.setups.clone(),
            _ => Arc::default(),
        };
        Self {
            added_maps: Vec::new(),
            layers: Vec::new(),
            setups,
            ..self.clone()
        }
    }

    pub fn seen_by(&self, driver: Driver) -> View<'_> {
        let added = self.added_maps.iter().flat_map(|maps| maps.iter());
        let set_up = || Setup::new(driver, self, &self.contents, added);
        View::new(self, self.setups[driver as usize].get_or_init(set_up))
    }

    /// The drivers that have been asked about so far.
    pub fn setups(&self) -> impl Iterator<Item = &Setup> {
        self.setups.iter().filter_map(OnceLock::get)
    }

    /// The file of this very name that an overlay brings.
    pub fn laid_over(&self, name: &OsStr) -> Option<PathBuf> {
        self.layers.iter().rev().find_map(|layer| match &**layer {
            Overlay::Files(files) => files.get(name).cloned(),
            Overlay::Beside(file) => {
                Some(file.with_file_name(name)).filter(|it| self.disk.is_file(it))
            }
            _ => None,
        })
    }

    /// The METAFONT file from which mktextfm and mktexpk would make a font.
    pub fn source_of(&self, font: &OsStr, kpse: &Searcher) -> Option<PathBuf> {
        let installed = |name: &OsStr| kpse.first(name, Format::Mf).filter(|it| !self.hides(it));
        let (own, mut names) = (
            self.laid_over(&file_name(font, "mf")),
            scripts::source_names(font).into_iter(),
        );
        own.or_else(|| names.find_map(|name| self.laid_over(&name).or_else(|| installed(&name))))
    }

    pub fn hides(&self, file: &Path) -> bool {
        (self.layers.iter()).any(|layer| matches!(&**layer, Overlay::Hidden(hides) if hides(file)))
    }

    fn line_for(&self, wanted: &OsStr) -> Option<MapLine<'_>> {
        self.layers.iter().rev().find_map(|layer| match &**layer {
            Overlay::Line {
                font,
                file,
                number,
                text,
            } if font == wanted => Some(MapLine::new(file, *number, text)),
            _ => None,
        })
    }
}

impl Deref for World {
    type Target = Installation;

    fn deref(&self) -> &Installation {
        &self.installation
    }
}
