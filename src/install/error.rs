//! Why installing, uninstalling or running stopped.

use std::io;
use std::path::{Path, PathBuf};

use os::IS_WINDOWS;
use os::errors::strerror;

use super::owner::Owner;
use crate::shell::quoted;

/// Where TeX Live's installer puts it.
pub const USUAL_PLACE: &str = if IS_WINDOWS {
    r"C:\texlive"
} else {
    "/usr/local/texlive"
};

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{0}: {reason}", reason = strerror(.1))]
    Io(PathBuf, io::Error),
    #[error(
        "found no TeX distribution, on PATH or in {USUAL_PLACE}\n\
         Name its bin directory with --bin-dir, or use --user."
    )]
    NoDistribution,
    #[error("found no home directory; set HOME")]
    NoHome,
    #[error("{0} is not a TeX distribution's bin directory: {1}")]
    NotTexFolder(PathBuf, &'static str),
    #[error(
        "the TeX in {0} is MiKTeX, which has a search of its own; fontware works only with TeX Live"
    )]
    Miktex(PathBuf),
    #[error("{0} belongs to {1}\n{advice}", advice = .1.advice())]
    Owned(PathBuf, Owner),
    #[error("fontware's programs in {0} were installed by {1}\n{removal}", removal = .1.removal())]
    Packaged(PathBuf, Owner),
    #[error(
        "cannot change {0}: {reason}\n\
         Run the command as the directory's owner, or use --user.",
        reason = strerror(.1)
    )]
    ReadOnly(PathBuf, io::Error),
    #[error("these programs are in {0} already, so there is nothing to install")]
    OwnFolder(PathBuf),
    #[error("fontware's own {0} is missing; all its programs must be in one directory")]
    MissingProgram(PathBuf),
    #[error(
        "fontware has replaced the distribution's programs in {0}; upgrade them without --user"
    )]
    ReplacedAlready(PathBuf),
    #[error("{0} is neither a file nor a symbolic link")]
    NotAFile(PathBuf),
    #[error("another fontware command is running in {0}")]
    Busy(PathBuf),
    #[error("{0} has version {1}, which needs a newer fontware")]
    NewerRecord(PathBuf, u32),
    #[error(
        "{0} is damaged or missing\n\
         Move the files in `originals' beside it back by hand, then delete its directory."
    )]
    DamagedRecord(PathBuf),
    #[error(
        "the original {0} is gone\n\
         Have the distribution reinstall that program, then run this command again."
    )]
    LostOriginal(PathBuf),
    #[error(
        "{program} is a build of fontware that `fontware install' did not put there\n\
         Move {original} over it to get the original back, or delete that file to keep it."
    )]
    UnknownBuild { program: PathBuf, original: PathBuf },
    #[error(
        "{0} is a build of fontware, perhaps from a backup, and not the distribution's program\n\
         Have the distribution reinstall it, or delete it, then run this command again."
    )]
    NoOriginal(PathBuf),
    #[error(
        "fontware's libkpathsea.so.6 is not installed; `cargo install' does not bring it\n\
         In fontware's source directory, run: make library && make install-library PREFIX={prefix}",
        prefix = quoted(.0)
    )]
    NoLibrary(PathBuf),
    #[error("the loader cannot use {0}, whose name has a colon, a semicolon or a dollar sign")]
    OddLibraryFolder(PathBuf),
    #[error("{0} does not run")]
    DoesNotRun(PathBuf),
    #[error("`kpsewhich {question}' changed its answer\n  before: {before}\n  after:  {after}")]
    ChangedAnswer {
        question: &'static str,
        before: String,
        after: String,
    },
}

impl Error {
    /// For `map_err`: adds the path that an operation failed on.
    pub fn at(path: &Path) -> impl Fn(io::Error) -> Self {
        |error| Self::Io(path.to_owned(), error)
    }
}
