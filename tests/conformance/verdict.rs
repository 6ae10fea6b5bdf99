//! The verdict on damaged input, which we may have to refuse.
//!
//! We must give the reference's result. A refusal passes in its place only if the reference hangs
//! or crashes, or if the test shows the input to be past a limit. No rule here reads what we said,
//! and the reference has had its time before we run.

use std::fmt;
use std::process::ExitStatus;
use std::time::Duration;

use fastrand::Rng;
use rayon::prelude::*;

use crate::damage::print_tally;
use crate::suite::{OURS, REFERENCE, check_all, report, rng};
use crate::support::caps::Patience;
use crate::support::case::Case;
use crate::support::outcome::Outcome;

/// The rules for one kind of input. Start from [`Judge::STRICT`].
#[derive(Clone, Copy)]
pub struct Judge {
    /// The processor time that the reference may take without writing, before it counts as hung.
    /// Too short a time fails the test, since we then succeed where the reference does not.
    pub patience: fn(&Case) -> Duration,
    /// Names the documented limit or stray read that the case, or the reference's outcome, shows.
    pub excuse: fn(&Case, &Outcome) -> Option<&'static str>,
    pub leftovers: Leftovers,
}

/// The files that the reference leaves behind when it gives up, and we do not.
#[derive(Clone, Copy)]
pub enum Leftovers {
    /// Whatever else it wrote is compared.
    Empty,
    /// For programs whose output is binary.
    EmptyOrCutOff,
}

/// Why a case passed.
#[derive(Clone, Copy, Debug)]
pub enum Verdict {
    Same(ExitStatus),
    /// We refuse, and the reference ended with this signal.
    ReferenceStopped(ExitStatus),
    /// We refuse, for a reason that [`Judge::excuse`] found.
    Excused(&'static str),
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Same(status) => write!(out, "the same, with {status}"),
            Self::ReferenceStopped(status) => write!(out, "refused; the reference has {status}"),
            Self::Excused(reason) => write!(out, "refused; {reason}"),
        }
    }
}

impl Judge {
    /// For small files that take the reference a few milliseconds, with no ls-R to read.
    pub const STRICT: Self = Self {
        patience: |_| Duration::from_millis(100),
        excuse: |_, _| None,
        leftovers: Leftovers::Empty,
    };

    /// Judges `count` cases, each made from its number and its own random numbers. Every
    /// other one runs with `FONTWARE_STRICT=1`.
    pub fn check(&self, what: &str, count: usize, make: impl Fn(usize, &mut Rng) -> Case + Sync) {
        let verdicts: Vec<_> = (0..count)
            .into_par_iter()
            .map(|index| match make(index, &mut rng(index)) {
                case if index % 2 == 0 => self.verdict(&case.env("FONTWARE_STRICT", "1")),
                case => self.verdict(&case),
            })
            .collect();
        println!();
        print_tally(verdicts.iter().flatten().map(Verdict::to_string).collect());
        check_all(what, verdicts, |verdict| verdict);
    }

    /// Runs `case` on both sides. The error is a [`report`].
    pub fn verdict(&self, case: &Case) -> Result<Verdict, String> {
        let patience = Patience::Silence((self.patience)(case));
        let reference = REFERENCE.with_patience(patience).run(case);
        self.weigh(case, &OURS.run(case), reference)
            .map_err(|problem| report(case, &problem))
    }

    fn weigh(&self, case: &Case, ours: &Outcome, mut theirs: Outcome) -> Result<Verdict, String> {
        if !theirs.ended_normally() {
            return match is_refusal(ours) {
                true => Ok(Verdict::ReferenceStopped(theirs.status)),
                false => Err(format!(
                    "the reference has {}, and ours {}",
                    theirs.status, ours.status
                )),
            };
        }
        let unkept = self.take_leftovers(&mut theirs);
        let Some(difference) = ours.difference_from(&theirs) else {
            return Ok(Verdict::Same(ours.status));
        };
        theirs.files.extend(unkept);
        let excuse = is_refusal(ours).then(|| (self.excuse)(case, &theirs));
        excuse.flatten().map(Verdict::Excused).ok_or(difference)
    }

    fn take_leftovers(&self, reference: &mut Outcome) -> Vec<(std::path::PathBuf, Vec<u8>)> {
        let has_failed = !reference.status.success();
        let is_left_over = |content: &[u8]| match self.leftovers {
            Leftovers::Empty => has_failed && content.is_empty(),
            Leftovers::EmptyOrCutOff => has_failed,
        };
        let files = &mut reference.files;
        files.extract_if(.., |_, it| is_left_over(it)).collect()
    }
}

/// Status 1, some message, and no file written. Some programs put their errors on stdout.
fn is_refusal(ours: &Outcome) -> bool {
    let is_silent = ours.stdout.is_empty() && ours.stderr.is_empty();
    ours.status.code() == Some(1) && !is_silent && ours.files.is_empty()
}
