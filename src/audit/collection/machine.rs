//! What an audit knows beyond the file in hand: the other files chosen, and the distribution.

use std::collections::{HashMap, HashSet};
use std::ffi::{OsStr, OsString};
use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use kpse::internals::Suffixes;
use kpse::{Format, Kpse};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::selection::Selection;
use super::target::Target;
use crate::audit::base::Base;
use crate::audit::texts;
use crate::format::pl::Dialect;
use crate::metrics::compile::Settings;
use crate::metrics::decompile::MappedFile;
use crate::os::OsBytes;
use crate::texmf::chain::{Cache, Driver, Link, MapFile, MapLine, Role, Setup, Site, file_name};
use crate::texmf::{disk, on_demand, trees};

/// One for each way of reading. LuaTeX's is nearly pdfTeX's, and XeTeX uses dvipdfmx.
pub const DRIVERS: [Driver; 3] = [Driver::Pdftex, Driver::Dvips, Driver::Dvipdfmx];

pub struct Machine<'a> {
    kpse: &'a Kpse,
    is_strict: bool,
    /// The files that were given by a path, by name.
    chosen: HashMap<OsString, PathBuf>,
    setups: [OnceLock<Setup>; DRIVERS.len()],
    cache: Arc<Cache>,
    /// The hashes of installed map lines, each with a driver that finds no fault with it.
    sound_lines: Mutex<FxHashSet<u64>>,
    mappable_fonts: OnceLock<HashSet<Vec<u8>>>,
}

impl<'a> Machine<'a> {
    pub fn new(selection: &Selection, kpse: &'a Kpse, is_strict: bool) -> Self {
        let targets = selection
            .targets
            .iter()
            .filter(|target| !target.is_installed);
        let files = targets
            .map(|target| &target.path)
            .chain(&selection.parts)
            .rev();
        Self {
            kpse,
            is_strict,
            chosen: files
                .filter_map(|file| Some((file.file_name()?.into(), file.clone())))
                .collect(),
            setups: Default::default(),
            sound_lines: Mutex::default(),
            // When all metric files are audited, each that TeX refuses has a finding of its own.
            cache: Arc::new(match selection.is_whole {
                true => Cache::trusting_metrics(),
                false => Cache::default(),
            }),
            mappable_fonts: OnceLock::new(),
        }
    }

    pub fn settings(&self, dialect: Dialect) -> Settings {
        Settings {
            dialect,
            is_lenient: !self.is_strict,
        }
    }

    pub fn site<'s>(&'s self, driver: Driver, target: &'s Target) -> Site<'s> {
        let setup = self.setups[driver as usize].get_or_init(|| {
            let mut setup = Setup::new(driver, self.is_strict);
            setup.cache = self.cache.clone();
            setup
        });
        Site {
            beside: (!target.is_installed).then_some(&target.path),
            chosen: Some(&self.chosen),
            ..Site::of(setup)
        }
    }

    /// The faults that `judge` finds with a line. updmap copies each line into eight files, and a sound
    /// one is judged once.
    pub fn unless_known_as_sound<T>(
        &self,
        line: MapLine,
        driver: Driver,
        target: &Target,
        judge: impl FnOnce() -> Vec<T>,
    ) -> Vec<T> {
        if !target.is_installed {
            return judge();
        }
        let sound = || {
            self.sound_lines
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
        };
        let hash = FxBuildHasher.hash_one((driver as u8, line.text));
        if sound().contains(&hash) {
            return Vec::new();
        }
        let faults = judge();
        sound().extend(faults.is_empty().then_some(hash));
        faults
    }

    /// The lines of configuration files that stop one of the drivers asked so far.
    pub fn bad_configuration(&self) -> impl Iterator<Item = &Link> {
        let setups = self.setups.iter().filter_map(OnceLock::get);
        let faults = setups.flat_map(|setup| &setup.faults);
        faults.filter(|link| link.role == Role::Config)
    }

    /// Whether some installed map file has the font, if only it were enabled.
    pub fn could_map(&self, font: &OsStr) -> bool {
        let fonts = self.mappable_fonts.get_or_init(|| {
            let mut fonts = HashSet::new();
            for map in trees::map_files(self.kpse)
                .into_iter()
                .flat_map(MapFile::read)
            {
                fonts.extend(map.lines().map(|(font, _)| font.to_vec()));
            }
            fonts
        });
        fonts.contains(font.as_bytes())
    }

    /// Looks beside `user`, then among the chosen files, then in the distribution.
    pub fn metrics(&self, font: &OsStr, user: &Path) -> Base {
        let names = Suffixes::of(Format::Tfm).candidates(font.as_bytes(), true);
        let near = |name: &Vec<u8>| self.near(OsStr::from_bytes(name), user);
        let path = names.iter().find_map(near);
        let path = path.or_else(|| self.kpse.find(font, Format::Tfm).ok()?);
        if let Some((path, bytes)) =
            path.and_then(|path| disk::read(&path).ok().map(|bytes| (path, bytes)))
        {
            return Base::File(MappedFile { path, bytes });
        }
        match self
            .near(&file_name(font, "mf"), user)
            .or_else(|| on_demand::source_of(font, self.kpse))
        {
            Some(_) => Base::OnDemand,
            None => Base::Missing,
        }
    }

    /// Among sources, a font that is still a property list is as good as its TFM file.
    pub fn metrics_or_list(&self, font: &OsStr, user: &Path) -> Base {
        let compiled = |(suffix, dialect)| {
            let path = self.near(&file_name(font, suffix), user)?;
            let bytes = texts::compiled(&disk::read(&path).ok()?, self.settings(dialect))?.tfm;
            Some(Base::File(MappedFile { path, bytes }))
        };
        let listed = [("pl", Dialect::Pl), ("vpl", Dialect::Vpl)]
            .into_iter()
            .find_map(compiled);
        listed.unwrap_or_else(|| self.metrics(font, user))
    }

    fn near(&self, name: &OsStr, user: &Path) -> Option<PathBuf> {
        let neighbour = Some(user.with_file_name(name)).filter(|file| file.is_file());
        neighbour.or_else(|| self.chosen.get(name).cloned())
    }
}
