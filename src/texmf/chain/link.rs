//! The chain of a font, as a tree.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use super::drawing::{Drawing, Means};
use super::maps::MapLine;
use super::problem::Problem;
use super::real_font::Need;

/// What a link is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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

impl LinkKind {
    pub fn name(self) -> &'static str {
        [
            "font", "tfm", "vf", "map", "encoding", "cmap", "outline", "header", "pk", "source",
            "config",
        ][self as usize]
    }
}

#[derive(Clone, Debug)]
pub struct Link {
    pub kind: LinkKind,
    /// The name by which it is asked for.
    pub name: OsString,
    pub file: Option<PathBuf>,
    /// The number and text of a map line.
    pub line: Option<(usize, OsString)>,
    /// What is worth knowing, but no fault.
    pub notes: Vec<String>,
    pub problem: Option<Problem>,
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
            line: None,
            notes: Vec::new(),
            problem: None,
            links: Vec::new(),
            drawing: None,
        }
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
        let own = self.drawing.as_deref().into_iter();
        own.chain(self.links.iter().flat_map(Self::drawings))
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
