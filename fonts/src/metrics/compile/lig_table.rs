//! `LIGTABLE` lists, and JPL's `GLUEKERN` lists, which have glue in the place of ligatures.

use super::Draft;
use super::distinct::Distinct;
use crate::format::pl::{Keyword, SyntaxError};
use crate::format::tfm::{FixWord, MOST_STEPS, Step, Tag};

/// The operation of `LIG/`.
const KEEPS_RIGHT: u8 = 1;

/// The errors that the two kinds of list word differently.
struct Wording {
    already_tagged: fn(Tag) -> SyntaxError,
    too_many_kerns: SyntaxError,
    too_many_steps: SyntaxError,
}

const FOR_LIGATURES: Wording = Wording {
    already_tagged: SyntaxError::AlreadyTagged,
    too_many_kerns: SyntaxError::TooManyKerns,
    too_many_steps: SyntaxError::TooManySteps,
};

const FOR_GLUE: Wording = Wording {
    already_tagged: SyntaxError::TypeAlreadyTagged,
    too_many_kerns: SyntaxError::TooManyDifferent("kerns"),
    too_many_steps: SyntaxError::TooManyGlueSteps,
};

#[derive(Default)]
pub struct LigTable {
    pub steps: Vec<Step>,
    pub kerns: Distinct<FixWord>,
    pub boundary: Option<u8>,
    pub boundary_start: Option<usize>,
    /// How many steps there must be for every label and skip to lead to one.
    needed_steps: usize,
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
    pub(super) fn read_steps(&mut self, list: Keyword) {
        let has_glue = list == Keyword::GlueKern;
        let wording = if has_glue { &FOR_GLUE } else { &FOR_LIGATURES };
        let mut follows_step = false;
        while let Some(keyword) = self.scanner.next_property() {
            match keyword {
                Keyword::Label => self.read_label(wording),
                Keyword::Kern => {
                    let step = self.read_kern(wording);
                    self.add_step(step, wording);
                }
                // uppltotf.ch's `read_glue_kern` has one code for `GLUE` and `LIG/`.
                Keyword::Glue | Keyword::Ligature(KEEPS_RIGHT) if has_glue => {
                    let step = self.read_glue();
                    self.add_step(step, wording);
                }
                Keyword::Ligature(operation) if !has_glue => {
                    let step = self.read_ligature(operation);
                    self.add_step(step, wording);
                }
                Keyword::Glue => {
                    let step = self.read_ligature(KEEPS_RIGHT);
                    self.add_step(step, wording);
                }
                Keyword::Stop if follows_step => self.lig_table.set_last_skip(Step::STOP),
                Keyword::Stop => self.scanner.error(SyntaxError::StrayStop),
                Keyword::Skip if follows_step => self.read_skip(),
                Keyword::Skip => self.scanner.error(SyntaxError::StraySkip),
                // uppltotf.ch's "Read a glue/kern command" finishes the property twice, and so ends
                // the list.
                _ if has_glue => {
                    self.scanner.reject_in("GLUEKERN");
                    self.scanner.finish_property();
                    break;
                }
                _ => {
                    self.scanner.reject_in("LIGTABLE");
                    continue;
                }
            }
            follows_step = matches!(
                keyword,
                Keyword::Kern | Keyword::Glue | Keyword::Ligature(_)
            );
            self.scanner.finish_property();
        }
        self.scanner.reopen();
    }

    fn read_label(&mut self, wording: &Wording) {
        let start = self.lig_table.steps.len();
        if self.scanner.skip_blanks() == b'B' {
            self.lig_table.boundary_start = Some(start);
            self.scanner.skip_to_parenthesis();
        } else {
            self.scanner.unread();
            let code = self.scanner.byte();
            self.set_tag(code, Tag::Program, wording.already_tagged);
            self.character(code).remainder = start as u16;
        }
        self.lig_table.need_step(start);
    }

    fn read_kern(&mut self, wording: &Wording) -> Step {
        let (next, kern) = (self.scanner.byte(), self.scanner.real());
        let index = self.lig_table.kerns.index(kern).unwrap_or_else(|stand_in| {
            self.scanner.error(wording.too_many_kerns);
            stand_in
        });
        Step::kern(next, index)
    }

    fn read_ligature(&mut self, operation: u8) -> Step {
        Step {
            skip: 0,
            next: self.scanner.byte(),
            operation,
            remainder: self.scanner.byte(),
        }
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
    fn add_step(&mut self, step: Step, wording: &Wording) {
        if self.lig_table.steps.len() + 1 < MOST_STEPS {
            self.lig_table.steps.push(step);
        } else {
            self.scanner.error(wording.too_many_steps);
        }
    }
}
