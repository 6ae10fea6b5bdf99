//! The findings about a package, and the joining of those that have one cause.

use std::collections::{BTreeMap, HashSet};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use crate::diagnostic::{Code, Diagnostic};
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
}

impl Mistakes {
    /// `detail` is a sentence. One that says the same as an earlier one only adds its subjects.
    pub fn add(
        &mut self,
        code: Code,
        spot: impl Into<Spot>,
        detail: String,
        subjects: Vec<String>,
    ) {
        let Spot { file, line } = spot.into();
        let entry = self.said.entry((code, detail.clone()));
        let (index, known) = entry.or_insert_with(|| {
            let found = code.because(detail).at(&file);
            self.found.push(Diagnostic { line, ..found });
            (self.found.len() - 1, HashSet::new())
        });
        let new = subjects.into_iter().filter(|it| known.insert(it.clone()));
        self.found[*index].subjects.extend(new);
    }

    pub fn damaged(&mut self, file: &Path, reason: &str) {
        let (name, reason) = (name_of(file), reason.trim_end_matches(['.', '!']));
        if self.damaged.insert(file.into()) {
            let detail = format!("{name} is damaged ({reason})");
            self.add(Code::PackageDamaged, file.to_owned(), detail, vec![name]);
        }
    }

    pub fn want(&mut self, name: &OsStr, spot: Spot) {
        let spots = self.wanted.entry(name.into()).or_default();
        if spots.last() != Some(&spot) {
            spots.push(spot);
        }
    }

    pub fn finish(self) -> Vec<Diagnostic> {
        let mut sorts = BTreeMap::<_, Vec<_>>::new();
        for found in self.found {
            let is_about_a_file = matches!(found.code, Code::PackageMissing | Code::PackageDamaged);
            let file = found.subjects.first().filter(|_| is_about_a_file);
            let suffix = file.map(|it| Path::new(it).extension().map(OsStr::to_owned));
            sorts.entry((found.code, suffix)).or_default().push(found);
        }
        let finish = |mut it: Diagnostic| {
            it.cause[0].push('.');
            it.count = it.subjects.len().max(1);
            it
        };
        sorts.into_values().flat_map(joined).map(finish).collect()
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
