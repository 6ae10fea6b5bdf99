//! Makes a draft into a font that TeX will load: every character that is named exists, and
//! nothing loops.

use super::{Draft, Notice, Relation};
use crate::format::tfm::lig_loops::Pairs;
use crate::format::tfm::{Octal, Step, Tag, closes_cycle};

impl Draft<'_, '_> {
    pub(super) fn check(&mut self) {
        self.lig_table.close();
        let pairs = self.check_references();
        if self.header.claims_seven_bit_safety && !self.header.is_seven_bit_safe {
            self.notice(Notice::NotSevenBitSafe);
        }
        if self.is_japanese() {
            return;
        }
        if let Err(problem) = pairs.check() {
            self.notice(Notice::Ligatures(problem));
            self.clear_programs();
        }
        self.check_unused_steps();
        self.check_unused_recipes();
        self.break_list_cycles();
    }

    fn check_references(&mut self) -> Pairs {
        let mut pairs = Pairs::default();
        let steps = std::mem::take(&mut self.lig_table.steps);
        // A label with no step at all makes PLtoTF's `hash_input` read a step of zeros.
        let program = |start| {
            Step::program(
                if steps.is_empty() {
                    &[Step::ZEROS]
                } else {
                    &steps
                },
                start,
            )
        };
        for code in 0..=255 {
            let character = *self.character(code);
            let remainder = usize::from(character.remainder);
            match character.tag {
                _ if !character.exists() => {}
                Tag::None => {}
                Tag::Program => {
                    pairs.add(Some(code), program(remainder), |step| {
                        self.check_step(Some(code), step)
                    });
                }
                Tag::NextLarger => self.check_relative(code, Relation::NextLarger, remainder as u8),
                Tag::Extensible => {
                    for (piece, part) in self.recipes[remainder].pieces() {
                        self.check_relative(code, Relation::Piece(piece), part);
                    }
                }
            }
        }
        if let Some(start) = self.lig_table.boundary_start {
            pairs.add(None, program(start), |step| self.check_step(None, step));
        }
        self.lig_table.steps = steps;
        pairs
    }

    fn check_relative(&mut self, owner: u8, relation: Relation, code: u8) {
        self.header.is_seven_bit_safe &= code.is_ascii() || !owner.is_ascii();
        self.require(owner, relation, code);
    }

    fn check_step(&mut self, owner: Option<u8>, step: Step) {
        // The boundary counts as seven-bit, and messages call it '000.
        let owner = owner.unwrap_or(0);
        let partner = match step.kern_index() {
            Some(_) => Relation::KernPartner,
            None if self.is_japanese() => Relation::GluePartner,
            None => Relation::LigaturePartner,
        };
        let is_at_boundary = self.lig_table.boundary == Some(step.next);
        if !is_at_boundary {
            self.require(owner, partner, step.next);
        }
        if partner == Relation::LigaturePartner {
            self.require(owner, Relation::Ligature, step.remainder);
            let has_seven_bit_input = owner.is_ascii() && (step.next.is_ascii() || is_at_boundary);
            self.header.is_seven_bit_safe &= step.remainder.is_ascii() || !has_seven_bit_input;
        }
    }

    fn require(&mut self, owner: u8, relation: Relation, code: u8) {
        if self.ensure_exists(code) {
            self.notice(Notice::MissingCharacter(relation, Octal(owner)));
        }
    }

    fn clear_programs(&mut self) {
        for character in self
            .characters
            .iter_mut()
            .filter(|character| character.tag == Tag::Program)
        {
            (character.tag, character.remainder) = (Tag::None, 0);
        }
        self.lig_table.steps.clear();
        (self.lig_table.boundary, self.lig_table.boundary_start) = (None, None);
    }

    /// TeX checks even the steps that no program reaches.
    fn check_unused_steps(&mut self) {
        let mut steps = std::mem::take(&mut self.lig_table.steps);
        let mut check = |code: &mut u8, relation| {
            if self.lig_table.boundary != Some(*code) {
                *code = self.existing_or_zero(*code, relation);
            }
        };
        for step in &mut steps {
            if step.kern_index().is_some() {
                check(&mut step.next, Relation::KernPartner);
            } else if step.skip != Step::BOUNDARY {
                check(&mut step.next, Relation::LigaturePartner);
                check(&mut step.remainder, Relation::Ligature);
            }
        }
        self.lig_table.steps = steps;
    }

    fn check_unused_recipes(&mut self) {
        for index in 0..self.recipes.len() {
            for (piece, code) in self.recipes[index].pieces() {
                let code = self.existing_or_zero(code, Relation::Piece(piece));
                self.recipes[index].set(piece, code);
            }
        }
    }

    fn existing_or_zero(&mut self, code: u8, relation: Relation) -> u8 {
        if self.character(code).exists() {
            return code;
        }
        self.ensure_exists(0);
        self.notice(Notice::UnusedReference(relation, Octal(code)));
        0
    }

    fn break_list_cycles(&mut self) {
        for code in 0..=255 {
            if closes_cycle(code, |code| {
                self.characters[usize::from(code)].next_larger()
            }) {
                self.character(code).tag = Tag::None;
                self.notice(Notice::ListCycle(Octal(code)));
            }
        }
    }
}
