//! Checks the scan and the index against a plain line-by-line reading of the same bytes.

use std::ops::ControlFlow;

use super::chunks::ChunkReader;
use super::index::{Index, Text};
use super::listing::{Listing, is_entry, is_heading, is_visible};
use super::scan::{Scan, Wanted};
use crate::base::text::{self, Marks};

/// Each entry's heading and name.
fn plain_reading(text: &[u8]) -> Vec<(Vec<u8>, Vec<u8>)> {
    let mut heading = None;
    let mut entries = Vec::new();
    for line in text::lines(&text::decode(text.to_vec())) {
        if is_heading(&line) {
            heading = is_visible(&line).then(|| line.to_vec());
        } else if is_entry(&line) {
            entries.extend(heading.clone().map(|heading| (heading, line.to_vec())));
        }
    }
    entries
}

/// Panics unless all three find the same folders for each name. Returns how many they found.
pub fn check<'a>(text: &[u8], names: impl Iterator<Item = &'a [u8]>, chunk_bytes: usize) -> usize {
    let listing = Listing::of_text(b"/tree/ls-R", text);
    let mut wanted = Wanted::new(names.map(<[u8]>::to_vec));
    let (mut scan, mut lines) = (Scan::new(&listing), Text::for_files(text.len(), 1).unwrap());
    lines.start_listing();
    let mut visit = |chunk: &[u8]| {
        scan.advance(chunk, &mut wanted);
        lines.add(chunk).unwrap();
        ControlFlow::Continue(())
    };
    let mut reader = ChunkReader::new(Marks::Honoured, chunk_bytes);
    listing.read(&mut reader, &mut visit).unwrap();

    let entries = plain_reading(text);
    let shown = text.escape_ascii();
    assert_eq!(
        listing.has_entries(&mut reader),
        Ok(!entries.is_empty()),
        "{shown}"
    );
    let index = Index::new(lines).unwrap();
    for (name, folders) in &wanted.folders {
        let listed = entries.iter().filter(|(_, entry)| entry == name);
        let expected: Vec<_> = listed.map(|(heading, _)| listing.folder(heading)).collect();
        let indexed: Vec<_> = index
            .places(name)
            .into_iter()
            .map(|(_, heading)| listing.folder(heading))
            .collect();
        assert_eq!((folders, &indexed), (&expected, &expected), "{shown}");
    }
    wanted.folders.values().map(Vec::len).sum()
}

#[test]
fn an_indexed_lookup_equals_a_scanned_one() {
    let lines = "a a ab b a: b:c . ..  ./: ./x: ./x/y: ./.git: /abs: ../up: ./x/./z: a\0b a-name-longer-than-the-smallest-chunks";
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
        hits += check(&text, names, random.usize(1..80));
        check(&text, random.choice(lines.clone()).into_iter(), 80);
    }
    assert!(hits > 5000, "only {hits} lookups found anything");
}
