//! Finding a few names in one pass over an ls-R, with vector instructions and no table.

use std::ops::Range;

use aho_corasick::packed::Searcher;
use memchr::memmem::Finder;
use rustc_hash::FxHashMap;

use super::listing::{Listing, is_entry, is_heading, is_visible};

/// The names being looked for, and the folders found to hold each.
pub(super) struct Wanted {
    pub(super) folders: Answers,
    matchers: Vec<Matcher>,
}

pub(super) type Answers = FxHashMap<Vec<u8>, Vec<Vec<u8>>>;

impl Wanted {
    pub(super) fn new(names: impl IntoIterator<Item = Vec<u8>>) -> Self {
        let folders: Answers = names.into_iter().map(|name| (name, Vec::new())).collect();
        let lines: Vec<_> = folders
            .keys()
            .filter(|name| is_entry(name) && !name.contains(&b'\n'))
            .map(|name| [b"\n", &name[..], b"\n"].concat())
            .collect();
        let together = (lines.len() > 1).then(|| Searcher::new(&lines)).flatten();
        let alone = |line| Matcher::One(Box::new(Finder::new(line).into_owned()));
        let matchers = match together {
            Some(searcher) => vec![Matcher::Several(searcher)],
            None => lines.iter().map(alone).collect(),
        };
        Self { folders, matchers }
    }
}

/// Finds whole lines. A search for half a dozen at once costs as much as two for one, but not
/// every processor has the instructions for it.
enum Matcher {
    One(Box<Finder<'static>>),
    Several(Searcher),
}

impl Matcher {
    /// The first match, with the line feeds around it.
    fn find(&self, chunk: &[u8]) -> Option<Range<usize>> {
        match self {
            Self::One(finder) => finder.find(chunk).map(|at| at..at + finder.needle().len()),
            Self::Several(searcher) => searcher.find(chunk).map(|found| found.range()),
        }
    }
}

/// A pass over one ls-R.
pub(super) struct Scan<'a> {
    listing: &'a Listing,
    /// The last heading before the next chunk.
    heading: Option<Vec<u8>>,
}

impl<'a> Scan<'a> {
    pub(super) fn new(listing: &'a Listing) -> Self {
        Self {
            listing,
            heading: None,
        }
    }

    pub(super) fn advance(&mut self, chunk: &[u8], wanted: &mut Wanted) {
        for matcher in &wanted.matchers {
            self.collect(chunk, matcher, &mut wanted.folders);
        }
        if let Some(heading) = last_heading(chunk) {
            self.heading = Some(heading.to_vec());
        }
    }

    fn collect(&self, mut chunk: &[u8], matcher: &Matcher, answers: &mut Answers) {
        let mut heading = self.heading.as_deref();
        while let Some(Range { start, end }) = matcher.find(chunk) {
            heading = last_heading(&chunk[..=start]).or(heading);
            if let Some(heading) = heading.filter(|heading| is_visible(heading))
                && let Some(folders) = answers.get_mut(&chunk[start + 1..end - 1])
            {
                folders.push(self.listing.folder(heading));
            }
            chunk = &chunk[end - 1..];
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
