//! The chain of a font, as a tree.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use kpse::Format;

/// What a link is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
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
}

impl Role {
    pub fn name(self) -> &'static str {
        [
            "font", "tfm", "vf", "map", "encoding", "cmap", "outline", "header", "pk", "source",
        ][self as usize]
    }
}

/// Why a link is broken.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Problem {
    Missing(Format),
    Damaged(String),
    /// The driver cannot use a file of this kind.
    Unsupported(&'static str),
    /// pdfTeX cannot load a JFM file.
    Japanese,
    /// The script would make the file, but may not run.
    ScriptOff(&'static str),
    Ring,
    TooDeep,
    /// No map line, virtual font, bitmap or source.
    Unmapped,
    BadLine(&'static str),
    NotEmbedded,
    MissingCharacters(Vec<u32>),
    MissingGlyphs(Vec<String>),
}

#[derive(Clone, Debug)]
pub struct Link {
    pub role: Role,
    /// The name by which it is asked for.
    pub name: OsString,
    pub file: Option<PathBuf>,
    /// The number and text of a map line.
    pub line: Option<(usize, OsString)>,
    /// What is worth knowing, but no fault.
    pub notes: Vec<String>,
    pub problem: Option<Problem>,
    pub links: Vec<Link>,
}

impl Link {
    pub fn new(role: Role, name: &OsStr, file: Option<PathBuf>) -> Self {
        Self {
            role,
            name: name.into(),
            file,
            line: None,
            notes: Vec::new(),
            problem: None,
            links: Vec::new(),
        }
    }

    pub fn with(mut self, problem: Problem) -> Self {
        self.problem = Some(problem);
        self
    }

    /// The broken links at and below this one, from the top.
    pub fn broken(&self) -> Vec<(&Self, &Problem)> {
        let own = self.problem.iter().map(|problem| (self, problem));
        own.chain(self.links.iter().flat_map(Self::broken))
            .collect()
    }
}
