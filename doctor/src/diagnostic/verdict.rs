//! What a report has examined, and the verdict that follows. We shall never know every fault, so the
//! absence of a known one proves nothing.

use std::fmt::Display;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Verdict {
    Sound,
    CannotTell,
    /// One fault settles it, whatever else is unknown.
    Faulty,
}

/// Something that was not examined.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gap {
    /// A noun phrase, such as the name of a file.
    pub what: String,
    /// A clause that can follow "because".
    pub why: String,
    /// Whether the question takes it in, so that nothing can be called sound without it.
    pub was_asked: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Coverage {
    /// How many fonts, files or runs there is evidence of.
    pub examined: usize,
    pub gaps: Vec<Gap>,
}

impl Coverage {
    pub fn of(examined: usize) -> Self {
        Self {
            examined,
            gaps: Vec::new(),
        }
    }

    /// Notes a part of the question that has no answer.
    pub fn miss(&mut self, what: impl Display, why: impl Display) {
        self.add(what, why, true);
    }

    /// Notes something beside the question, which a reader might take to be examined too.
    pub fn pass_over(&mut self, what: impl Display, why: impl Display) {
        self.add(what, why, false);
    }

    fn add(&mut self, what: impl Display, why: impl Display, was_asked: bool) {
        let (what, why) = (what.to_string(), why.to_string());
        let gap = Gap {
            what,
            why,
            was_asked,
        };
        if self.gaps.last() != Some(&gap) {
            self.gaps.push(gap);
        }
    }

    pub fn verdict(&self, has_fault: bool) -> Verdict {
        match self.examined == 0 || self.gaps.iter().any(|gap| gap.was_asked) {
            _ if has_fault => Verdict::Faulty,
            true => Verdict::CannotTell,
            false => Verdict::Sound,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sound_takes_evidence_for_all_that_was_asked() {
        assert_eq!(Coverage::of(0).verdict(false), Verdict::CannotTell);
        let mut coverage = Coverage::of(1);
        coverage.pass_over("a.txt", "it is no font");
        assert_eq!(coverage.verdict(false), Verdict::Sound);
        coverage.miss("b.tfm", "it cannot be read");
        assert_eq!(coverage.verdict(false), Verdict::CannotTell);
        assert_eq!(coverage.verdict(true), Verdict::Faulty);
    }
}
