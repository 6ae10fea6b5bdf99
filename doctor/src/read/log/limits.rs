//! The limits on logs and `.fls` files, which keep the work on a hostile one small.

use std::borrow::Cow;
use std::collections::HashSet;
use std::hash::Hash;

use super::lines;

const MOST_BYTES: usize = 64 << 20;
const MOST_LINES: usize = 5_000_000;
/// Of errors and of messages that may be about fonts, repeated or not.
pub(super) const MOST_MARKS: usize = 2_000_000;
const MOST_NAMES: usize = 100_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PastLimit {
    #[error("it is past the limit of {} MiB for a log or .fls file", MOST_BYTES >> 20)]
    Bytes,
    #[error("it is past the limit of {} million lines for a log or .fls file", MOST_LINES / 1_000_000)]
    Lines,
    #[error("it is past the limit of {} million errors and warnings", MOST_MARKS / 1_000_000)]
    Messages,
    #[error("it is past the limit of {MOST_NAMES} different files or messages")]
    Names,
}

/// The file's text, however an editor has saved it.
pub(super) fn plain_text(file: &[u8]) -> Result<Cow<'_, [u8]>, PastLimit> {
    if file.len() > MOST_BYTES {
        return Err(PastLimit::Bytes);
    }
    let text = fonts::format::editors::to_plain_bytes(file);
    match memchr::memchr_iter(lines::ending_of(&text), &text).count() {
        0..=MOST_LINES => Ok(text),
        _ => Err(PastLimit::Lines),
    }
}

pub(super) fn at_most<T>(items: impl Iterator<Item = T>) -> Result<Vec<T>, PastLimit> {
    let taken = items.take(MOST_NAMES + 1).collect::<Vec<_>>();
    (taken.len() <= MOST_NAMES)
        .then_some(taken)
        .ok_or(PastLimit::Names)
}

/// Each item once, in order.
pub(super) fn distinct<T: Clone + Eq + Hash>(
    items: impl Iterator<Item = T>,
) -> Result<Vec<T>, PastLimit> {
    let mut seen = HashSet::new();
    at_most(items.filter(|item| !seen.contains(item) && seen.insert(item.clone())))
}
