//! The accidents of kpathsea that show in results, and who wants them.

use crate::os::SYNTAX;

/// Whom a [`Store`](super::Store) stands in for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Emulation {
    /// Nobody: results never depend on what was asked before.
    #[default]
    Plain,
    /// The `kpsewhich` program.
    Kpsewhich,
    /// The C library, whose caller can tell when each file is read: it has hooks, and it changes
    /// files, directories and variables between calls.
    Library,
}

impl Emulation {
    /// kpathsea reads texmf.cnf only when the environment lacks a variable, which may be in the
    /// middle of a search. That search knows no ls-R, and suffers what [`elements`] tells.
    pub(super) fn may_search_unconfigured(self) -> bool {
        self != Self::Plain
    }

    /// Whether ls-R and the font maps are read just when kpathsea reads them, needed or not.
    pub(super) fn reads_eagerly(self) -> bool {
        self == Self::Library
    }
}

/// The elements of a path that a search reaches. If it has to read texmf.cnf on the way, say to
/// learn whether to fold case, kpathsea loses its place, and the other elements are never searched.
pub(super) fn elements(
    path: &[u8],
    is_configured: impl Fn() -> bool,
) -> impl Iterator<Item = &[u8]> {
    let was_configured = is_configured();
    SYNTAX
        .path_elements(path)
        .take_while(move |_| is_configured() == was_configured)
}
