//! What kpathsea would print on standard error.

use std::fmt;
use std::io;

use crate::os::system_reason;

/// A warning or notice, in kpathsea's words. The lookup goes on after it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    kind: DiagnosticKind,
    text: Vec<u8>,
}

/// What a [`Diagnostic`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DiagnosticKind {
    /// No texmf.cnf was found.
    MissingConfig,
    /// A bad line in a texmf.cnf or a font map, or a bad setting.
    BadConfig,
    /// A variable that refers to itself, or a stray `$` or `{`.
    BadExpansion,
    /// An ls-R without entries.
    UnusableDatabase,
    /// The system refused to open or run a file.
    FileAccess,
    /// News about a script such as mktexpk.
    Script,
}

impl Diagnostic {
    pub(crate) fn notice(kind: DiagnosticKind, parts: &[&[u8]]) -> Self {
        Self {
            kind,
            text: parts.concat(),
        }
    }

    pub(crate) fn warning(kind: DiagnosticKind, parts: &[&[u8]]) -> Self {
        Self::notice(kind, &[b"warning: ", &parts.concat(), b".\n"])
    }

    pub(crate) fn file_access(file: &[u8], error: &io::Error) -> Self {
        let reason = system_reason(error);
        let parts = [file, b": ", reason.as_bytes(), b"\n"];
        Self::notice(DiagnosticKind::FileAccess, &parts)
    }

    /// What it is about.
    pub fn kind(&self) -> DiagnosticKind {
        self.kind
    }

    /// The exact bytes that kpathsea prints, line ends included.
    pub fn as_bytes(&self) -> &[u8] {
        &self.text
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(String::from_utf8_lossy(&self.text).trim())
    }
}
