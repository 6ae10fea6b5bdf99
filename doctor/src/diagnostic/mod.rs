//! What every command says of a fault: its code, its place, its cause, and the plan that mends it.

mod code;
mod step;
mod verdict;

use std::fmt::Display;
use std::path::{Path, PathBuf};

pub use code::{Code, Severity};
pub use step::{Edit, MapChange, Step, UpdmapCall};
pub use verdict::{Coverage, Gap, Verdict};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    /// The file that is at fault, or that would mend the fault.
    pub file: Option<PathBuf>,
    pub line: Option<usize>,
    /// Clauses, of which each takes the one before it further. Empty if the code says it all.
    pub cause: Vec<String>,
    /// The fonts or files that it is about, with the chief one first.
    pub subjects: Vec<String>,
    /// How many faults of its kind it stands for.
    pub count: usize,
    pub plan: Vec<Step>,
    /// Whether only root may carry out the plan.
    pub needs_root: bool,
}

impl Code {
    pub fn because(self, cause: impl Display) -> Diagnostic {
        let cause = Vec::from_iter(Some(cause.to_string()).filter(|it| !it.is_empty()));
        Diagnostic {
            code: self,
            file: None,
            line: None,
            cause,
            subjects: Vec::new(),
            count: 1,
            plan: Vec::new(),
            needs_root: false,
        }
    }

    /// `predicate` completes a sentence that starts with the file's name.
    pub fn about(self, file: &Path, predicate: impl Display) -> Diagnostic {
        let name = file.display();
        self.because(format_args!("{name} {predicate}")).at(file)
    }
}

impl Diagnostic {
    pub fn at(mut self, file: &Path) -> Self {
        self.file = Some(file.into());
        self
    }

    pub fn because(mut self, clause: impl Display) -> Self {
        self.cause.push(clause.to_string());
        self
    }

    /// Starts the plan anew.
    pub fn remedy(mut self, words: impl Display) -> Self {
        self.plan = vec![Step::Words(words.to_string())];
        self
    }

    pub fn then(self, step: Step) -> Self {
        self.then_all([step])
    }

    pub fn then_all(mut self, steps: impl IntoIterator<Item = Step>) -> Self {
        self.plan.extend(steps);
        self
    }

    /// Goes on with the cause that a lookup has found, and takes over its place and its plan.
    pub fn explained_by(mut self, mut reason: Self) -> Self {
        if let Some((last, first)) = self.cause.last_mut().zip(reason.cause.first()) {
            *last += &format!(": {first}");
            reason.cause.remove(0);
        }
        self.cause.append(&mut reason.cause);
        // Another question is an answer to `why`, but no remedy for a font or a document.
        reason.plan.retain(|step| !step.is_inquiry());
        Self {
            code: self.code,
            cause: self.cause,
            ..reason
        }
    }

    pub fn commands(&self) -> impl Iterator<Item = &Step> {
        self.plan.iter().filter(|step| step.is_command())
    }

    pub fn edits(&self) -> impl Iterator<Item = &Edit> {
        self.plan.iter().filter_map(|step| match step {
            Step::Edit(edit) => Some(edit),
            _ => None,
        })
    }

    /// The lines for the document that no edit puts there.
    pub fn lines_to_write(&self) -> impl Iterator<Item = &str> {
        self.plan.iter().filter_map(|step| match step {
            Step::Write(line) => Some(&**line),
            _ => None,
        })
    }

    pub fn has_command(&self) -> bool {
        self.commands().next().is_some()
    }

    /// The clauses as one text.
    pub fn whole_cause(&self) -> String {
        self.cause.join("; ")
    }
}
