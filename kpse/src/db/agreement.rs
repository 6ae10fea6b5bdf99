//! Checks the scan and the index against a plain line-by-line reading of the same bytes.

use super::index::Index;
use super::lines::{self, is_entry, is_heading, is_visible};
use super::scan;
use super::snapshot::Snapshot;
use crate::base::text::{self, Reading};

/// Each entry's heading and name.
fn plain_reading(text: &[u8]) -> Vec<(Vec<u8>, Vec<u8>)> {
    let mut heading = None;
    let mut entries = Vec::new();
    for line in text::lines(&text::unmarked(text).unwrap_or(text.into())) {
        if is_heading(&line) {
            heading = is_visible(&line).then(|| line.to_vec());
        } else if is_entry(&line) {
            entries.extend(heading.clone().map(|heading| (heading, line.to_vec())));
        }
    }
    entries
}

/// Panics unless all three find the same headings for each name. Returns how many they found.
pub fn check<'a>(text: &[u8], names: impl Iterator<Item = &'a [u8]>) -> usize {
    let copy = Snapshot::of_bytes(text, Reading::default()).unwrap();
    let (entries, index) = (plain_reading(text), Index::new(&copy));
    let shown = text.escape_ascii();
    assert_eq!(lines::entries(&copy).count(), entries.len(), "{shown}");
    let hits = |name| {
        let listed = entries.iter().filter(|(_, entry)| entry == name);
        let expected: Vec<_> = listed.map(|(heading, _)| heading.as_slice()).collect();
        assert_eq!(scan::headings_of(&copy, name), expected, "{shown}");
        assert_eq!(index.headings_of(&copy, name), expected, "{shown}");
        expected.len()
    };
    names.map(hits).sum()
}

#[test]
fn an_indexed_lookup_equals_a_scanned_one() {
    let lines = "a a ab b a: b:c . ..  ./: ./x: ./x/y: ./.git: /abs: ../up: ./x/./z: a\0b a-name-that-is-longer-than-a-vector-register";
    let lines: Vec<_> = lines.split(' ').map(str::as_bytes).collect();
    let line_ends = ["\n", "\n", "\n", "\r\n", "\r", ""].map(str::as_bytes);
    let mut random = fastrand::Rng::with_seed(1);
    let mut hits = 0;
    for _ in 0..2000 {
        let mut text = Vec::new();
        for _ in 0..random.usize(..40) {
            text.extend(lines[random.usize(..lines.len())]);
            text.extend(line_ends[random.usize(..line_ends.len())]);
        }
        let names = lines.iter().copied().chain([&b"a\nb"[..], b"aa"]);
        hits += check(&text, names);
    }
    assert!(hits > 5000, "only {hits} lookups found anything");
}
