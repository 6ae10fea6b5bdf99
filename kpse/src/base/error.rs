//! Why a lookup could not be finished.

use std::fmt;
use std::io;
use std::path::PathBuf;

use super::limits;
use crate::os::system_reason;

/// The result of a lookup or an expansion. A file that is merely missing is not an error.
pub type Result<T> = std::result::Result<T, Error>;

/// A configuration that cannot be read, or that is past one of the crate's limits.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A texmf.cnf, ls-R or font map was found, but reading it failed.
    Unreadable {
        /// The file.
        file: PathBuf,
        /// The system's words for the failure.
        reason: String,
    },
    /// A configuration file is too large.
    FileTooLarge(PathBuf),
    /// Variables or braces are nested too deeply.
    ExpansionTooDeep,
    /// Variables or braces expand to too much text.
    ExpansionTooLarge,
    /// This font map is part of an `include` loop, or there are too many includes.
    TooManyIncludes(PathBuf),
    /// A `//` reached this directory in a tangle of link loops, or among too many directories.
    TooManyFolders(PathBuf),
    /// A bitmap font was asked for at this absurd resolution.
    ResolutionTooHigh(u32),
}

impl Error {
    pub(crate) fn unreadable(file: impl Into<PathBuf>, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::FileTooLarge => Self::FileTooLarge(file.into()),
            _ => Self::Unreadable {
                file: file.into(),
                reason: system_reason(error),
            },
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreadable { file, reason } => write!(f, "{}: {reason}", file.display()),
            Self::FileTooLarge(file) => write!(f, "{}: the file is too large", file.display()),
            Self::ExpansionTooDeep => write!(
                f,
                "variables or braces are nested more than {} deep",
                limits::EXPANSION_DEPTH
            ),
            Self::ExpansionTooLarge => write!(
                f,
                "expanding variables and braces takes more than {} MiB",
                limits::EXPANSION_BYTES >> 20
            ),
            Self::TooManyIncludes(file) => write!(
                f,
                "{}: font maps include one another without end, or too often",
                file.display()
            ),
            Self::TooManyFolders(folder) => write!(
                f,
                "{}: too many folders or symbolic link loops under //",
                folder.display()
            ),
            Self::ResolutionTooHigh(dpi) => write!(
                f,
                "a resolution of {dpi} dpi is above the limit of {}",
                limits::RESOLUTION
            ),
        }
    }
}

impl std::error::Error for Error {}
