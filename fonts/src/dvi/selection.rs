//! Choosing the page to start with.

use std::fmt::{self, Display};

use crate::format::dvi::Counts;

/// What the counts of a page must be, as in `1.*.-5`. The default matches any page.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PagePattern {
    /// `None` matches any value.
    pub counts: [Option<i32>; 10],
    /// The index of the last count that matters.
    pub last: usize,
}

impl PagePattern {
    pub fn matches(&self, counts: &Counts) -> bool {
        let mut pairs = self.counts.iter().zip(counts).take(self.last + 1);
        pairs.all(|(wanted, &count)| wanted.is_none_or(|wanted| wanted == count))
    }
}

impl Display for PagePattern {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let part = |count: &Option<i32>| count.map_or("*".into(), |count| count.to_string());
        let parts: Vec<_> = self.counts.iter().take(self.last + 1).map(part).collect();
        f.write_str(&parts.join("."))
    }
}

/// Counts with dots between them.
pub(super) fn dotted(counts: &[i32]) -> String {
    let parts: Vec<_> = counts.iter().map(i32::to_string).collect();
    parts.join(".")
}
