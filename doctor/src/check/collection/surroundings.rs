//! What an audit knows beyond the file in hand: the other files chosen, and the distribution.

use std::borrow::Cow;
use std::collections::HashSet;
use std::ffi::{OsStr, OsString};
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use fonts::format::pl::Dialect;
use fonts::metrics::compile::Settings;
use fonts::metrics::decompile::MappedFile;
use kpse::Format;
use kpse::internals::Suffixes;
use os::OsBytes;

use super::selection::{Origin, PROGRAM, Target};
use super::sound::Sound;
use crate::check::base::Base;
use crate::check::texts;
use crate::read::file_name;
use crate::world::drivers::{Driver, MapFile};
use crate::world::{Overlay, Program, Searcher, World, trees};

/// One for each way of reading. XeTeX uses dvipdfmx.
pub const DRIVERS: [Driver; 4] = [
    Driver::Pdftex,
    Driver::Dvips,
    Driver::Dvipdfmx,
    Driver::Luatex,
];

/// What is the same for all files.
pub struct Shared {
    /// The files that were given by a path are laid over it.
    world: World,
    kpse: Arc<Searcher>,
    sound: Sound,
    mappable_fonts: OnceLock<HashSet<Vec<u8>>>,
    made_on_demand: Mutex<HashSet<OsString>>,
    has_undrawn_fonts: AtomicBool,
}

impl Shared {
    pub fn new(world: World) -> Self {
        Self {
            kpse: world.searcher(Program::named(PROGRAM)),
            world,
            sound: Sound::default(),
            mappable_fonts: OnceLock::new(),
            made_on_demand: Mutex::default(),
            has_undrawn_fonts: AtomicBool::new(false),
        }
    }

    pub fn fonts_made_on_demand(&self) -> usize {
        let fonts = self.made_on_demand.lock();
        fonts.unwrap_or_else(PoisonError::into_inner).len()
    }

    pub fn has_undrawn_fonts(&self) -> bool {
        self.has_undrawn_fonts.load(Ordering::Relaxed)
    }
}

pub struct Surroundings<'a> {
    pub target: &'a Target,
    pub world: Cow<'a, World>,
    /// A file that was given by its path may have other neighbours, so nothing is known for it.
    pub sound: Option<&'a Sound>,
    shared: &'a Shared,
}

impl<'a> Surroundings<'a> {
    pub fn new(shared: &'a Shared, target: &'a Target) -> Self {
        let (world, sound) = match target.origin {
            Origin::Path => (
                Cow::Owned(shared.world.with(Overlay::Beside(target.path.clone()))),
                None,
            ),
            _ => (Cow::Borrowed(&shared.world), Some(&shared.sound)),
        };
        Self {
            target,
            world,
            sound,
            shared,
        }
    }

    /// Notes a font that is only a METAFONT source so far.
    pub fn note_made_on_demand(&self, font: &OsStr) {
        let fonts = self.shared.made_on_demand.lock();
        (fonts.unwrap_or_else(PoisonError::into_inner)).insert(font.into());
    }

    /// Notes a font that no driver was set up to draw.
    pub fn note_undrawn(&self) {
        self.shared.has_undrawn_fonts.store(true, Ordering::Relaxed);
    }

    pub fn settings(&self, dialect: Dialect) -> Settings {
        Settings {
            dialect,
            is_lenient: !self.world.is_strict,
        }
    }

    /// Whether some installed map file has the font, if only it were enabled.
    pub fn could_map(&self, font: &OsStr) -> bool {
        let fonts = self.shared.mappable_fonts.get_or_init(|| {
            let mut fonts = HashSet::new();
            for file in trees::map_files(&self.shared.kpse) {
                let map = MapFile::new(self.world.disk.read(&file).unwrap_or_default(), file);
                fonts.extend(map.lines().map(|(font, _)| font.to_vec()));
            }
            fonts
        });
        fonts.contains(font.as_bytes())
    }

    /// Looks beside the file, then among the chosen files, then in the distribution.
    pub fn metrics(&self, font: &OsStr) -> Base {
        let (kpse, contents) = (&self.shared.kpse, &self.world.contents);
        let installed = || {
            let usual = contents.find(kpse, &file_name(font, "tfm"), Format::Tfm, false);
            usual
                .or_else(|| kpse.first(font, Format::Tfm))
                .filter(|file| !self.world.hides(file))
        };
        let names = Suffixes::of(Format::Tfm).candidates(font.as_bytes(), true);
        let near = names.iter().find_map(|it| self.near(OsStr::from_bytes(it)));
        if let Some(path) = near.or_else(installed)
            && let Ok(bytes) = contents.metric_bytes(&path).map(|it| it.to_vec())
        {
            return Base::File(MappedFile { path, bytes });
        }
        match self
            .near(&file_name(font, "mf"))
            .or_else(|| self.world.source_of(font, kpse))
        {
            Some(_) => Base::OnDemand,
            None => Base::Missing,
        }
    }

    /// Among sources, a font that is still a property list is as good as its TFM file.
    pub fn metrics_or_list(&self, font: &OsStr) -> Base {
        let compiled = |(suffix, dialect)| {
            let path = self.near(&file_name(font, suffix))?;
            let bytes = texts::compiled(
                &self.world.contents.read(&path).ok()?,
                self.settings(dialect),
            )?
            .tfm;
            Some(Base::File(MappedFile { path, bytes }))
        };
        let listed = [("pl", Dialect::Pl), ("vpl", Dialect::Vpl)]
            .into_iter()
            .find_map(compiled);
        listed.unwrap_or_else(|| self.metrics(font))
    }

    fn near(&self, name: &OsStr) -> Option<PathBuf> {
        let neighbour = Some(self.target.path.with_file_name(name))
            .filter(|file| self.world.disk.is_file(file));
        neighbour.or_else(|| self.shared.world.laid_over(name))
    }
}
