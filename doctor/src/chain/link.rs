//! The chain of a font, as a tree.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use os::OsBytes;

use super::doubt::Doubt;
use super::drawing::{Drawing, Means, Need};
use super::problem::Problem;
use crate::world::drivers::MapLine;
use crate::world::scripts::Script;

/// What a link is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum LinkKind {
    Font,
    Tfm,
    Vf,
    Map,
    Encoding,
    Cmap,
    Outline,
    Header,
    Pk,
    Source,
    /// A configuration file of the driver.
    Config,
}

#[derive(Clone, Debug)]
pub struct Link {
    pub kind: LinkKind,
    /// The name by which it is asked for.
    pub name: OsString,
    pub file: Option<PathBuf>,
    /// The number of the font in an outline file that is a collection, from 0.
    pub index: u32,
    /// The number and text of a map line.
    pub line: Option<(usize, OsString)>,
    /// What is worth knowing, but no fault.
    pub notes: Vec<String>,
    pub problem: Option<Problem>,
    pub(super) doubt: Option<Doubt>,
    pub links: Vec<Link>,
    /// On the link that settles how a real font is drawn.
    pub drawing: Option<Box<Drawing>>,
}

impl Link {
    pub fn new(kind: LinkKind, name: &OsStr, file: Option<PathBuf>) -> Self {
        Self {
            kind,
            name: name.into(),
            file,
            index: 0,
            line: None,
            notes: Vec::new(),
            problem: None,
            doubt: None,
            links: Vec::new(),
            drawing: None,
        }
    }

    pub(super) fn of_line(font: &OsStr, line: MapLine) -> Self {
        let text = OsStr::from_bytes(line.text).into();
        Self {
            line: Some((line.number, text)),
            ..Self::new(LinkKind::Map, font, Some(line.file.into()))
        }
    }

    pub(super) fn made_on_demand(mut self, script: Script) -> Self {
        self.notes.push(format!("made on demand by {script}"));
        Self {
            problem: None,
            doubt: Some(Doubt::MadeOnDemand),
            ..self
        }
    }

    /// The last link of this kind just below it.
    pub fn below(&self, kind: LinkKind) -> Option<&Self> {
        self.links.iter().rfind(|it| it.kind == kind)
    }

    pub(super) fn below_mut(&mut self, kind: LinkKind) -> Option<&mut Self> {
        self.links.iter_mut().rfind(|it| it.kind == kind)
    }

    /// This link and all below it, from the top.
    pub fn all(&self) -> Vec<&Self> {
        let below = self.links.iter().flat_map(Self::all);
        [self].into_iter().chain(below).collect()
    }

    pub fn with(mut self, problem: Problem) -> Self {
        self.problem = Some(problem);
        self
    }

    pub(super) fn drawn(mut self, need: &Need, means: Means) -> Self {
        self.drawing = Some(Box::new(Drawing {
            font: need.font.into(),
            codes: need.codes.into(),
            line: None,
            means,
        }));
        self
    }

    pub(super) fn decided_by(mut self, line: MapLine) -> Self {
        if let Some(drawing) = &mut self.drawing {
            drawing.line = Some((line.file.into(), line.number));
        }
        self
    }

    /// How each real font at and below this link is drawn, as far as the chain gets.
    pub fn drawings(&self) -> Vec<&Drawing> {
        self.all()
            .into_iter()
            .filter_map(|link| link.drawing.as_deref())
            .collect()
    }

    /// The names of the glyphs that the first outline to lack any lacks.
    pub fn missing_glyphs(&self) -> &[String] {
        let mut problems = self.broken().into_iter();
        let names = problems.find_map(|(_, problem)| match problem {
            Problem::MissingGlyphs(names) => Some(&names[..]),
            _ => None,
        });
        names.unwrap_or_default()
    }

    /// The broken links at and below this one, from the top.
    pub fn broken(&self) -> Vec<(&Self, &Problem)> {
        let own = self.problem.iter().map(|problem| (self, problem));
        own.chain(self.links.iter().flat_map(Self::broken))
            .collect()
    }
}
