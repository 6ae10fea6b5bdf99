//! What an audit knows beyond the file in hand: the other files chosen, and the distribution.

use std::collections::{HashMap, HashSet};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use kpse::{Format, Kpse};

use super::selection::Selection;
use super::target::Target;
use crate::audit::base::Base;
use crate::audit::texts;
use crate::format::pl::Dialect;
use crate::metrics::compile::Settings;
use crate::metrics::decompile::MappedFile;
use crate::os::OsBytes;
use crate::texmf::chain::{Depth, Driver, Setup, Site, file_name};
use crate::texmf::installed_maps;
use crate::texmf::{disk, on_demand};

pub struct Machine<'a> {
    kpse: &'a Kpse,
    is_strict: bool,
    /// The files that were given by a path, by name.
    chosen: HashMap<OsString, PathBuf>,
    setups: [OnceLock<Setup>; Driver::ALL.len()],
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
        Site {
            setup: self.setups[driver as usize].get_or_init(|| Setup::new(driver, self.is_strict)),
            depth: Depth::Files,
            beside: (!target.is_installed).then_some(&target.path),
            chosen: Some(&self.chosen),
        }
    }

    /// Whether some installed map file has the font, if only it were enabled.
    pub fn could_map(&self, font: &OsStr) -> bool {
        let fonts = self.mappable_fonts.get_or_init(|| {
            let mut fonts = HashSet::new();
            for map in installed_maps(self.kpse) {
                fonts.extend(map.lines().map(|(font, _)| font.to_vec()));
            }
            fonts
        });
        fonts.contains(font.as_bytes())
    }

    /// Looks beside `user`, then among the chosen files, then in the distribution.
    pub fn metrics(&self, font: &OsStr, user: &Path) -> Base {
        let has_suffix = font.as_bytes().ends_with(b".tfm");
        let name = if has_suffix {
            font.into()
        } else {
            file_name(font, "tfm")
        };
        let path = self
            .near(&name, user)
            .or_else(|| self.kpse.find(font, Format::Tfm).ok()?);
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
