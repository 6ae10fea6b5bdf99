//! What the caller is told: warnings, and the steps of a lookup.

mod debug;
mod diagnostic;
mod trace;

use std::io;
use std::path::Path;

pub use debug::Topics;
pub use diagnostic::{Diagnostic, DiagnosticKind};
pub use trace::{Event, Source};

/// Receives all that kpathsea would print or record.
pub trait Observer {
    /// A warning or a notice.
    fn report(&self, diagnostic: &Diagnostic);

    /// Whether events are wanted. Some take work to put together.
    fn is_tracing(&self) -> bool;

    /// A step of a lookup.
    fn trace(&self, event: Event<'_>);

    /// A texmf.cnf or a font map is being read, which TeX's `-recorder` lists.
    fn record_input(&self, _file: &Path) {}

    /// The system has refused a request that kpathsea makes too. A C program sees that in `errno`.
    fn note_failure(&self, _error: &io::Error) {}

    /// Reports a warning that is made of `parts`.
    fn warn(&self, kind: DiagnosticKind, parts: &[&[u8]]) {
        self.report(&Diagnostic::warning(kind, parts));
    }
}

impl dyn Observer + '_ {
    /// The system's answer, unless that is a failure, which is noted.
    pub(crate) fn noting<T>(&self, answer: io::Result<T>) -> Option<T> {
        answer.inspect_err(|error| self.note_failure(error)).ok()
    }
}
