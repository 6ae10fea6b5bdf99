//! Random choices that remember which features they have used.

use std::collections::BTreeMap;

use fastrand::Rng;

pub struct Dice {
    pub rng: Rng,
    /// Every feature that was up for choice, and whether it was ever chosen.
    pub features: BTreeMap<&'static str, bool>,
}

impl Dice {
    pub fn new(rng: Rng) -> Self {
        Self {
            rng,
            features: BTreeMap::new(),
        }
    }

    pub fn feature(&mut self, name: &'static str, percent: u32) -> bool {
        let is_chosen = self.rng.u32(..100) < percent;
        *self.features.entry(name).or_default() |= is_chosen;
        is_chosen
    }

    pub fn has(&self, feature: &str) -> bool {
        self.features.get(feature) == Some(&true)
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    pub fn several<T>(
        &mut self,
        range: std::ops::Range<usize>,
        mut make: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        (0..self.rng.usize(range)).map(|_| make(self)).collect()
    }
}
