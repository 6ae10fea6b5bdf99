//! Why a link of a chain is broken.

use kpse::Format;

use crate::diagnostic::Code;
use crate::words::first_few;
use crate::world::scripts::{Obstacle, Script};

/// The most characters or glyphs that a sentence lists.
const LISTED: usize = 6;

/// It is shown as the words that follow the link's name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Problem {
    #[error("is not found")]
    Missing(Format),
    #[error("is damaged ({0})")]
    Damaged(String),
    #[error("cannot be used by this driver, as it is {0}")]
    Unsupported(&'static str),
    #[error("is a Japanese font, which only pTeX and upTeX can load")]
    Japanese,
    /// The script would make the file.
    #[error("is not found, and the driver may not run {0}")]
    ScriptOff(Script),
    /// The script would be run, and fail.
    #[error("is not found, and {0} cannot make it, as {1}")]
    CannotMake(Script, Obstacle),
    #[error("leads back to itself")]
    Ring,
    #[error("is nested too deep")]
    TooDeep,
    #[error("has no map line, virtual font, bitmap or METAFONT source")]
    Unmapped,
    #[error("has a line that the driver ignores ({0})")]
    BadLine(&'static str),
    #[error("has a line that is wrong for this driver ({0})")]
    Mistaken(String),
    /// The link has the line at which dvipdfmx stops, and not the font's own.
    #[error("has a line at which the driver stops reading, before the font's own ({0})")]
    MapCutShort(&'static str),
    /// It stops the driver whatever the font.
    #[error("has a line at which the driver gives up ({0})")]
    BadConfiguration(&'static str),
    #[error("has a line that embeds no font file")]
    NotEmbedded,
    #[error("lacks characters: {}", first_few(.0, LISTED))]
    MissingCharacters(Vec<u32>),
    #[error("lacks glyphs: {}", first_few(.0, LISTED))]
    MissingGlyphs(Vec<String>),
}

/// What a problem does to a document, from the worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    Fails,
    NotEmbedded,
    /// Only some characters are lost.
    Gaps,
}

impl Problem {
    pub fn code(&self) -> Code {
        self.classified().0
    }

    pub fn effect(&self) -> Effect {
        self.classified().1
    }

    fn classified(&self) -> (Code, Effect) {
        match self {
            Self::Missing(_) => (Code::Missing, Effect::Fails),
            Self::Damaged(_) => (Code::Damaged, Effect::Fails),
            Self::Unsupported(_) => (Code::Unsupported, Effect::Fails),
            Self::Japanese => (Code::Japanese, Effect::Fails),
            Self::ScriptOff(_) => (Code::ScriptOff, Effect::Fails),
            Self::CannotMake(..) => (Code::CannotMake, Effect::Fails),
            Self::Ring => (Code::Ring, Effect::Fails),
            Self::TooDeep => (Code::TooDeep, Effect::Fails),
            Self::Unmapped => (Code::Unmapped, Effect::Fails),
            Self::BadLine(_) | Self::Mistaken(_) | Self::MapCutShort(_) => {
                (Code::BadMapLine, Effect::Fails)
            }
            Self::BadConfiguration(_) => (Code::BadConfiguration, Effect::Fails),
            Self::NotEmbedded => (Code::NotEmbedded, Effect::NotEmbedded),
            Self::MissingCharacters(_) => (Code::MissingCharacters, Effect::Gaps),
            Self::MissingGlyphs(_) => (Code::MissingGlyphs, Effect::Gaps),
        }
    }
}
