//! The limits on bitmap fonts, and the files that we refuse where TeX Live has no message.
//!
//! METAFONT's glyphs are at most 8,191 pixels wide and high, far inside every limit here.

/// The most rows in a GF glyph, blank ones included.
pub const MOST_ROWS: u64 = 1 << 26;
/// The most runs of one colour in a glyph, not counting repeated rows.
pub const MOST_RUNS: usize = 1 << 26;
/// The longest run that is packed. TeX Live's `gftopk` loops for ever on a longer one.
pub const LONGEST_PACKED_RUN: u64 = (1 << 28) - 3;
/// The longest run that is listed. TeX Live's `pktype` loops for ever on a longer one.
pub const LONGEST_LISTED_RUN: i32 = 1_874_919_423;
/// How many bytes of output a file may call for, beyond what is in line with its size.
/// A fuzzer would spend all its time making that much.
pub const MOST_EXPANSION: u64 = if cfg!(fuzzing) { 1 << 16 } else { 64 << 20 };

/// Why we give up on a file that makes TeX Live hang, crash, overflow or fill the disk.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("A glyph is past the limit on its size")]
    GlyphTooLarge,
    #[error("The file claims far more than it holds, past the limit of {} MiB", MOST_EXPANSION >> 20)]
    OutputTooLarge,
    #[error("The file ends in the middle of a glyph")]
    CutOffGlyph,
    #[error("A glyph has runs of pixels but no width")]
    NoWidth,
    #[error("A glyph ends in repeated rows whose black runs are empty")]
    RepeatedEmptyRuns,
    #[error("Character code {0} is negative")]
    NegativeCode(i32),
    #[error("The postamble holds a special, at byte {0}")]
    SpecialInPostamble(usize),
}

/// Why a walk through a font ended early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop<F> {
    /// Damage for which TeX Live has a message.
    Fault(F),
    Refused(Refusal),
}

impl<F> Stop<F> {
    pub fn unless(is_sound: bool, fault: F) -> Result<(), Self> {
        is_sound.then_some(()).ok_or(Self::Fault(fault))
    }

    pub fn map<G>(self, change: impl FnOnce(F) -> G) -> Stop<G> {
        match self {
            Self::Fault(fault) => Stop::Fault(change(fault)),
            Self::Refused(refusal) => Stop::Refused(refusal),
        }
    }
}

impl<F> From<Refusal> for Stop<F> {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

/// What is left of [`MOST_EXPANSION`].
#[derive(Debug)]
pub struct Allowance(u64);

impl Default for Allowance {
    fn default() -> Self {
        Self(MOST_EXPANSION)
    }
}

impl Allowance {
    /// Accounts for output before it is made.
    pub fn spend(&mut self, bytes: u64) -> Result<(), Refusal> {
        self.0 = self.0.checked_sub(bytes).ok_or(Refusal::OutputTooLarge)?;
        Ok(())
    }
}
