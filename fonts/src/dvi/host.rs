//! What a walk through a DVI file needs from its caller, and how it can end early.

use std::io;

use crate::format::bitmap::printable;
use crate::format::dvi::{Reader, SIZE_LIMIT};

/// How many bytes of output are gathered before they are passed on.
pub(super) const BATCH: usize = 32 << 10;
/// How many bytes a listed special may claim that the file does not have.
/// A fuzzer would spend all its time on that many.
pub(super) const MOST_MISSING_TEXT: usize = if cfg!(fuzzing) { 1 << 16 } else { 64 << 20 };

/// The caller has met an error, and has dealt with it. The walk must end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Halt;

/// The files that a font can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FontKind {
    Metrics,
    Virtual,
}

/// Finds fonts by name.
pub trait FontFiles {
    /// The content of the file, if there is one.
    fn read(&mut self, name: &str, kind: FontKind) -> Result<Option<Vec<u8>>, Halt>;
}

/// Takes a listing or a DVI file, piece by piece.
pub trait Output {
    fn write(&mut self, bytes: &[u8]) -> Result<(), Halt>;
}

/// Why we give up on a file with which TeX Live would run for hours, or leave its arrays.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("Larger than the limit of {} MiB", SIZE_LIMIT >> 20)]
    InputTooLarge,
    #[error("The copy would be larger than the limit of {} MiB", SIZE_LIMIT >> 20)]
    OutputTooLarge,
    #[error("A special claims over {} MiB more than the file holds", MOST_MISSING_TEXT >> 20)]
    SpecialPastEnd,
    #[error("Virtual fonts within virtual fonts multiply past the limit on their expansion")]
    Multiplies,
    #[error("A packet of a virtual font leads outside the tables of fonts and characters")]
    StrayCharacter,
}

/// Why a walk ended early.
#[derive(Debug)]
pub enum Stop<F> {
    /// Damage for which TeX Live has a message. In a box, so that results are cheap to return.
    Fatal(Box<F>),
    Refused(Refusal),
    /// The input is a pipe, but had to be read from its end.
    Seek(io::Error),
    Halted,
}

impl<F> Stop<F> {
    #[cold]
    pub(super) fn fatal(fatal: F) -> Self {
        Self::Fatal(Box::new(fatal))
    }

    /// The true reason, if the file only seemed to be cut off.
    pub(super) fn explained_by(self, reader: &Reader) -> Self {
        match self {
            Self::Fatal(_) | Self::Seek(_) if reader.is_too_long() => Refusal::InputTooLarge.into(),
            other => other,
        }
    }
}

impl<F> From<Refusal> for Stop<F> {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

impl<F> From<io::Error> for Stop<F> {
    fn from(error: io::Error) -> Self {
        Self::Seek(error)
    }
}

impl<F> From<Halt> for Stop<F> {
    fn from(Halt: Halt) -> Self {
        Self::Halted
    }
}

/// A name or comment as it is shown. A font is looked up in this form too.
pub(super) fn shown(text: &[u8]) -> String {
    text.iter()
        .map(|&byte| char::from(printable(byte)))
        .collect()
}
