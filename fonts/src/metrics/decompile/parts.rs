//! The parts of a font that diagnostics name.

use std::fmt;

use crate::format::tfm::{Dimension, Octal};

/// A table of a TFM file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Table {
    Of(Dimension),
    Kerns,
    Glues,
    Recipes,
    Parameters,
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match *self {
            Self::Of(dimension) => {
                ["Width", "Height", "Depth", "Italic correction"][dimension as usize]
            }
            Self::Kerns => "Kern",
            Self::Glues => "Glue",
            Self::Recipes => "Extensible",
            Self::Parameters => "Parameter",
        })
    }
}

/// A place where a font names one of its characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Reference {
    #[error("Kern step for")]
    KernPartner,
    #[error("Glue step for")]
    GluePartner,
    #[error("Ligature step for")]
    LigaturePartner,
    #[error("Ligature step produces the")]
    Ligature,
    #[error("Character list link to")]
    NextLarger,
    #[error("Extensible recipe involves the")]
    Piece,
}

/// A part of a font that `tftopl` and its kin never list, with a fault that makes TeX refuse it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Overlooked {
    #[error("The record of code {0} points outside the font's tables or range of codes.")]
    Record(Octal),
    #[error("The list of larger sizes from code {0} comes back to it.")]
    Cycle(Octal),
    #[error("Ligature/kern step {0} points past the last step.")]
    Step(usize),
}
