//! Where a chain looks for its files.

use std::collections::HashMap;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use kpse::Format;
use kpse::internals::leading_number;

use super::driver::Driver;
use super::lines::Choice;
use super::link::{Link, LinkKind};
use super::maps::MapLine;
use super::problem::Problem;
use super::setup::Setup;
use crate::os::{OsBytes, SYNTAX};
use crate::texmf::on_demand;

/// The real fonts of which a driver is known to draw every character, at any size.
pub trait DrawnFonts {
    fn has(&self, driver: Driver, font: &OsStr) -> bool;
}

#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub setup: &'a Setup,
    /// A file whose neighbours come first.
    pub beside: Option<&'a Path>,
    /// Files that need not be installed and come next, by name.
    pub chosen: Option<&'a HashMap<OsString, PathBuf>>,
    /// A font, and a line that is tried for it in place of those in the map files.
    pub line: Option<(&'a OsStr, MapLine<'a>)>,
    /// For a caller that wants only the faults. These fonts are not followed under a virtual font.
    pub drawn: Option<&'a dyn DrawnFonts>,
}

impl<'a> Site<'a> {
    /// What the driver itself would see.
    pub fn of(setup: &'a Setup) -> Self {
        Self {
            setup,
            beside: None,
            chosen: None,
            line: None,
            drawn: None,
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
            .or_else(|| self.setup.laid_over(name))
    }

    pub(super) fn choice_for(&self, font: &OsStr) -> Option<Choice<'a>> {
        match self.line.filter(|&(name, _)| name == font) {
            Some((_, line)) => Some(Choice::of(line, font, self.driver())),
            None => self.setup.choice_for(font),
        }
    }

    /// The TFM or VF file of a font or, with `has_omega`, what Omega's search path has for it.
    pub(super) fn find_font(
        &self,
        font: &OsStr,
        format: Format,
        has_omega: bool,
    ) -> Option<PathBuf> {
        let (suffix, omega) = match format {
            Format::Tfm => ("tfm", Format::Ofm),
            _ => ("vf", Format::Ovf),
        };
        let of_omega = || has_omega.then(|| self.setup.find(font, omega))?;
        self.find(&file_name(font, suffix), format)
            .or_else(of_omega)
    }

    /// The link for a file that has to be there.
    pub fn require(&self, kind: LinkKind, name: &OsStr, format: Format) -> Link {
        match self.find(name, format) {
            None => Link::new(kind, name, None).with(Problem::Missing(format)),
            file => Link::new(kind, name, file),
        }
    }

    pub fn source_of(&self, font: &OsStr) -> Option<PathBuf> {
        self.find_near(&file_name(font, "mf")).or_else(|| {
            on_demand::source_of(font, &self.setup.kpse).filter(|it| !self.setup.hides(it))
        })
    }

    /// The link for a file that `script` makes, if the font has a source.
    pub fn made_by(&self, script: &'static str, font: &OsStr, mut link: Link) -> Option<Link> {
        let source = self.source_of(font)?;
        link.links.push(Link::new(
            LinkKind::Source,
            source.file_name()?,
            Some(source.clone()),
        ));
        // Unless it is forbidden, TeX runs a script that the driver does not.
        let is_run = self.setup.runs(script) || self.setup.is_unset(script);
        let obstacle = is_run.then(|| self.setup.obstacle(script, &source));
        if let Some(obstacle) = obstacle.flatten() {
            return Some(link.with(Problem::CannotMake(script, obstacle)));
        }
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

/// Takes `cmr10.600pk` apart. Any suffix goes, whether or not it starts with a resolution.
pub fn split_resolution(name: &OsStr) -> (&OsStr, Option<u32>) {
    let Some((font, suffix)) = SYNTAX.split_suffix(name.as_bytes()) else {
        return (name, None);
    };
    let dpi = Some(leading_number(suffix)).filter(|&dpi| dpi != 0);
    (OsStr::from_bytes(font), dpi)
}
