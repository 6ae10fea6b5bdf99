//! The lig/kern program.

use super::{Diagnostic, Failure, JfmFault, Reference, Sink, Walk};
use crate::format::pl::{Item, Keyword};
use crate::format::tfm::lig_loops::{Pairs, Problem, are_plainly_sound};
use crate::format::tfm::{FixWord, Octal, Step, Tag};

/// What a step is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum StepUse {
    Unused,
    /// It only points to a program or names the boundary character, and is not listed.
    Pointer,
    Instruction,
}

/// Where the program of a character, or of the boundary, starts.
#[derive(Clone, Copy, Debug)]
struct Label {
    owner: Option<u8>,
    start: usize,
}

impl<S: Sink> Walk<'_, S> {
    pub(super) fn lig_table(&mut self) -> Result<(), Failure> {
        let mut uses = vec![StepUse::Unused; self.font.steps.len()];
        let boundary_label = self.boundary(&mut uses);
        let mut labels = self.character_labels(&mut uses);
        if uses.is_empty() {
            return Ok(());
        }
        self.open_list(match self.is_japanese() {
            true => Keyword::GlueKern,
            false => Keyword::LigTable,
        });
        self.follow_programs(&mut uses);
        if S::WANTS_LISTING {
            let mut in_order: Vec<_> = boundary_label.iter().chain(&labels).copied().collect();
            in_order.sort_by_key(|label| label.start);
            self.list_steps(&uses, &in_order);
        } else {
            self.check_steps(&uses);
        }
        self.emit(Item::Close);
        if self.is_japanese() {
            return Ok(());
        }
        labels.extend(boundary_label);
        self.check_for_loops(&labels)
    }

    /// Lists, as a comment, the steps that apply to a character.
    pub(super) fn program_comment(&mut self, remainder: u8) {
        self.open_list(Keyword::Comment);
        let mut next = Some(self.font.program_start(remainder));
        while let Some(index) = next.filter(|&index| index < self.font.steps.len()) {
            next = self.step(index).successor(index);
        }
        self.emit(Item::Close);
    }

    fn boundary(&mut self, uses: &mut [StepUse]) -> Option<Label> {
        let (first, last) = (*self.font.steps.first()?, *self.font.steps.last()?);
        if first.skip == Step::BOUNDARY {
            self.boundary = Some(first.next);
            self.code_property(Keyword::BoundaryChar, first.next);
            uses[0] = StepUse::Pointer;
        }
        let start = last.redirection().filter(|_| last.skip == Step::BOUNDARY)?;
        match uses.get_mut(start) {
            Some(step_use) => *step_use = StepUse::Instruction,
            None => self.report(Diagnostic::BoundaryProgramStart),
        }
        *uses.last_mut()? = StepUse::Pointer;
        (start < uses.len()).then_some(Label { owner: None, start })
    }

    fn character_labels(&mut self, uses: &mut [StepUse]) -> Vec<Label> {
        let mut labels = Vec::new();
        for code in self.font.codes() {
            let info = self.font.info(code);
            if info.tag != Tag::Program {
                continue;
            }
            let start = self.font.program_start(info.remainder);
            if start >= uses.len() {
                self.report(match self.is_japanese() {
                    true => Diagnostic::Japanese(JfmFault::ProgramStart(Octal(code))),
                    false => Diagnostic::ProgramStart(Octal(code)),
                });
                self.font.remove_tag(code);
                continue;
            }
            if let Some(entry @ StepUse::Unused) = uses.get_mut(usize::from(info.remainder)) {
                *entry = StepUse::Pointer;
            }
            uses[start] = StepUse::Instruction;
            labels.push(Label {
                owner: Some(code),
                start,
            });
        }
        labels
    }

    /// Steps only lead forward, so one pass finds all that can be reached.
    fn follow_programs(&mut self, uses: &mut [StepUse]) {
        for index in 0..uses.len() {
            let successor = self.font.steps[index].successor(index);
            let Some(successor) = successor.filter(|_| uses[index] == StepUse::Instruction) else {
                continue;
            };
            match uses.get_mut(successor) {
                Some(step_use) => *step_use = StepUse::Instruction,
                None => {
                    self.report(Diagnostic::SkipTooFar(index));
                    self.font.steps[index].skip = Step::STOP;
                }
            }
        }
    }

    fn list_steps(&mut self, uses: &[StepUse], labels: &[Label]) {
        let mut labels = labels.iter().peekable();
        let mut is_in_comment = false;
        for (index, &step_use) in uses
            .iter()
            .enumerate()
            .filter(|&(_, &step_use)| step_use != StepUse::Pointer)
        {
            match (step_use, is_in_comment) {
                (StepUse::Unused, false) => {
                    self.emit(Item::Open(Keyword::Comment));
                    self.emit(Item::Text(b"THIS PART OF THE PROGRAM IS NEVER USED!"));
                    self.emit(Item::LineEnd);
                }
                (StepUse::Instruction, true) => self.emit(Item::Close),
                _ => {}
            }
            is_in_comment = step_use == StepUse::Unused;
            while let Some(label) = labels.next_if(|label| label.start == index) {
                match label.owner {
                    Some(code) => self.code_property(Keyword::Label, code),
                    None => self.property(Keyword::Label, &[Item::Text(b"BOUNDARYCHAR")]),
                }
            }
            let step = self.step(index);
            if step.skip > 0 && !is_in_comment {
                self.stop_or_skip(step, &uses[index + 1..]);
            }
        }
        if is_in_comment {
            self.emit(Item::Close);
        }
    }

    /// Nearly all steps are kerns with nothing wrong, which need no closer look.
    fn check_steps(&mut self, uses: &[StepUse]) {
        let exists: [bool; 256] = std::array::from_fn(|code| self.font.has(code as u8));
        let kerns = self.font.kerns.len();
        for (index, &step_use) in uses.iter().enumerate() {
            let step = self.font.steps[index];
            let is_sound_kern = step.redirection().is_none()
                & exists[usize::from(step.next)]
                & step.kern_index().is_some_and(|it| it < kerns);
            if !is_sound_kern && step_use != StepUse::Pointer {
                self.step(index);
            }
        }
    }

    /// A skip counts only the steps that will be there when the listing is read back.
    fn stop_or_skip(&mut self, step: Step, following: &[StepUse]) {
        if step.skip >= Step::STOP {
            return self.property(Keyword::Stop, &[]);
        }
        let skipped = following.iter().take(step.skip.into());
        let count = skipped
            .filter(|&&step_use| step_use == StepUse::Instruction)
            .count();
        self.property(Keyword::Skip, &[Item::Decimal(count)]);
    }

    /// Checks, repairs and lists one step.
    fn step(&mut self, index: usize) -> Step {
        let mut step = self.font.steps[index];
        match (step.redirection(), step.kern_index()) {
            (Some(address), _) if address >= self.font.steps.len() => {
                self.report(Diagnostic::PointerTooFar)
            }
            (Some(_), _) => {}
            (None, Some(kern)) => self.kern(&mut step, kern),
            (None, None) if self.is_japanese() => self.glue(&mut step),
            (None, None) => self.ligature(&mut step),
        }
        self.font.steps[index] = step;
        step
    }

    fn kern(&mut self, step: &mut Step, index: usize) {
        if self.boundary != Some(step.next) {
            self.require(&mut step.next, Reference::KernPartner);
        }
        self.emit(Item::Open(Keyword::Kern));
        self.emit_code(step.next);
        let amount = self.font.kerns.get(index).copied().unwrap_or_else(|| {
            self.report(Diagnostic::KernIndex);
            FixWord::ZERO
        });
        self.emit(Item::Real(amount));
        self.emit(Item::Close);
    }

    fn ligature(&mut self, step: &mut Step) {
        if self.boundary != Some(step.next) {
            self.require(&mut step.next, Reference::LigaturePartner);
        }
        self.require(&mut step.remainder, Reference::Ligature);
        let keyword = Keyword::Ligature(step.operation);
        self.emit(Item::Open(keyword));
        // The message follows the parenthesis, which shows where both streams go to one file.
        if keyword.name().is_none() {
            self.report(Diagnostic::LigatureOperation);
            self.emit(Item::Verbatim("LIG"));
            step.operation = 0;
        }
        self.emit_code(step.next);
        self.emit_code(step.remainder);
        self.emit(Item::Close);
    }

    /// Replaces a missing character by the font's first code, which may be missing too.
    pub(super) fn require(&mut self, code: &mut u8, reference: Reference) {
        if !self.font.has(*code) {
            self.report(Diagnostic::Nonexistent(reference, Octal(*code)));
            *code = self.font.first_code as u8;
        }
    }

    fn check_for_loops(&mut self, labels: &[Label]) -> Result<(), Failure> {
        if are_plainly_sound(&self.font.steps, labels.iter().map(|label| label.start)) {
            return Ok(());
        }
        let mut pairs = Pairs::default();
        for label in labels {
            pairs.add(
                label.owner,
                Step::program(&self.font.steps, label.start),
                |_| {},
            );
        }
        let outcome = pairs.check();
        if let Err(Problem::Loop { .. }) = outcome {
            self.emit(Item::Verbatim("(INFINITE LIGATURE LOOP MUST BE BROKEN!)"));
        }
        outcome.map_err(Failure::Ligatures)
    }
}

