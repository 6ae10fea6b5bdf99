//! The links of single files, which every driver needs in the same way.

use std::ffi::OsStr;
use std::sync::Arc;

use kpse::Format;

use super::link::{Link, LinkKind};
use super::problem::Problem;
use crate::read::FileKind;
use crate::read::map::{BLANK, Encoding};
use crate::world::View;
use crate::world::contents::Glyphs;
use crate::world::scripts::Script;

impl View<'_> {
    /// The link for a file that has to be there.
    pub(super) fn require(self, kind: LinkKind, name: &OsStr, format: Format) -> Link {
        match self.find(name, format) {
            None => Link::new(kind, name, None).with(Problem::Missing(format)),
            file => Link::new(kind, name, file),
        }
    }

    /// The link for a file that `script` makes, if the font has a source.
    pub(super) fn made_by(self, script: Script, font: &OsStr, mut link: Link) -> Option<Link> {
        let source = self.world.source_of(font, &self.kpse)?;
        let name = source.file_name()?;
        link.links = vec![Link::new(LinkKind::Source, name, Some(source.clone()))];
        // Unless it is forbidden, TeX runs a script that the driver does not.
        let is_run = script.setting(&self.kpse).unwrap_or(true);
        Some(
            match is_run
                .then(|| self.obstacle(script, &source, self.world))
                .flatten()
            {
                Some(obstacle) => link.with(Problem::CannotMake(script, obstacle)),
                None if !self.runs(script) => link.with(Problem::ScriptOff(script)),
                None => link.made_on_demand(script),
            },
        )
    }

    /// Reads the file of an encoding's link as the driver does, and marks the link if that fails.
    pub(super) fn read_encoding(self, link: &mut Link) -> Option<Arc<Encoding>> {
        let read = self
            .world
            .contents
            .encoding(link.file.as_ref()?, self.driver.reader);
        read.map_err(|reason| link.problem = Some(Problem::Damaged(reason)))
            .ok()
    }

    /// Marks on an outline's link the glyphs that it lacks for these codes.
    pub(super) fn compare(
        self,
        glyphs: &Glyphs,
        encoding: &Encoding,
        codes: &[u32],
        link: &mut Link,
    ) {
        let names = || codes.iter().map(|&code| encoding.name(code));
        if let blanks @ 1.. = names().filter(|&name| name == BLANK).count() {
            link.notes.push(format!(
                "the encoding leaves {blanks} of the characters blank"
            ));
        }
        let lacking = names().filter(|&name| name != BLANK && !glyphs.has(name, self.driver));
        let lacking = Vec::from_iter(lacking.map(|name| String::from_utf8_lossy(name).into()));
        if !lacking.is_empty() {
            link.problem = Some(Problem::MissingGlyphs(lacking));
        }
    }
}

/// The kind of outline that a file's name promises.
pub fn format_of(name: &OsStr) -> Format {
    let kind = Some(FileKind::of(name)).filter(|kind| kind.is_outline());
    kind.and_then(FileKind::format).unwrap_or(Format::Type1)
}

pub fn misnamed(glyphs: &Glyphs) -> Problem {
    Problem::Damaged(format!(
        "it is really {}, although its suffix says otherwise",
        glyphs.kind.name()
    ))
}
