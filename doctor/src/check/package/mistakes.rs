//! The findings about a package, and the joining of those that have one cause.

use std::collections::{BTreeMap, HashSet};
use std::ffi::{OsStr, OsString};
use std::fmt::Display;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Code, Coverage, Diagnostic, Severity, Step};
use crate::words::{listed, name_of};

/// More faults of one sort than this are taken for one mistake, such as a forgotten directory.
const MOST_APART: usize = 3;

/// A file, or a line of one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spot {
    pub file: PathBuf,
    pub line: Option<usize>,
}

impl Spot {
    pub fn at(file: &Path, line: usize) -> Self {
        Self {
            file: file.into(),
            line: Some(line),
        }
    }

    /// The file's name and the line.
    pub fn short(&self) -> String {
        name_of(&self.file) + &self.line.map(|line| format!(":{line}")).unwrap_or_default()
    }
}

impl From<PathBuf> for Spot {
    fn from(file: PathBuf) -> Self {
        Self { file, line: None }
    }
}

#[derive(Default)]
pub struct Mistakes {
    found: Vec<Diagnostic>,
    /// For what a finding says, its index in `found` and its subjects.
    said: BTreeMap<(Code, String), (usize, HashSet<String>)>,
    damaged: HashSet<PathBuf>,
    /// The names of the files that are not there, each with the places that ask for it.
    pub wanted: BTreeMap<OsString, Vec<Spot>>,
    pub coverage: Coverage,
}

/// A finding that has yet to say what to change.
pub struct Added<'a>(&'a mut Diagnostic);

impl Added<'_> {
    /// Of findings that say the same, the first one's remedy stays.
    pub fn remedy(self, words: impl Display) {
        if self.0.plan.is_empty() {
            self.0.plan.push(Step::Words(words.to_string()));
        }
    }
}

impl Mistakes {
    /// `detail` is a sentence. One that says the same as an earlier one only adds its subjects.
    pub fn add(
        &mut self,
        code: Code,
        spot: impl Into<Spot>,
        detail: String,
        subjects: Vec<String>,
    ) -> Added<'_> {
        let Spot { file, line } = spot.into();
        let entry = self.said.entry((code, detail.clone()));
        let (index, known) = entry.or_insert_with(|| {
            let found = code.because(detail).at(&file);
            self.found.push(Diagnostic { line, ..found });
            (self.found.len() - 1, HashSet::new())
        });
        let new = subjects.into_iter().filter(|it| known.insert(it.clone()));
        self.found[*index].subjects.extend(new);
        Added(&mut self.found[*index])
    }

    pub fn damaged(&mut self, file: &Path, reason: &str) {
        let (name, reason) = (name_of(file), reason.trim_end_matches(['.', '!']));
        if self.damaged.insert(file.into()) {
            let detail = format!("{name} is damaged ({reason})");
            self.add(Code::PackageDamaged, file.to_owned(), detail, vec![name])
                .remedy("make the file anew, or put back a whole copy of it");
        }
    }

    pub fn is_damaged(&self, file: &Path) -> bool {
        self.damaged.contains(file)
    }

    pub fn want(&mut self, name: &OsStr, spot: Spot) {
        let spots = self.wanted.entry(name.into()).or_default();
        if spots.last() != Some(&spot) {
            spots.push(spot);
        }
    }

    /// The fonts and files that the errors so far are about.
    pub fn blamed(&self) -> HashSet<String> {
        let errors = self
            .found
            .iter()
            .filter(|it| it.code.severity() >= Severity::Broken);
        errors.flat_map(|it| it.subjects.clone()).collect()
    }

    /// What the first error says, or else the first file that is wanted.
    pub fn first_fault(&self) -> Option<String> {
        let mut errors = self
            .found
            .iter()
            .filter(|it| it.code.severity() >= Severity::Broken);
        let wanted = || {
            Some(format!(
                "{} is missing",
                self.wanted.keys().next()?.display()
            ))
        };
        errors.next().map(Diagnostic::whole_cause).or_else(wanted)
    }

    /// Takes in a finding of the plain check.
    pub fn adopt(&mut self, finding: &Diagnostic, file: &Path) -> Added<'_> {
        let cause = String::from_iter(finding.cause.iter().map(|it| format!(" ({it})")));
        let detail = format!("{}{cause}", finding.code.meaning().trim_end_matches('.'));
        self.add(finding.code, file.to_owned(), detail, vec![name_of(file)])
    }

    pub fn finish(self) -> (Vec<Diagnostic>, Coverage) {
        let mut sorts = BTreeMap::<_, Vec<_>>::new();
        for found in self.found {
            // Errors come before warnings.
            let is_warning = found.code.severity() < Severity::Broken;
            sorts
                .entry((is_warning, found.code, sort_of(&found)))
                .or_default()
                .push(found);
        }
        let finish = |mut it: Diagnostic| {
            it.cause[0].push('.');
            it.count = it.subjects.len().max(1);
            it
        };
        let findings = sorts.into_values().flat_map(joined).map(finish);
        (findings.collect(), self.coverage)
    }
}

/// What findings of one code must have in common to be called alike.
fn sort_of(found: &Diagnostic) -> String {
    match (found.code, found.subjects.first(), found.plan.first()) {
        (Code::PackageMissing | Code::PackageDamaged, Some(file), _) => {
            file.rsplit('.').next().unwrap_or_default().into()
        }
        // A remedy starts with what to do, and goes on with the names.
        (.., Some(Step::Words(remedy))) => remedy.split(' ').next().unwrap_or_default().into(),
        _ => String::new(),
    }
}

fn joined(mut all: Vec<Diagnostic>) -> Vec<Diagnostic> {
    if all.len() > MOST_APART {
        let others = all.split_off(1);
        let place = |it: &Diagnostic| {
            let (file, line) = (it.file.clone()?, it.line);
            Some(Spot { file, line }.short())
        };
        let chief = |it: &Diagnostic| it.subjects.first().cloned().or_else(|| place(it));
        let mut names = Vec::from_iter(others.iter().filter_map(chief));
        names.dedup();
        all[0].cause[0] += &format!(". Likewise {}", listed(&names));
        all[0]
            .subjects
            .extend(others.into_iter().flat_map(|it| it.subjects));
    }
    all
}
