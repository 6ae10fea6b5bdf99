//! The library's one error.

use std::fmt::Display;

/// Why a file is no usable font. It displays as one sentence.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct FontError(String);

impl FontError {
    /// Keeps the first line: a converter's second tells what it did about the fault.
    pub(super) fn new(fault: impl Display) -> Self {
        let fault = fault.to_string();
        let line = fault.lines().next().unwrap_or_default();
        Self(line.trim_end_matches([';', ',']).to_owned())
    }
}
