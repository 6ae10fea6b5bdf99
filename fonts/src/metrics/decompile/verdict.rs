//! Whether TeX can set type with a TFM file.

use super::{CodeFormat, Diagnostic, Failure, Progress, Reference, Sink, metrics};
use crate::format::pl::Item;
use crate::format::tfm::Defect;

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
        let slot = match diagnostic.defect() {
            None => return,
            Some(Defect::UnlistedPart) => &mut self.overlooked,
            Some(_) => &mut self.listed,
        };
        slot.get_or_insert(diagnostic);
    }
}

impl Diagnostic {
    /// Why TeX refuses a TFM file with this fault, if it does.
    pub fn defect(&self) -> Option<Defect> {
        use Diagnostic::*;
        Some(match self {
            DesignSize { .. } => Defect::DesignSize,
            NonzeroFirstEntry {
                is_negligible: false,
                ..
            }
            | EntryTooBig(..) => Defect::Dimension,
            IndexTooLarge(..) | ProgramStart(_) | BoundaryProgramStart | SkipTooFar(_)
            | PointerTooFar | KernIndex => Defect::Index,
            Nonexistent(Reference::NextLarger, _) => return None,
            Nonexistent(..) => Defect::MissingCharacter,
            ListCycle(_) => Defect::ListCycle,
            Overlooked(_) => Defect::UnlistedPart,
            _ => return None,
        })
    }
}

impl Failure {
    /// The same, for what stops the converters. Their own limits are none of TeX's.
    pub fn defect(&self) -> Option<Defect> {
        use crate::format::tfm::ReadError;
        match self {
            Self::Tfm(ReadError::LongProgram | ReadError::ManyRecipes(_)) => None,
            Self::Tfm(_) | Self::Jfm(_) => Some(Defect::Frame),
            _ => None,
        }
    }
}

/// Why TeX, or for a JFM file upTeX, refuses to load a font.
pub fn refusal(file: &[u8]) -> Option<String> {
    use crate::format::jfm;
    if jfm::Direction::of(file).is_some() {
        return jfm::load(file).err().map(|(_, fault)| fault);
    }
    match verdict(file).err()? {
        Unusable::Failure(failure) if failure.defect().is_none() => None,
        unusable => Some(first_sentence(&unusable.to_string()).into()),
    }
}

/// A converter's message without the second line, which tells what it did about the fault.
pub fn first_sentence(message: &str) -> &str {
    let line = message.lines().next().unwrap_or_default();
    line.trim_end_matches(['.', '!', ';', ','])
}
