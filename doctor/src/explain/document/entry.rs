//! What is said of one font of a document.

use std::collections::{BTreeSet, HashMap};

use crate::chain::{Effect, Link, Problem};
use crate::diagnostic::Diagnostic;
use crate::explain::font::Diagnosis;
use crate::read::pdf::Technology;
use crate::words::push_new;

/// How a font fares, from the worst to the best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum State {
    Fails,
    NotEmbedded,
    LacksCharacters,
    /// It lacks a face or a feature that was asked of it by name.
    WrongFace,
    Bitmap,
    /// Type 3, though not a bitmap.
    Type3,
    /// LaTeX has taken another shape for it.
    Substituted,
    Sound,
}

impl State {
    pub fn is_fault(self, wants_outlines: bool) -> bool {
        self <= Self::WrongFace || wants_outlines && self <= Self::Type3
    }
}

#[derive(Clone, Debug)]
pub struct Entry {
    /// `None` if no file tells it.
    pub name: Option<String>,
    /// The worst of what was found.
    pub state: State,
    /// What was found, in a few words each.
    pub findings: Vec<String>,
    /// What it is in the PDF file, and its name there.
    pub in_pdf: Vec<(Technology, Option<String>)>,
    pub pages: BTreeSet<usize>,
    /// The included files that have it.
    pub figures: Vec<String>,
    /// A few words that are set in it.
    pub words: Option<String>,
    /// The fonts of the run that fail for the same cause, such as the virtual fonts above it.
    pub others: Vec<String>,
    pub chain: Option<Link>,
    pub causes: Vec<Diagnostic>,
}

impl Entry {
    pub(super) fn new(name: Option<&str>, state: State) -> Self {
        Self {
            name: name.map(String::from),
            state,
            findings: Vec::new(),
            in_pdf: Vec::new(),
            pages: BTreeSet::new(),
            figures: Vec::new(),
            words: None,
            others: Vec::new(),
            chain: None,
            causes: Vec::new(),
        }
    }

    pub(super) fn finding(mut self, words: impl Into<String>) -> Self {
        self.findings = vec![words.into()];
        self
    }

    pub(super) fn cause(mut self, advice: Diagnostic) -> Self {
        self.causes.push(advice);
        self
    }

    /// A font as its chain shows it.
    pub fn of(
        Diagnosis {
            chain,
            causes,
            bitmaps,
        }: Diagnosis,
    ) -> Self {
        let broken = chain.broken();
        let state_of = |(_, problem): &(_, &Problem)| match problem.effect() {
            Effect::Fails => State::Fails,
            Effect::NotEmbedded => State::NotEmbedded,
            Effect::Gaps => State::LacksCharacters,
        };
        let (state, finding) = match broken.iter().min_by_key(|it| state_of(it)) {
            Some(worst @ (link, problem)) if link.name == chain.name => {
                (state_of(worst), Some(problem.to_string()))
            }
            Some(worst @ (link, problem)) => (
                state_of(worst),
                Some(format!("{} {problem}", link.name.display())),
            ),
            None if !causes.is_empty() => (State::Fails, Some("is not found".into())),
            None if !bitmaps.is_empty() => (State::Bitmap, Some("bitmap (Type 3)".into())),
            None => (State::Sound, None),
        };
        let name = chain.name.display().to_string();
        Self {
            findings: finding.into_iter().collect(),
            causes: if causes.is_empty() { bitmaps } else { causes },
            chain: Some(chain),
            ..Self::new(Some(&name), state)
        }
    }

    fn absorb(&mut self, mut other: Self) {
        if other.state < self.state {
            std::mem::swap(self, &mut other);
        }
        fn add<T: PartialEq>(list: &mut Vec<T>, more: Vec<T>) {
            // A damaged file can have no end of different things to say.
            const MOST: usize = 50;
            more.into_iter()
                .take(MOST.saturating_sub(list.len()))
                .for_each(|item| push_new(list, item));
        }
        add(&mut self.findings, other.findings);
        add(&mut self.in_pdf, other.in_pdf);
        add(&mut self.figures, other.figures);
        add(&mut self.others, other.others);
        let is_told = |cause: &Diagnostic| {
            self.causes
                .iter()
                .any(|it| it.cause.starts_with(&cause.cause))
        };
        other.causes.retain(|cause| !is_told(cause));
        add(&mut self.causes, other.causes);
        self.pages.extend(other.pages);
        self.words = self.words.take().or(other.words);
        self.chain = self.chain.take().or(other.chain);
    }
}

/// One entry for each name, the worst first. A font that is sound in one place and not in another,
/// as when only a figure fails to embed it, keeps two.
pub fn in_order(entries: Vec<Entry>) -> Vec<Entry> {
    let (mut merged, mut places) = (Vec::<Entry>::new(), HashMap::new());
    for entry in entries {
        let key = entry
            .name
            .clone()
            .map(|name| (name, entry.state == State::Sound));
        match key.map_or(merged.len(), |key| {
            *places.entry(key).or_insert(merged.len())
        }) {
            place if place < merged.len() => merged[place].absorb(entry),
            _ => merged.push(entry),
        }
    }
    merged.sort_by_key(|entry| entry.state);
    merged
}
