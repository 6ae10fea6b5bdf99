//! What a lookup does, in a form that does not depend on how its subtables were laid out.

use std::collections::BTreeMap;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use rustc_hash::FxHasher;

/// A glyph's number in a comparison, which is the same in both fonts.
pub type Glyph = u32;
pub const NO_GLYPH: Glyph = u32::MAX;

/// Stands for a value that is only ever compared.
pub type Digest = u64;
/// The effect of a pair that has no kern.
pub const NO_EFFECT: Digest = 0;

pub fn digest(value: impl Hash) -> Digest {
    let mut hasher = FxHasher::with_seed(0x9e37_79b9);
    value.hash(&mut hasher);
    hasher.finish()
}

/// One thing that can happen at a glyph.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rule {
    /// The glyph that must follow, where rules with different ones cannot both apply.
    pub next: Glyph,
    /// All else that it asks for, and what it does.
    pub effect: Digest,
    /// Some neighbours with which it applies, the nearest first.
    pub before: [Glyph; 3],
    pub after: [Glyph; 5],
    /// The one glyph that takes the place of all, if there is such.
    pub result: Glyph,
}

impl Rule {
    pub fn alone(effect: Digest) -> Self {
        Self {
            next: NO_GLYPH,
            effect,
            before: [NO_GLYPH; 3],
            after: [NO_GLYPH; 5],
            result: NO_GLYPH,
        }
    }

    pub fn pair(next: Glyph, effect: Digest) -> Self {
        let after = [next, NO_GLYPH, NO_GLYPH, NO_GLYPH, NO_GLYPH];
        Self {
            next,
            after,
            ..Self::alone(effect)
        }
    }

    pub fn between(mut self, before: &[Glyph], after: &[Glyph]) -> Self {
        (self.before.iter_mut().zip(before)).for_each(|(slot, &glyph)| *slot = glyph);
        (self.after.iter_mut().zip(after)).for_each(|(slot, &glyph)| *slot = glyph);
        self
    }

    /// Glyphs to which it applies, if it is a rule of `first`.
    pub fn sample(&self, first: Glyph) -> impl Iterator<Item = Glyph> + use<> {
        let all = self.before.into_iter().rev().chain([first]);
        all.chain(self.after).filter(|&glyph| glyph != NO_GLYPH)
    }
}

/// For each class, its glyphs, each with what it adds to an effect.
pub type Columns = Rc<[Vec<(Glyph, Digest)>]>;

/// What one subtable has for a glyph.
#[derive(Clone)]
pub enum Part {
    Rules(Rc<[Rule]>),
    /// An effect for each class of following glyphs. Written out, these can be millions of pairs.
    Classes(Rc<[Digest]>, Columns),
}

#[derive(Default)]
pub struct Lookup {
    /// Its type, and which glyphs it passes over.
    pub manner: Digest,
    pub is_kerning: bool,
    pub parts: BTreeMap<Glyph, Vec<Part>>,
    /// Of its manner and all its rules.
    pub digest: Digest,
}

impl Lookup {
    /// The rules that start at a glyph. Those for the same next glyph keep their order.
    pub fn rules(&self, first: Glyph) -> Vec<Rule> {
        let (mut rules, mut reached) = (Vec::new(), None);
        for part in self.parts.get(&first).into_iter().flatten() {
            match part {
                Part::Rules(own) => rules.extend_from_slice(own),
                Part::Classes(effects, columns) => {
                    let cells = effects.iter().zip(columns.iter());
                    for (&effect, column) in cells.filter(|cell| *cell.0 != NO_EFFECT) {
                        rules.extend(
                            column
                                .iter()
                                .map(|&(next, own)| Rule::pair(next, effect ^ own)),
                        );
                    }
                    reached.get_or_insert(rules.len());
                }
            }
        }
        if self.is_kerning {
            return effective_pairs(&rules, reached.unwrap_or(rules.len()));
        }
        rules.sort_by_key(|rule| rule.next);
        rules
    }

    /// How much work [`rules`](Self::rules) is.
    pub fn cost(&self, first: Glyph) -> usize {
        let cost = |part: &Part| match part {
            Part::Rules(rules) => 1 + rules.len(),
            Part::Classes(effects, columns) => {
                let cells = effects.iter().zip(columns.iter());
                let filled = cells.filter(|cell| *cell.0 != NO_EFFECT);
                1 + effects.len() + filled.map(|cell| cell.1.len()).sum::<usize>()
            }
        };
        self.parts.get(&first).into_iter().flatten().map(cost).sum()
    }
}

/// HarfBuzz takes the first pair that it finds, and looks no further than a subtable of classes
/// that has the first glyph. That is the first `reached` rules. luaotfload may go on to the first
/// that has an effect, so that one counts too.
fn effective_pairs(rules: &[Rule], reached: usize) -> Vec<Rule> {
    let mut order = Vec::from_iter(rules.iter().enumerate().map(|(at, rule)| (rule.next, at)));
    order.sort_unstable();
    let effective = |same: &[(Glyph, usize)]| {
        let (next, at) = same[0];
        let first = if at < reached {
            rules[at].effect
        } else {
            NO_EFFECT
        };
        let mut effects = same.iter().map(|&(_, at)| rules[at].effect);
        let any = effects.find(|&effect| effect != NO_EFFECT)?;
        Some(Rule::pair(next, if first == any { any } else { !any }))
    };
    order
        .chunk_by(|a, b| a.0 == b.0)
        .filter_map(effective)
        .collect()
}
