//! Lets a one-byte remainder lead to a program that starts beyond step 255.

use super::Draft;
use crate::format::tfm::{Step, Tag};

impl Draft<'_, '_> {
    /// The lig/kern program, after as many pointers as it takes for every character's start to
    /// fit in a byte. Changes the characters' remainders to match.
    pub(super) fn addressable_steps(&mut self, first: u8, last: u8) -> Vec<Step> {
        let in_range = (0..=255)
            .zip(&mut self.characters)
            .filter(|(code, _)| (first..=last).contains(code));
        let mut labelled: Vec<_> = in_range
            .map(|(_, c)| c)
            .filter(|c| c.tag == Tag::Program)
            .collect();
        let starts = labelled
            .iter()
            .map(|character| usize::from(character.remainder))
            .collect();
        let table = &self.lig_table;
        let far = far_starts(starts, table.boundary.is_some());
        // The first pointer also names the boundary character; without any, that takes a step.
        let offset = far.len().max(table.boundary.is_some().into());
        for character in &mut labelled {
            let start = usize::from(character.remainder);
            character.remainder = far
                .iter()
                .position(|&far| far == start)
                .unwrap_or(start + offset) as u16;
        }
        let (skip, next) = table
            .boundary
            .map_or((Step::BOUNDARY - 1, 0), |code| (Step::BOUNDARY, code));
        let address = |index| far.get(index).map_or(0, |start| start + offset);
        let mut steps: Vec<_> = (0..offset)
            .map(|index| Step::pointer(skip, next, address(index)))
            .collect();
        steps.extend_from_slice(&table.steps);
        if let (Some(start), Some(last)) = (table.boundary_start, steps[offset..].last_mut()) {
            *last = Step::pointer(last.skip, last.next, start + offset);
        }
        steps
    }
}

/// The starts that need a pointer, latest first. Each pointer moves all the programs on by one.
fn far_starts(mut starts: Vec<usize>, has_boundary: bool) -> Vec<usize> {
    starts.sort_unstable_by(|a, b| b.cmp(a));
    starts.dedup();
    let is_far =
        |&(pointers, start): &(usize, usize)| start + pointers.max(has_boundary.into()) > 255;
    starts
        .into_iter()
        .enumerate()
        .take_while(is_far)
        .map(|(_, start)| start)
        .collect()
}
