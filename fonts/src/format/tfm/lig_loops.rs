//! Finds ligatures that would make TeX loop for ever.
//!
//! For a pair `x y` with the cursor between them, call the character left of the cursor, once the
//! cursor has passed `y`, the pair's result. Some ligatures make that depend on other pairs'
//! results; a pair whose result depends on itself is a loop (TFtoPL §88).

use std::fmt;
use std::ops::Range;

use super::{Octal, Step};

/// The size of the hash table in TFtoPL's "Checking for ligature loops". It limits the pairs, and
/// decides which loop is named.
const MOST_PAIRS: usize = 32579;
/// The left "character" of the boundary's program.
const BOUNDARY: u16 = 256;
/// The result of a pair that loops. No pair starts with it, so evaluation ends there.
const UNDEFINED: u16 = 257;

/// Why a lig/kern program cannot be used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Problem {
    TooManyPairs,
    /// `left` is `None` for the boundary.
    Loop {
        left: Option<u8>,
        right: u8,
    },
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::TooManyPairs => {
                write!(f, "Sorry, I haven't room for so many ligature/kern pairs!")
            }
            Self::Loop { left, right } => {
                let left = left.map_or("boundary".to_owned(), |code| Octal(code).to_string());
                write!(
                    f,
                    "Infinite ligature loop starting with {left} and {}!",
                    Octal(right)
                )
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Pair {
    left: u16,
    right: u8,
}

impl Pair {
    fn index(self) -> usize {
        usize::from(self.left) << 8 | usize::from(self.right)
    }
}

/// How a pair's result follows from the ligature character that it inserts.
#[derive(Clone, Copy, Debug)]
enum Rule {
    Known(u16),
    ReplacesLeft(u8),
    ReplacesRight(u8),
    GoesBetween(u8),
    BeingEvaluated,
}

impl Rule {
    fn of([next, operation, remainder]: Instruction) -> Self {
        match operation {
            1 | 7 => Self::ReplacesLeft(remainder),
            2 => Self::ReplacesRight(remainder),
            3 => Self::GoesBetween(remainder),
            5 | 11 | 128.. => Self::Known(next.into()),
            _ => Self::Known(remainder.into()),
        }
    }
}

/// A step's right character, operation and remainder.
type Instruction = [u8; 3];

/// Whether programs that begin at `starts` surely have no [`Problem`]. Characters often share a
/// program, so this one pass over the steps is much less work than listing their [`Pairs`].
pub fn are_plainly_sound(steps: &[Step], starts: impl Iterator<Item = usize>) -> bool {
    // The steps from each one to its program's end. One that could be in a loop uses up all the
    // room.
    let (mut lengths, mut length) = (vec![0u16; steps.len()], 0);
    for (index, step) in steps.iter().enumerate().rev() {
        let own = match Rule::of([step.next, step.operation, step.remainder]) {
            Rule::Known(_) => 1,
            _ => MOST_PAIRS,
        };
        // Nearly every step leads to the next, whose length is still at hand.
        if step.skip > 0 {
            let rest = step.successor(index).and_then(|next| lengths.get(next));
            length = rest.map_or(0, |&rest| rest.into());
        }
        length = MOST_PAIRS.min(own + length);
        lengths[index] = length as u16;
    }
    let lengths = starts.filter_map(|start| lengths.get(start));
    lengths.map(|&it| usize::from(it)).sum::<usize>() < MOST_PAIRS
}

/// The step that takes effect for each pair of characters.
#[derive(Default)]
pub struct Pairs {
    instructions: Vec<Instruction>,
    /// Each left character, with the part of the instructions that is its own.
    programs: Vec<(u16, Range<usize>)>,
}

impl Pairs {
    /// Enters the program of `left`, or of the boundary, and shows each step that can take effect.
    pub fn add(
        &mut self,
        left: Option<u8>,
        program: impl Iterator<Item = Step>,
        mut effective: impl FnMut(Step),
    ) {
        let start = self.instructions.len();
        let mut seen = [false; 256];
        for step in program {
            let is_first = !std::mem::replace(&mut seen[usize::from(step.next)], true);
            if is_first && self.instructions.len() < MOST_PAIRS {
                self.instructions
                    .push([step.next, step.operation, step.remainder]);
                effective(step);
            }
        }
        let left = left.map_or(BOUNDARY, u16::from);
        self.programs.push((left, start..self.instructions.len()));
    }

    fn rules(&self) -> impl Iterator<Item = (Pair, Rule)> {
        self.programs.iter().flat_map(|&(left, ref own)| {
            let rule = move |&instruction: &Instruction| {
                let [right, ..] = instruction;
                (Pair { left, right }, Rule::of(instruction))
            };
            self.instructions[own.clone()].iter().map(rule)
        })
    }

    pub fn check(&self) -> Result<(), Problem> {
        if self.instructions.len() == MOST_PAIRS {
            return Err(Problem::TooManyPairs);
        }
        // Whether there is a loop does not depend on the order, so try the cheap one first.
        let open = self
            .rules()
            .filter(|(_, rule)| !matches!(rule, Rule::Known(_)));
        let open: Vec<_> = open.map(|(pair, _)| pair).collect();
        if open.is_empty() || self.last_loop(&open).is_none() {
            return Ok(());
        }
        self.last_loop(&self.in_hash_order())
            .map_or(Ok(()), |Pair { left, right }| {
                Err(Problem::Loop {
                    left: left.try_into().ok(),
                    right,
                })
            })
    }

    /// TFtoPL evaluates the ordered table of its `hash_input` slot by slot, in the order in which
    /// the slots were first filled; later pairs may have pushed their first holders on.
    fn in_hash_order(&self) -> Vec<Pair> {
        let mut slots: Vec<Option<Pair>> = vec![None; MOST_PAIRS + 1];
        let mut filled = Vec::with_capacity(self.instructions.len());
        for (mut pair, _) in self.rules() {
            let mut slot = 1009 * (pair.index() + 1) % MOST_PAIRS;
            while let Some(holder) = &mut slots[slot] {
                if holder.index() < pair.index() {
                    std::mem::swap(holder, &mut pair);
                }
                slot = slot.checked_sub(1).unwrap_or(MOST_PAIRS);
            }
            slots[slot] = Some(pair);
            filled.push(slot);
        }
        filled.into_iter().filter_map(|slot| slots[slot]).collect()
    }

    /// Evaluates `pairs` in order, and returns the last one at which a loop closed.
    fn last_loop(&self, pairs: &[Pair]) -> Option<Pair> {
        enum Task {
            Evaluate(Pair),
            PairResultWith(u8),
            Remember(Pair),
        }
        let mut rules = vec![None; usize::from(UNDEFINED + 1) << 8];
        for (pair, rule) in self.rules() {
            rules[pair.index()] = Some(rule);
        }
        let mut tasks: Vec<_> = pairs
            .iter()
            .rev()
            .map(|&pair| Task::Evaluate(pair))
            .collect();
        let (mut result, mut last_loop) = (UNDEFINED, None);
        while let Some(task) = tasks.pop() {
            let pair = match task {
                Task::Evaluate(pair) => pair,
                Task::PairResultWith(right) => Pair {
                    left: result,
                    right,
                },
                Task::Remember(pair) => {
                    rules[pair.index()] = Some(Rule::Known(result));
                    continue;
                }
            };
            let rule = &mut rules[pair.index()];
            let (first, then) = match rule.unwrap_or(Rule::Known(pair.right.into())) {
                Rule::Known(known) => {
                    result = known;
                    continue;
                }
                Rule::BeingEvaluated => {
                    (result, last_loop) = (UNDEFINED, Some(pair));
                    *rule = Some(Rule::Known(UNDEFINED));
                    continue;
                }
                Rule::ReplacesLeft(code) => (
                    Pair {
                        left: code.into(),
                        ..pair
                    },
                    None,
                ),
                Rule::ReplacesRight(right) => (Pair { right, ..pair }, None),
                Rule::GoesBetween(right) => (Pair { right, ..pair }, Some(pair.right)),
            };
            *rule = Some(Rule::BeingEvaluated);
            tasks.push(Task::Remember(pair));
            tasks.extend(then.map(Task::PairResultWith));
            tasks.push(Task::Evaluate(first));
        }
        last_loop
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(steps: &[Step], starts: &[usize]) -> Result<(), Problem> {
        let mut pairs = Pairs::default();
        for (left, &start) in (0..=255).zip(starts) {
            pairs.add(Some(left), Step::program(steps, start), |_| {});
        }
        pairs.check()
    }

    #[test]
    fn programs_with_a_loop_are_never_plainly_sound() {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut plain, mut looping) = (0, 0);
        for _ in 0..500 {
            let mut pick = |values: &[u8]| values[random.usize(..values.len())];
            let mut step = || {
                let operation = pick(&[0, 0, 128, 128, 5, 1, 2, 3, 7]);
                Step::from([
                    pick(&[0, 1, 128, 200]),
                    pick(&[0, 1]),
                    operation,
                    pick(&[0, 1]),
                ])
            };
            let (steps, starts) = ([step(), step(), step(), step()], [0, 2]);
            let is_plain = are_plainly_sound(&steps, starts.into_iter());
            let has_loop = check(&steps, &starts).is_err();
            assert!(!(is_plain && has_loop), "{steps:?}");
            plain += usize::from(is_plain);
            looping += usize::from(has_loop);
        }
        assert!(plain > 20 && looping > 20);
    }

    #[test]
    fn too_many_pairs_are_not_plainly_sound() {
        let kerns: Vec<_> = (0..=255)
            .map(|next| Step::from([0, next, 128, 0]))
            .collect();
        assert_eq!(check(&kerns, &[0; 128]), Err(Problem::TooManyPairs));
        assert!(!are_plainly_sound(&kerns, [0; 128].into_iter()));
        assert!(are_plainly_sound(&kerns, [0; 127].into_iter()));
    }
}
