//! What an audit found in one file.

use std::fmt::Display;
use std::path::Path;

use fonts::metrics::decompile::first_sentence;

use crate::diagnostic::{Code, Diagnostic};

/// A file's findings, in the order in which their codes turned up. Each stands for all the faults
/// of its code, and has the first for its cause.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Findings(pub Vec<Diagnostic>);

impl Findings {
    pub fn of(code: Code, detail: impl Display) -> Self {
        let mut findings = Self::default();
        findings.add(code, detail);
        findings
    }

    /// A converter's complaint about an empty file tells of bytes that are not there.
    pub fn blame_emptiness(&mut self, detail: &str) {
        match self.0.first() {
            Some(finding) => *self = Self::of(finding.code, detail),
            None => self.add(Code::Empty, ""),
        }
    }

    pub fn add(&mut self, code: Code, detail: impl Display) {
        self.add_times(code, detail, 1);
    }

    pub fn add_times(&mut self, code: Code, detail: impl Display, count: usize) {
        if let Some(finding) = self.0.iter_mut().find(|finding| finding.code == code) {
            finding.count += count;
            return;
        }
        self.0.push(Diagnostic {
            count,
            ..code.because(first_sentence(&detail.to_string()))
        });
    }

    pub fn has(&self, is_it: impl Fn(Code) -> bool) -> bool {
        self.0.iter().any(|finding| is_it(finding.code))
    }

    pub fn at(self, file: &Path) -> impl Iterator<Item = Diagnostic> {
        self.0.into_iter().map(|finding| finding.at(file))
    }
}
