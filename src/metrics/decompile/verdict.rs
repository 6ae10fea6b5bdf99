//! Whether TeX can set type with a TFM file.

use super::{CodeFormat, Diagnostic, Failure, Progress, Reference, Sink, metrics};
use crate::format::pl::Item;

/// Why it cannot.
#[derive(Debug, thiserror::Error)]
pub enum Unusable {
    #[error(transparent)]
    Fault(Diagnostic),
    #[error(transparent)]
    Failure(Failure),
}

/// Fails for the first fault that makes TeX refuse the font or loop.
pub fn verdict(file: &[u8]) -> Result<(), Unusable> {
    let mut judge = Judge::default();
    let outcome = metrics(file, CodeFormat::default(), &mut judge);
    match judge.listed.or(judge.overlooked) {
        Some(fault) => Err(Unusable::Fault(fault)),
        None => outcome.map_err(Unusable::Failure),
    }
}

/// A fault that the listing reaches is named more exactly there, so that one is preferred.
#[derive(Default)]
struct Judge {
    listed: Option<Diagnostic>,
    overlooked: Option<Diagnostic>,
}

impl Sink for Judge {
    const WANTS_LISTING: bool = false;

    fn item(&mut self, _: Item) {}

    fn progress(&mut self, _: Progress) {}

    fn diagnostic(&mut self, diagnostic: Diagnostic) {
        use Diagnostic::*;
        let slot = match diagnostic {
            Overlooked(_) => &mut self.overlooked,
            JunkAfterTfm
            | LongString
            | ParenthesisInString
            | UnprintableInString
            | SymbolParameterCount(_)
            | ExtensionParameterCount(_)
            | LigatureOperation
            | Nonexistent(Reference::NextLarger, _)
            | NonzeroFirstEntry {
                is_negligible: true,
                ..
            } => return,
            _ => &mut self.listed,
        };
        slot.get_or_insert(diagnostic);
    }
}
