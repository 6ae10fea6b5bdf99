//! Which findings of an audit are listed, which fail it, and the verdict that follows.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

use doctor::check::collection::{Audit, is_about_health};
use doctor::diagnostic::{Code, Diagnostic, Severity, Verdict};

use super::groups::file_of;

pub struct Report {
    pub audit: Audit,
    /// Findings below this are only counted.
    pub least_listed: Severity,
    pub least_failing: Severity,
}

impl Report {
    /// Warnings fail the check only if they are `asked` for. Otherwise the list starts at `usual`.
    pub fn new(
        mut audit: Audit,
        asked: Option<Severity>,
        usual: Severity,
        ignored: &[Code],
    ) -> Self {
        for findings in [&mut audit.findings, &mut audit.of_distribution] {
            findings.retain(|finding| !ignored.contains(&finding.code));
        }
        Self {
            audit,
            least_listed: asked.unwrap_or(usual),
            least_failing: asked.map_or(Severity::Repaired, |it| it.max(Severity::Warning)),
        }
    }

    pub fn verdict(&self) -> Verdict {
        self.audit.coverage.verdict(self.failed_files() > 0)
    }

    /// That on the installation itself, if it was asked for.
    pub fn health(&self) -> Option<Verdict> {
        let has_fault = self.audit.findings.iter().any(is_about_health);
        Some(self.audit.health.as_ref()?.verdict(has_fault))
    }

    pub fn failed_files(&self) -> usize {
        files_from(self.least_failing, &self.audit.findings)
    }

    pub fn all(&self) -> impl Iterator<Item = &Diagnostic> {
        (self.audit.findings.iter()).chain(&self.audit.of_distribution)
    }

    pub fn listed<'a>(&self, findings: &'a [Diagnostic]) -> impl Iterator<Item = &'a Diagnostic> {
        (findings.iter()).filter(|it| it.code.severity() >= self.least_listed)
    }

    /// The gravest code comes first.
    pub fn files_by_code(&self) -> impl Iterator<Item = (Code, usize)> {
        let mut files = BTreeMap::<_, HashSet<_>>::new();
        for it in self.all() {
            files
                .entry((Reverse(it.code.severity()), it.code))
                .or_default()
                .insert(file_of(it).as_os_str());
        }
        files
            .into_iter()
            .map(|((_, code), files)| (code, files.len()))
    }
}

/// How many files have a finding of this severity or worse.
pub fn files_from<'a>(least: Severity, all: impl IntoIterator<Item = &'a Diagnostic>) -> usize {
    let grave = all.into_iter().filter(|it| it.code.severity() >= least);
    HashSet::<_>::from_iter(grave.map(|it| file_of(it).as_os_str())).len()
}
