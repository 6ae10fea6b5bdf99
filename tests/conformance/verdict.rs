//! The verdict on damaged input, which we may have to refuse.
//!
//! We must give the reference's result. A refusal passes in its place only if the reference hangs
//! or crashes, or if the test shows the input to be past a limit. No rule here reads what we said,
//! and the reference has had its time before we run. The share of such refusals is bounded, so that
//! neither a wide excuse nor a broken reference can leave nothing to compare.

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
        let (programs, verdicts): (Vec<_>, Vec<_>) = (0..count)
            .into_par_iter()
            .map(|index| match make(index, &mut rng(index)) {
                case if index % 2 == 0 => case.env("FONTWARE_STRICT", "1"),
                case => case,
            })
            .map(|case| (case.program.clone(), self.verdict(&case)))
            .unzip();
        println!();
        print_tally(verdicts.iter().flatten().map(Verdict::to_string).collect());
        let is_excused = |verdict: &&Verdict| !matches!(verdict, Verdict::Same(_));
        let excused = verdicts.iter().flatten().filter(is_excused).count();
        check_all(what, verdicts, |verdict| verdict);
        let most = most_excused(count, excusable_share(&programs[0]));
        assert!(
            excused <= most,
            "{what}: too many refusals were excused: {excused} of {count}, and at most {most} may be"
        );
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

/// The share of a program's damaged cases that may be refused. `docs/verification.md` has the real ones.
fn excusable_share(program: &str) -> f64 {
    match program {
        "pktogf" => 0.16,
        "pktype" => 0.12,
        "pltotf" | "vptovf" | "afm2tfm" => 0.08,
        "ppltotf" | "uppltotf" | "gftodvi" => 0.06,
        "gftopk" => 0.03,
        _ => 0.01,
    }
}

/// How many of `count` cases may be refused. A sample can be above its `share` by chance, so this
/// is the most that does not, by Chernoff's bound, take worse luck than one seed in a million.
fn most_excused(count: usize, share: f64) -> usize {
    let surprise = |seen: usize, share: f64| match seen {
        0 => 0.0,
        _ => seen as f64 * (seen as f64 / (count as f64 * share)).ln(),
    };
    let is_plausible = |&excused: &usize| {
        surprise(excused, share) + surprise(count - excused, 1.0 - share) < 1e6f64.ln()
    };
    (0..=count).rev().find(is_plausible).unwrap()
}

#[test]
fn the_bound_leaves_room_for_chance_and_closes_in_on_the_share() {
    let bounds = [1, 6, 300, 15_000].map(|count| most_excused(count, 0.08));
    assert_eq!(bounds, [1, 5, 52, 1378]);
}

#[test]
#[ignore = "needs TeX"]
#[should_panic(expected = "too many refusals were excused: 8 of 8")]
fn a_comparison_of_nothing_but_refusals_fails() {
    Judge::STRICT.check("texts on which the reference hangs", 8, |index, _| {
        let case = Case::new(format!("hang-{index}"), "pltotf font");
        case.file("font.pl", "(CHARACTER C a (CHARHT R 2047.999999))")
    });
}
