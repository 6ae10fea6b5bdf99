//! The syntax of ls-R.
//!
//! A line such as `./fonts/tfm:` is a heading, and the lines under it are that directory's entries.

use std::ops::Range;

use crate::os::SYNTAX;

#[inline]
pub(super) fn is_heading(line: &[u8]) -> bool {
    line.ends_with(b":") && SYNTAX.is_explicit(line)
}

#[inline]
pub(super) fn is_entry(line: &[u8]) -> bool {
    !matches!(line, b"" | b"." | b"..") && !is_heading(line)
}

/// Whether a heading names a directory with no hidden component. Other directories' entries are
/// ignored.
pub(super) fn is_visible(heading: &[u8]) -> bool {
    !memchr::memchr_iter(b'.', heading)
        .any(|dot| heading[..dot].ends_with(b"/") && !heading[dot + 1..].starts_with(b"/"))
}

/// Where an entry that counts lies in the text, and where its heading does.
pub(super) struct Entry {
    pub(super) heading: Range<usize>,
    pub(super) name: Range<usize>,
}

/// The entries of a text in which every line ends with a line feed.
pub(super) fn entries(text: &[u8]) -> impl Iterator<Item = Entry> {
    let (mut start, mut heading) = (0, None);
    memchr::memchr_iter(b'\n', text).filter_map(move |end| {
        let name = std::mem::replace(&mut start, end + 1)..end;
        let line = &text[name.clone()];
        if is_heading(line) {
            heading = is_visible(line).then_some(name);
            return None;
        }
        let heading = heading.clone().filter(|_| is_entry(line))?;
        Some(Entry { heading, name })
    })
}
