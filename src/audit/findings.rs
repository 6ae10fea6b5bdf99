//! What an audit found in one file.

use std::fmt::Display;

use super::kind::Kind;
use crate::metrics::decompile::first_sentence;

/// All the faults of one kind in one file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub kind: Kind,
    /// The first of them, mostly in a converter's words. Empty if the kind says it all.
    pub detail: String,
    pub count: usize,
    /// Only the findings about the installation itself have one.
    pub remedy: Option<Box<Remedy>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remedy {
    /// What to do, with the command. It is safe to print.
    pub text: String,
    pub command: Option<String>,
}

/// A file's findings, in the order in which their kinds turned up.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Findings(pub Vec<Finding>);

impl Findings {
    pub fn of(kind: Kind, detail: impl Display) -> Self {
        let mut findings = Self::default();
        findings.add(kind, detail);
        findings
    }

    /// A converter's complaint about an empty file tells of bytes that are not there.
    pub fn blame_emptiness(&mut self, detail: &str) {
        match self.0.first() {
            Some(finding) => *self = Self::of(finding.kind, detail),
            None => self.add(Kind::Empty, ""),
        }
    }

    pub fn add(&mut self, kind: Kind, detail: impl Display) {
        self.add_times(kind, detail, 1);
    }

    pub fn add_times(&mut self, kind: Kind, detail: impl Display, count: usize) {
        if let Some(finding) = self.0.iter_mut().find(|finding| finding.kind == kind) {
            finding.count += count;
            return;
        }
        self.0.push(Finding {
            kind,
            detail: first_sentence(&detail.to_string()).into(),
            count,
            remedy: None,
        });
    }
}