#[cfg(test)]
mod tests {
    use super::super::{CodeFormat, Diagnostic, Progress, Sink, metrics};
    use crate::format::pl::{Item, Writer};

    /// The listing, with each message at the place where it arises.
    struct Interleaved(Writer);

    impl Sink for Interleaved {
        fn item(&mut self, item: Item) {
            self.0.write(item);
        }

        fn diagnostic(&mut self, diagnostic: Diagnostic) {
            self.0.text.extend(format!("<{diagnostic}>").bytes());
        }

        fn progress(&mut self, _: Progress) {}
    }

    #[test]
    fn a_nonstandard_ligature_is_reported_after_its_parenthesis() {
        let sizes: [u16; 12] = [15, 2, 97, 97, 2, 1, 1, 1, 1, 0, 0, 0];
        let mut file: Vec<u8> = sizes.into_iter().flat_map(u16::to_be_bytes).collect();
        let (zero, ten_points, character) = ([0; 4], [0, 160, 0, 0], [1, 0, 1, 0]);
        let (width, step) = ([0, 8, 0, 0], [128, b'a', 4, b'a']);
        file.extend(
            [
                zero, ten_points, character, zero, width, zero, zero, zero, step,
            ]
            .concat(),
        );
        let mut listing = Interleaved(Writer::default());
        metrics(&file, CodeFormat::default(), &mut listing).unwrap();
        let text = String::from_utf8(listing.0.text).unwrap();
        let expected = "(<Ligature step with nonstandard code changed to LIG>LIG C a C a)";
        assert!(text.contains(expected), "{text}");
    }
}
