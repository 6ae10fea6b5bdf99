//! `LIGTABLE` lists.

use rustc_hash::FxHashMap;

use super::Draft;
use crate::format::pl::{Keyword, SyntaxError};
use crate::format::tfm::{FixWord, MOST_STEPS, Step, Tag};

const MOST_KERNS: usize = 5000;

#[derive(Default)]
pub struct LigTable {
    pub steps: Vec<Step>,
    pub kerns: Vec<FixWord>,
    pub boundary: Option<u8>,
    pub boundary_start: Option<usize>,
    /// How many steps there must be for every label and skip to lead to one.
    needed_steps: usize,
    kern_indices: FxHashMap<FixWord, u16>,
}

impl LigTable {
    /// Makes every program end inside the table, and leaves room to point to the boundary's.
    pub fn close(&mut self) {
        if self.steps.is_empty() {
            return;
        }
        let length = self.steps.len() + usize::from(self.boundary_start.is_some());
        self.steps.resize(
            length.max(self.needed_steps),
            Step::pointer(Step::BOUNDARY, 0, 0),
        );
        if let Some(Step { skip: skip @ 0, .. }) = self.steps.last_mut() {
            *skip = Step::STOP;
        }
    }

    /// `None` if the kern is new and there is no room for it.
    fn kern_index(&mut self, kern: FixWord) -> Option<u16> {
        self.kern_indices.get(&kern).copied().or_else(|| {
            let index = (self.kerns.len() < MOST_KERNS).then_some(self.kerns.len() as u16)?;
            self.kerns.push(kern);
            self.kern_indices.insert(kern, index);
            Some(index)
        })
    }

    fn set_last_skip(&mut self, skip: u8) {
        if let Some(step) = self.steps.last_mut() {
            step.skip = skip;
        }
    }

    fn need_step(&mut self, index: usize) {
        self.needed_steps = self.needed_steps.max(index + 1);
    }
}

impl Draft<'_, '_> {
    pub(super) fn read_lig_table(&mut self) {
        let mut follows_step = false;
        while let Some(keyword) = self.scanner.next_property() {
            match keyword {
                Keyword::Label => self.read_label(),
                Keyword::Kern => self.read_kern(),
                Keyword::Ligature(operation) => {
                    let (next, remainder) = (self.scanner.byte(), self.scanner.byte());
                    self.add_step(Step {
                        skip: 0,
                        next,
                        operation,
                        remainder,
                    });
                }
                Keyword::Stop if follows_step => self.lig_table.set_last_skip(Step::STOP),
                Keyword::Stop => self.scanner.error(SyntaxError::StrayStop),
                Keyword::Skip if follows_step => self.read_skip(),
                Keyword::Skip => self.scanner.error(SyntaxError::StraySkip),
                _ => {
                    self.scanner.reject_in("LIGTABLE");
                    continue;
                }
            }
            follows_step = matches!(keyword, Keyword::Kern | Keyword::Ligature(_));
            self.scanner.finish_property();
        }
        self.scanner.reopen();
    }

    fn read_label(&mut self) {
        let start = self.lig_table.steps.len();
        if self.scanner.skip_blanks() == b'B' {
            self.lig_table.boundary_start = Some(start);
            self.scanner.skip_to_parenthesis();
        } else {
            self.scanner.unread();
            let code = self.scanner.byte();
            self.set_tag(code, Tag::Program);
            self.character(code).remainder = start as u16;
        }
        self.lig_table.need_step(start);
    }

    fn read_kern(&mut self) {
        let (next, kern) = (self.scanner.byte(), self.scanner.real());
        let index = self.lig_table.kern_index(kern).unwrap_or_else(|| {
            self.scanner.error(SyntaxError::TooManyKerns);
            MOST_KERNS as u16 - 1
        });
        self.add_step(Step::kern(next, index));
    }

    fn read_skip(&mut self) {
        let skip = self.scanner.byte();
        let target = self.lig_table.steps.len() + usize::from(skip);
        if skip >= Step::STOP {
            self.scanner.error(SyntaxError::LargeSkip);
        } else if target >= MOST_STEPS {
            self.scanner.error(SyntaxError::TooManySteps);
        } else {
            self.lig_table.set_last_skip(skip);
            self.lig_table.need_step(target);
        }
    }

    /// The last place is kept for the pointer to the boundary's program.
    fn add_step(&mut self, step: Step) {
        if self.lig_table.steps.len() + 1 < MOST_STEPS {
            self.lig_table.steps.push(step);
        } else {
            self.scanner.error(SyntaxError::TooManySteps);
        }
    }
}
