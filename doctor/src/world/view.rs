//! The world as one driver sees it.

use std::ffi::OsStr;
use std::ops::Deref;
use std::path::PathBuf;

use kpse::internals::Suffixes;
use kpse::{Format, Glyph, Options};
use os::OsBytes;

use super::World;
use super::drivers::{Choice, MapLine, Setup};
use crate::read::file_name;

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub world: &'a World,
    pub setup: &'a Setup,
}

impl<'a> View<'a> {
    pub(super) fn new(world: &'a World, setup: &'a Setup) -> Self {
        Self { world, setup }
    }

    pub fn find(&self, name: &OsStr, format: Format) -> Option<PathBuf> {
        self.world
            .laid_over(name)
            .or_else(|| self.search(name, format))
    }

    /// A font's TFM or VF file.
    pub fn find_font(&self, font: &OsStr, format: Format) -> Option<PathBuf> {
        self.find(&file_name(font, format.name()), format)
    }

    /// Like [`find`](Self::find), for a name that has to get the format's suffix.
    pub fn search(&self, name: &OsStr, format: Format) -> Option<PathBuf> {
        if !self.world.layers.is_empty() {
            let names = Suffixes::of(format).candidates(name.as_bytes(), true);
            let mut names = names.iter().map(|it| OsStr::from_bytes(it));
            if let file @ Some(_) = names.find_map(|it| self.world.laid_over(it)) {
                return file;
            }
        }
        let first = self.setup.installed(name, format, &self.world.contents)?;
        if !self.world.hides(&first) {
            return Some(first);
        }
        let options = Options::default().must_exist(self.driver.searches_disk_for(format));
        let copies = self.kpse.find_with(name, format, options.all(true)).ok()?;
        copies.into_iter().find(|it| !self.world.hides(it))
    }

    /// The PK file that kpathsea offers for a font, which may be another size or an alias.
    pub fn find_bitmap(&self, font: &OsStr, dpi: u32) -> Option<Glyph> {
        (self.world.contents)
            .find_bitmap(&self.kpse, font, dpi)
            .filter(|glyph| !self.world.hides(&glyph.path))
    }

    /// What becomes of the font's map lines.
    pub fn choice_for(&self, font: &OsStr) -> Option<Choice<'a>> {
        if let Some(line) = self.world.line_for(font) {
            return Some(Choice::of(line, font, self.driver));
        }
        let contents = &self.world.contents;
        let definition = |name: &OsStr| contents.read(&self.find(name, Format::Sfd)?).ok();
        self.setup.maps.choice_for(font, definition)
    }

    /// The line that the driver goes by or, failing that, one that it objects to.
    pub fn line_for(&self, font: &OsStr) -> Option<MapLine<'a>> {
        match self.choice_for(font)? {
            Choice::Taken(line) | Choice::PassedOver(line, _) => Some(line),
            Choice::Unread(..) => None,
        }
    }
}

impl Deref for View<'_> {
    type Target = Setup;

    fn deref(&self) -> &Setup {
        self.setup
    }
}
