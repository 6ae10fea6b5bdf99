//! Why a link of a chain is broken.

use std::fmt::{self, Display};

use kpse::Format;

use crate::texmf::on_demand::Obstacle;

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
    ScriptOff(&'static str),
    /// The script would be run, and fail.
    #[error("is not found, and {0} cannot make it, as {1}")]
    CannotMake(&'static str, Obstacle),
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
    BadConfiguration(String),
    #[error("has a line that embeds no font file")]
    NotEmbedded,
    #[error("lacks characters: {}", Listed(.0))]
    MissingCharacters(Vec<u32>),
    #[error("lacks glyphs: {}", Listed(.0))]
    MissingGlyphs(Vec<String>),
}

impl Problem {
    /// The name that scripts rely on.
    pub fn code(&self) -> &'static str {
        match self {
            Self::Missing(_) => "missing",
            Self::Damaged(_) => "damaged",
            Self::Unsupported(_) => "unsupported",
            Self::Japanese => "japanese",
            Self::ScriptOff(_) => "script-off",
            Self::CannotMake(..) => "cannot-make",
            Self::Ring => "ring",
            Self::TooDeep => "too-deep",
            Self::Unmapped => "unmapped",
            Self::BadLine(_) | Self::Mistaken(_) | Self::MapCutShort(_) => "bad-map-line",
            Self::BadConfiguration(_) => "bad-configuration",
            Self::NotEmbedded => "not-embedded",
            Self::MissingCharacters(_) => "missing-characters",
            Self::MissingGlyphs(_) => "missing-glyphs",
        }
    }
}

struct Listed<'a, T>(&'a [T]);

impl<T: Display> Display for Listed<'_, T> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let first: Vec<_> = self.0.iter().take(LISTED).map(T::to_string).collect();
        out.write_str(&first.join(", "))?;
        match self.0.len() - first.len() {
            0 => Ok(()),
            more => write!(out, ", and {more} more"),
        }
    }
}
