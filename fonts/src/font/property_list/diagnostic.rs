//! The converters' messages as values.

use std::fmt;

use crate::format::pl::SyntaxError;
use crate::metrics::compile::Notice;
use crate::metrics::decompile::{self, Preface};

/// A fault that a conversion got past. It displays in the words of TeX Live's programs, which
/// may take two lines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic(pub(super) Message);

/// What a [`Diagnostic`] means for the output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DiagnosticKind {
    /// An oddity, a disagreement between files, or rounding to fit a table.
    Remark,
    /// The font was faulty, and the output is that of a mended one.
    Repair,
    /// The text has an error, for which `pltotf` and `vptovf` end with status 1.
    Syntax,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Message {
    Listing(decompile::Diagnostic),
    Syntax { error: SyntaxError, line: usize },
    Notice(Notice),
}

impl Diagnostic {
    /// What it means for the output.
    pub fn kind(&self) -> DiagnosticKind {
        match &self.0 {
            Message::Listing(fault) if fault.preface() == Preface::Remark => DiagnosticKind::Remark,
            Message::Notice(Notice::Rounded(..)) => DiagnosticKind::Remark,
            Message::Listing(_) | Message::Notice(_) => DiagnosticKind::Repair,
            Message::Syntax { .. } => DiagnosticKind::Syntax,
        }
    }

    /// The line of the text that it is about, counted from 1.
    pub fn line(&self) -> Option<usize> {
        match self.0 {
            Message::Syntax { line, .. } => Some(line),
            Message::Listing(_) | Message::Notice(_) => None,
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            Message::Listing(fault) => fault.fmt(f),
            Message::Syntax { error, .. } => error.fmt(f),
            Message::Notice(notice) => notice.fmt(f),
        }
    }
}
