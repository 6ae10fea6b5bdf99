//! Faults that make TeX refuse a font, in the parts of a file that `tftopl` never lists.

use super::parts::Overlooked;
use super::{Diagnostic, Sink, Walk};
use crate::format::tfm::{Dimension, Octal, Tag, closes_cycle};

impl<S: Sink> Walk<'_, S> {
    /// Where the listing does reach such a fault, it is reported there once more.
    pub(super) fn check_unlisted_parts(&mut self) {
        let font = &self.font;
        let records = font.codes().filter(|&code| {
            let info = font.info(code);
            let is_outside = |dimension| {
                usize::from(info.indices[dimension]) >= font.dimensions[dimension].len()
            };
            Dimension::ALL.into_iter().any(is_outside)
                || info.tag == Tag::Extensible && usize::from(info.remainder) >= font.recipes.len()
                || info
                    .next_larger()
                    .is_some_and(|larger| font.codes().all(|code| code != larger))
        });
        let cycles = font
            .codes()
            .filter(|&code| closes_cycle(code, |code| font.info(code).next_larger()));
        let steps = font.steps.iter().enumerate().filter(|&(index, step)| {
            step.redirection()
                .or(step.successor(index))
                .is_some_and(|target| target >= font.steps.len())
        });
        (records.map(|code| Overlooked::Record(Octal(code))))
            .chain(cycles.map(|code| Overlooked::Cycle(Octal(code))))
            .chain(steps.map(|(index, _)| Overlooked::Step(index)))
            .for_each(|fault| self.sink.diagnostic(Diagnostic::Overlooked(fault)));
    }
}
