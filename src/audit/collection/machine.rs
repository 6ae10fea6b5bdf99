//! What an audit knows beyond the file in hand: the other files chosen, and the distribution.

use std::collections::{HashMap, HashSet};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use kpse::internals::Suffixes;
use kpse::{Format, Kpse};

use super::selection::Selection;
use super::sound::Sound;
use super::target::Target;
use crate::audit::base::Base;
use crate::audit::texts;
use crate::format::pl::Dialect;
use crate::metrics::compile::Settings;
use crate::metrics::decompile::MappedFile;
use crate::os::OsBytes;
use crate::texmf::chain::{Cache, Driver, Link, LinkKind, MapFile, Setup, Site, file_name};
use crate::texmf::{disk, on_demand, trees};

/// One for each way of reading. XeTeX uses dvipdfmx.
pub const DRIVERS: [Driver; 4] = [
    Driver::Pdftex,
    Driver::Dvips,
    Driver::Dvipdfmx,
    Driver::Luatex,
];

pub struct Machine<'a> {
    kpse: &'a Kpse,
    is_strict: bool,
    /// The files that were given by a path, by name.
    chosen: HashMap<OsString, PathBuf>,
    setups: [OnceLock<Setup>; DRIVERS.len()],
    pub cache: Arc<Cache>,
    sound: Sound,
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
            sound: Sound::default(),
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
        let setup = self.setups[driver as usize]
            .get_or_init(|| Setup::sharing(self.cache.clone(), driver, self.is_strict));
        Site {
            beside: (!target.is_installed).then_some(&target.path),
            chosen: Some(&self.chosen),
            drawn: self.sound_for(target).map(|sound| sound as _),
            ..Site::of(setup)
        }
    }

    /// A file that was given by its path may have other neighbours, so nothing is known for it.
    pub fn sound_for(&self, target: &Target) -> Option<&Sound> {
        target.is_installed.then_some(&self.sound)
    }

    /// The lines of configuration files that stop one of the drivers asked so far.
    pub fn bad_configuration(&self) -> impl Iterator<Item = &Link> {
        let setups = self.setups.iter().filter_map(OnceLock::get);
        let faults = setups.flat_map(|setup| &setup.faults);
        faults.filter(|link| link.kind == LinkKind::Config)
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
        let installed = || {
            let name = file_name(font, "tfm");
            let usual = self.cache.find(self.kpse, &name, Format::Tfm, false);
            usual.or_else(|| self.kpse.find(font, Format::Tfm).ok()?)
        };
        let names = Suffixes::of(Format::Tfm).candidates(font.as_bytes(), true);
        let near = |name: &Vec<u8>| self.near(OsStr::from_bytes(name), user);
        if let Some(path) = names.iter().find_map(near).or_else(installed)
            && let Ok(bytes) = self.cache.metric_bytes(&path)
        {
            let bytes = bytes.to_vec();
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
