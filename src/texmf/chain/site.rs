//! Where a chain looks for its files, and how closely.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::Format;

use super::driver::{Driver, Setup};
use super::link::{Link, Problem, Role};
use crate::texmf::on_demand;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    /// Whether each file is there, metrics apart. An audit judges their contents one by one.
    Files,
    /// Also whether it is sound, and has every glyph.
    Glyphs,
}

#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub setup: &'a Setup,
    pub depth: Depth,
    /// A file whose neighbours come first.
    pub beside: Option<&'a Path>,
    /// Files that need not be installed and come next, by name.
    pub chosen: Option<&'a HashMap<OsString, PathBuf>>,
}

impl<'a> Site<'a> {
    /// What the driver itself would see.
    pub fn of(setup: &'a Setup) -> Self {
        Self {
            setup,
            depth: Depth::Glyphs,
            beside: None,
            chosen: None,
        }
    }

    pub fn driver(&self) -> Driver {
        self.setup.driver
    }

    pub fn find(&self, name: &OsStr, format: Format) -> Option<PathBuf> {
        self.find_near(name)
            .or_else(|| self.setup.find(name, format))
    }

    /// Looks only among the files that need not be installed.
    pub fn find_near(&self, name: &OsStr) -> Option<PathBuf> {
        let neighbour = self.beside.map(|file| file.with_file_name(name));
        neighbour
            .filter(|file| file.is_file())
            .or_else(|| self.chosen?.get(name).cloned())
    }

    /// The link for a file that has to be there.
    pub fn require(&self, role: Role, name: &OsStr, format: Format) -> Link {
        match self.find(name, format) {
            None => Link::new(role, name, None).with(Problem::Missing(format)),
            file => Link::new(role, name, file),
        }
    }

    pub fn source_of(&self, font: &OsStr) -> Option<PathBuf> {
        self.find_near(&file_name(font, "mf"))
            .or_else(|| on_demand::source_of(font, &self.setup.kpse))
    }

    /// The link for a file that `script` makes, if the font has a source.
    pub fn made_by(&self, script: &'static str, font: &OsStr, mut link: Link) -> Option<Link> {
        let source = self.source_of(font)?;
        link.links.push(Link::new(
            Role::Source,
            source.file_name()?,
            Some(source.clone()),
        ));
        if !self.setup.runs(script) {
            return Some(link.with(Problem::ScriptOff(script)));
        }
        link.notes.push(format!("made on demand by {script}"));
        Some(link)
    }
}

/// A font's name may have dots, so its suffix is always added.
pub fn file_name(font: &OsStr, suffix: &str) -> OsString {
    [font, suffix.as_ref()].join(OsStr::new("."))
}
