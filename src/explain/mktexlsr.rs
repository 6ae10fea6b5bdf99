//! The command that brings an ls-R up to date.

use std::path::Path;

use kpse::Kpse;

use super::advice::Advice;
use super::permissions::unreadable;
use crate::os::files::{Right, may};
use crate::os::shell::{Chore, quoted_path};
use crate::texmf::trees::{Listing, listed_tree};

/// Adds the command for `tree` to some advice.
pub fn refresh(mut advice: Advice, tree: &Path) -> Advice {
    let listing = Listing::of(tree);
    advice.needs_root |= !listing.is_writable();
    match &listing.file {
        Some(file) if !may(Right::Read, file) => {
            let closed = unreadable(file);
            advice = advice.because(&closed.cause).then(closed);
        }
        Some(file) if listing.is_declined() => {
            let reason = "empty the ls-R file first, because mktexlsr will not overwrite one that lacks the usual first line";
            advice.remedy = [&advice.remedy, reason]
                .join("; ")
                .trim_start_matches("; ")
                .into();
            advice = advice.run(Chore::Empty(file).command());
        }
        _ => {}
    }
    advice.run(format!("mktexlsr {}", quoted_path(tree)))
}

/// The same for the tree that `path` is in, if that is searched through an ls-R.
pub fn refresh_around(advice: Advice, path: &Path, kpse: &Kpse) -> Advice {
    match listed_tree(path, kpse) {
        Some(tree) => refresh(advice, tree),
        None => advice,
    }
}
