//! A driver as it is set up on this machine.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use kpse::internals::Suffixes;
use kpse::{Format, Glyph, Kpse, Options};

use super::cache::Cache;
use super::driver::Driver;
use super::link::Link;
use super::maps::MapFile;
use super::memo::Memo;
use super::settings::{MapRequest, Settings};
use crate::os::OsBytes;
use crate::texmf::on_demand::{self, Obstacle};

/// Files that are laid over the installation, as if they were installed.
pub struct Overlay {
    /// By file name. They come before the installed ones.
    pub files: HashMap<OsString, PathBuf>,
    /// Whether an installed file is to count as absent.
    pub hides: Box<dyn Fn(&Path) -> bool + Send + Sync>,
}

pub struct Setup {
    pub driver: Driver,
    pub kpse: Kpse,
    pub dpi: u32,
    /// The configuration files that the driver reads, in order.
    pub config_files: Vec<PathBuf>,
    /// The map files that it asks for.
    pub requests: Vec<MapRequest>,
    /// Those that it reads, in the order in which they take effect.
    pub maps: Vec<MapFile>,
    /// Those that it cannot read.
    pub lost_maps: Vec<Link>,
    /// What makes it give up, whatever the font.
    pub faults: Vec<Link>,
    pub cache: Arc<Cache>,
    /// Whether dvips cuts a Type 1 font down to the glyphs in use.
    pub(super) subsets: bool,
    /// Whether a document has added to the map files.
    pub(super) has_additions: bool,
    overlay: Option<Overlay>,
    /// Thousands of fonts share a few files, and a miss goes through all the system's font
    /// directories.
    answers: Memo<(Format, OsString), Option<PathBuf>>,
    /// A miss tries twenty names, and many virtual fonts lead to the same one.
    bitmaps: Memo<(OsString, u32), Option<Glyph>>,
    /// By script and by the directory of the source.
    obstacles: Memo<(&'static str, Option<PathBuf>), Option<Obstacle>>,
}

impl Setup {
    pub fn new(driver: Driver, is_strict: bool) -> Self {
        Self::sharing(Arc::default(), driver, is_strict)
    }

    /// One that reads through a `cache` which other drivers use too.
    pub fn sharing(cache: Arc<Cache>, driver: Driver, is_strict: bool) -> Self {
        let program = driver.program();
        let builder = || on_demand::without_scripts(Kpse::builder(program)).strict(is_strict);
        let settings = Settings::of(driver, &builder().build());
        let paths = settings.paths.iter();
        let kpse = paths
            .filter(|(variable, _)| std::env::var_os(variable).is_none())
            .fold(builder(), |it, (variable, path)| it.var(variable, path))
            .driver(
                program.to_ascii_uppercase(),
                settings.dpi,
                settings.mode.as_deref(),
            )
            .assume_still_disk()
            .build();
        let mut setup = Self {
            driver,
            kpse,
            dpi: settings.dpi,
            config_files: settings.files,
            requests: Vec::new(),
            maps: Vec::new(),
            lost_maps: Vec::new(),
            faults: settings.faults,
            cache,
            subsets: settings.subsets,
            has_additions: false,
            overlay: None,
            answers: Memo::default(),
            bitmaps: Memo::default(),
            obstacles: Memo::default(),
        };
        for request in settings.maps {
            setup.read_map(request);
        }
        setup
    }

    /// The map files that have been read stay as they are.
    pub fn overlay(&mut self, overlay: Overlay) {
        (self.overlay, self.answers) = (Some(overlay), Memo::default());
    }

    pub fn find(&self, name: &OsStr, format: Format) -> Option<PathBuf> {
        match format {
            Format::Tfm | Format::Vf | Format::Ofm | Format::Ovf => self.search(name, format),
            _ => (self.answers).get_or_make((format, name.into()), || self.search(name, format)),
        }
    }

    /// The PK file that kpathsea offers for a font, which may be another size or an alias.
    pub(super) fn find_bitmap(&self, font: &OsStr, dpi: u32) -> Option<Glyph> {
        let find = || self.kpse.find_glyph(font, dpi, Format::Pk).ok().flatten();
        let glyph = self.bitmaps.get_or_make((font.into(), dpi), find)?;
        (!self.hides(&glyph.path)).then_some(glyph)
    }

    /// Why `script` would fail on this source.
    pub(super) fn obstacle(&self, script: &'static str, source: &Path) -> Option<Obstacle> {
        let key = (script, source.parent().map(PathBuf::from));
        (self.obstacles).get_or_make(key, || on_demand::obstacle(script, source, &self.kpse))
    }

    pub(super) fn laid_over(&self, name: &OsStr) -> Option<PathBuf> {
        self.overlay.as_ref()?.files.get(name).cloned()
    }

    pub(super) fn hides(&self, file: &Path) -> bool {
        self.overlay.as_ref().is_some_and(|it| (it.hides)(file))
    }

    fn search(&self, name: &OsStr, format: Format) -> Option<PathBuf> {
        if self.overlay.is_some() {
            let names = Suffixes::of(format).candidates(name.as_bytes(), true);
            let laid_over = |name: &Vec<u8>| self.laid_over(OsStr::from_bytes(name));
            if let Some(file) = names.iter().find_map(laid_over) {
                return Some(file);
            }
        }
        let must_exist = self.driver.searches_disk_for(format);
        let first = self.cache.find(&self.kpse, name, format, must_exist)?;
        if !self.hides(&first) {
            return Some(first);
        }
        let options = Options::default().must_exist(must_exist).all(true);
        let copies = self.kpse.find_with(name, format, options).ok()?;
        copies.into_iter().find(|it| !self.hides(it))
    }

    /// All run mktexpk unless it is turned off, but only pdfTeX does so with mktextfm.
    pub fn runs(&self, script: &str) -> bool {
        on_demand::setting_of(script, &self.kpse)
            .unwrap_or(script == "mktexpk" || self.driver == Driver::Pdftex)
    }

    pub fn is_unset(&self, script: &str) -> bool {
        on_demand::setting_of(script, &self.kpse).is_none()
    }
}
