//! Finding a name in one pass over an ls-R, with vector instructions and no table.

use memchr::memmem::Finder;

use super::lines::{is_entry, is_heading, is_visible};

/// The heading of each entry with this name, in order. The text begins and ends with a line feed.
pub(super) fn headings_of<'a>(mut text: &'a [u8], name: &[u8]) -> Vec<&'a [u8]> {
    let (mut heading, mut headings) = (None, Vec::new());
    if !is_entry(name) || name.contains(&b'\n') {
        return headings;
    }
    let line = [b"\n", name, b"\n"].concat();
    let finder = Finder::new(&line);
    while let Some(start) = finder.find(text) {
        heading = last_heading(&text[..=start]).or(heading);
        headings.extend(heading.filter(|heading| is_visible(heading)));
        text = &text[start + line.len() - 1..];
    }
    headings
}

/// The last heading in lines that begin and end with a line feed.
fn last_heading(lines: &[u8]) -> Option<&[u8]> {
    let line_ends =
        memchr::memrchr_iter(b':', lines).filter(|&colon| lines.get(colon + 1) == Some(&b'\n'));
    line_ends
        .filter_map(|colon| Some(&lines[memchr::memrchr(b'\n', &lines[..colon])? + 1..=colon]))
        .find(|line| is_heading(line))
}
