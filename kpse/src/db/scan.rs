//! Finding a few names in one pass over an ls-R, with vector instructions and no table.

use memchr::memmem::Finder;

use super::listing::{Listing, is_entry, is_heading, is_visible};

/// A name being looked for, and the folders found to hold it.
pub(super) struct Wanted {
    pub(super) name: Vec<u8>,
    pub(super) folders: Vec<Vec<u8>>,
    /// Finds the name as a whole line; `None` if no entry can have it.
    finder: Option<Finder<'static>>,
}

impl Wanted {
    pub(super) fn new(name: Vec<u8>) -> Self {
        let is_possible = is_entry(&name) && !name.contains(&b'\n');
        let finder =
            is_possible.then(|| Finder::new(&[b"\n", &name[..], b"\n"].concat()).into_owned());
        Self {
            name,
            folders: Vec::new(),
            finder,
        }
    }
}

/// A pass over one ls-R.
pub(super) struct Scan<'a> {
    listing: &'a Listing,
    /// The last heading before the next chunk.
    heading: Option<Vec<u8>>,
    pub(super) has_entries: bool,
}

impl<'a> Scan<'a> {
    pub(super) fn new(listing: &'a Listing) -> Self {
        Self {
            listing,
            heading: None,
            has_entries: false,
        }
    }

    pub(super) fn advance(&mut self, chunk: &[u8], wanted: &mut [Wanted]) {
        self.has_entries = self.has_entries || self.has_entry(chunk);
        for one in wanted {
            self.collect(chunk, one);
        }
        if let Some(heading) = last_heading(chunk) {
            self.heading = Some(heading.to_vec());
        }
    }

    fn has_entry(&self, chunk: &[u8]) -> bool {
        let mut visible = self.heading.as_deref().is_some_and(is_visible);
        chunk.split(|&byte| byte == b'\n').any(|line| {
            if is_heading(line) {
                visible = is_visible(line);
            }
            visible && is_entry(line)
        })
    }

    fn collect(&self, mut chunk: &[u8], wanted: &mut Wanted) {
        let Some(finder) = &wanted.finder else {
            return;
        };
        let mut heading = self.heading.as_deref();
        while let Some(hit) = finder.find(chunk) {
            heading = last_heading(&chunk[..=hit]).or(heading);
            if let Some(heading) = heading.filter(|heading| is_visible(heading)) {
                wanted.folders.push(self.listing.folder(heading));
            }
            chunk = &chunk[hit + 1 + wanted.name.len()..];
        }
    }
}

/// The last heading in lines that begin and end with a line feed.
fn last_heading(lines: &[u8]) -> Option<&[u8]> {
    let line_ends =
        memchr::memrchr_iter(b':', lines).filter(|&colon| lines.get(colon + 1) == Some(&b'\n'));
    line_ends
        .filter_map(|colon| Some(&lines[memchr::memrchr(b'\n', &lines[..colon])? + 1..=colon]))
        .find(|line| is_heading(line))
}
