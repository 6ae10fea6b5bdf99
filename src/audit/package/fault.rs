//! The findings about a package, and the joining of those that have one cause.

use std::collections::{BTreeMap, HashSet};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use crate::audit::Kind;
use crate::package::suffix_of;
use crate::words::listed;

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
        let line = self.line.map(|line| format!(":{line}"));
        name_of(&self.file) + &line.unwrap_or_default()
    }
}

impl From<PathBuf> for Spot {
    fn from(file: PathBuf) -> Self {
        Self { file, line: None }
    }
}

pub fn name_of(file: &Path) -> String {
    file.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into()
}

/// One mistake.
#[derive(Clone, Debug)]
pub struct Fault {
    pub kind: Kind,
    pub spot: Spot,
    /// A sentence.
    pub detail: String,
    /// The names of the fonts or files that it is about, with the chief one first.
    pub subjects: Vec<String>,
}

#[derive(Default)]
pub struct Faults {
    found: Vec<Fault>,
    /// For what a fault says, its index in `found` and its subjects.
    said: BTreeMap<(Kind, String), (usize, HashSet<String>)>,
    damaged: HashSet<PathBuf>,
    /// The names of the files that are not there, each with the places that ask for it.
    pub wanted: BTreeMap<OsString, Vec<Spot>>,
}

impl Faults {
    /// A fault that says the same as an earlier one only adds its subjects to that.
    pub fn add(
        &mut self,
        kind: Kind,
        spot: impl Into<Spot>,
        detail: String,
        subjects: Vec<String>,
    ) {
        let spot = spot.into();
        if let Some((index, known)) = self.said.get_mut(&(kind, detail.clone())) {
            let new = subjects.into_iter().filter(|it| known.insert(it.clone()));
            return self.found[*index].subjects.extend(new);
        }
        if kind == Kind::PackageDamaged {
            self.damaged.insert(spot.file.clone());
        }
        let known = subjects.iter().cloned().collect();
        self.said
            .insert((kind, detail.clone()), (self.found.len(), known));
        self.found.push(Fault {
            kind,
            spot,
            detail,
            subjects,
        });
    }

    pub fn damaged(&mut self, file: &Path, reason: &str) {
        let (name, reason) = (name_of(file), reason.trim_end_matches(['.', '!']));
        if !self.damaged.contains(file) {
            let detail = format!("{name} is damaged ({reason})");
            self.add(Kind::PackageDamaged, file.to_owned(), detail, vec![name]);
        }
    }

    pub fn want(&mut self, name: &OsStr, spot: Spot) {
        let spots = self.wanted.entry(name.into()).or_default();
        if spots.last() != Some(&spot) {
            spots.push(spot);
        }
    }

    pub fn finish(self) -> Vec<Fault> {
        let mut sorts = BTreeMap::<_, Vec<_>>::new();
        for fault in self.found {
            let is_about_a_file = matches!(fault.kind, Kind::PackageMissing | Kind::PackageDamaged);
            let file = fault.subjects.first().filter(|_| is_about_a_file);
            let suffix = file.map(|it| suffix_of(it.as_ref()).to_owned());
            sorts.entry((fault.kind, suffix)).or_default().push(fault);
        }
        let mut faults = Vec::from_iter(sorts.into_values().flat_map(joined));
        faults.iter_mut().for_each(|fault| fault.detail.push('.'));
        faults
    }
}

fn joined(mut faults: Vec<Fault>) -> Vec<Fault> {
    if faults.len() > MOST_APART {
        let others = faults.split_off(1);
        let chief = |fault: &Fault| {
            fault
                .subjects
                .first()
                .cloned()
                .unwrap_or_else(|| fault.spot.short())
        };
        let mut names = Vec::from_iter(others.iter().map(chief));
        names.dedup();
        faults[0].detail += &format!(". Likewise {}", listed(&names));
        faults[0]
            .subjects
            .extend(others.into_iter().flat_map(|it| it.subjects));
    }
    faults
}
