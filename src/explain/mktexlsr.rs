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
    advice.run(command(tree))
}

fn command(tree: &Path) -> String {
    format!("mktexlsr {}", quoted_path(tree))
}

/// Whether the commands of some advice list the tree that `path` is in.
pub fn is_refreshed_by(advice: &Advice, path: &Path, kpse: &Kpse) -> bool {
    let both = advice.command.as_ref().zip(listed_tree(path, kpse));
    both.is_some_and(|(all, tree)| format!("{all} ").contains(&(command(tree) + " ")))
}

/// The same for the tree that `path` is in, if that is searched through an ls-R.
pub fn refresh_around(advice: Advice, path: &Path, kpse: &Kpse) -> Advice {
    match listed_tree(path, kpse) {
        Some(tree) => refresh(advice, tree),
        None => advice,
    }
}
