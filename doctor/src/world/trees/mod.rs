//! The trees of an installation: which they are, what is in them, and what their ls-R files say.

mod catalogue;
mod inventory;
mod listing;
pub mod packages;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

pub use inventory::{Inventory, Reach, map_files, walk_map_path};
use kpse::Kpse;
pub use listing::{Listing, listed_tree, listed_trees};

use super::disk::start_of;

/// The trees whose files a package manager or a script puts in place.
const MANAGED: [&str; 7] = [
    "TEXMFDIST",
    "TEXMFMAIN",
    "TEXMFDEBIAN",
    "TEXMFSYSVAR",
    "TEXMFSYSCONFIG",
    "TEXMFVAR",
    "VARTEXFONTS",
];

/// The directories in a variable such as `TEXMF`, whether or not they exist.
pub fn all_named(variable: &str, kpse: &Kpse) -> Vec<PathBuf> {
    let value = kpse.var(variable).ok().flatten();
    let path = value.and_then(|value| kpse.expand_braces(value).ok());
    let path = path.unwrap_or_default();
    let directories = std::env::split_paths(&path).filter(|element| element != OsStr::new(""));
    directories
        .map(|element| start_of(element.as_os_str()).0.into())
        .collect()
}

/// The first directory in a variable such as `TEXMFHOME`.
pub fn named(variable: &str, kpse: &Kpse) -> Option<PathBuf> {
    all_named(variable, kpse).into_iter().next()
}

/// Whether a file is in one of a variable's trees.
pub fn holds(variable: &str, file: &Path, kpse: &Kpse) -> bool {
    (all_named(variable, kpse).iter()).any(|tree| file.starts_with(tree))
}

/// Whether updmap and fmtutil will work for one user. They refuse where the user's trees for
/// settings and results are the system's, as in TinyTeX and any portable TeX Live.
pub fn has_user_mode(kpse: &Kpse) -> bool {
    let is_shared =
        |own, system_s| named(own, kpse).is_some_and(|tree| Some(tree) == named(system_s, kpse));
    !(is_shared("TEXMFVAR", "TEXMFSYSVAR") && is_shared("TEXMFCONFIG", "TEXMFSYSCONFIG"))
}

/// Whether a file is in a tree that only this user's TeX reads.
pub fn is_personal(file: &Path, kpse: &Kpse) -> bool {
    let is_in = |variable| holds(variable, file, kpse);
    ["TEXMFHOME", "TEXMFCONFIG", "TEXMFVAR"]
        .into_iter()
        .any(is_in)
        && !["TEXMFSYSCONFIG", "TEXMFSYSVAR"].into_iter().any(is_in)
        && has_user_mode(kpse)
}

/// Whether a file is in a tree that holds nothing but the distribution's packages.
pub fn is_packaged(file: &Path, kpse: &Kpse) -> bool {
    holds("TEXMFDIST", file, kpse) || holds("TEXMFDEBIAN", file, kpse)
}

/// Whether a file is the distribution's, and no person's to move. A tree that is the only one is
/// taken to be the distribution's.
pub fn is_managed(file: &Path, kpse: &Kpse) -> bool {
    let is_in = |variable| holds(variable, file, kpse);
    let trees = kpse.expand_path("$TEXMF").unwrap_or_default();
    let is_in_the_only_tree = matches!(&trees[..], [tree] if file.starts_with(tree));
    MANAGED.into_iter().any(is_in)
        || is_in_the_only_tree && !is_in("TEXMFHOME") && !is_in("TEXMFLOCAL")
}
