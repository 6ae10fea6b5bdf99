//! The scan and the index against a plain line-by-line reading of the same bytes.

use super::*;
use crate::text::{self, Marks};

const LINES: [&str; 18] = [
    "a",
    "a",
    "ab",
    "b",
    "a:",
    "b:c",
    ".",
    "..",
    "",
    "./:",
    "./x:",
    "./x/y:",
    "./.git:",
    "/abs:",
    "../up:",
    "./x/./z:",
    "a\0b",
    "a-name-longer-than-the-smallest-chunks",
];

fn random_listing(random: &mut fastrand::Rng) -> Vec<u8> {
    let mut text = Vec::new();
    for _ in 0..random.usize(..40) {
        text.extend(LINES[random.usize(..LINES.len())].bytes());
        text.extend(["\n", "\n", "\n", "\r\n", "\r", ""][random.usize(..6)].bytes());
    }
    text
}

/// Each entry's heading and name.
fn plain_reading(text: &[u8]) -> Vec<(Vec<u8>, Vec<u8>)> {
    let mut heading = None;
    let mut entries = Vec::new();
    for line in text::lines(text) {
        if listing::is_heading(&line) {
            heading = listing::is_visible(&line).then(|| line.to_vec());
        } else if listing::is_entry(&line) {
            entries.extend(heading.clone().map(|heading| (heading, line.to_vec())));
        }
    }
    entries
}

#[test]
fn an_indexed_lookup_equals_a_scanned_one() {
    let listing = Listing::new(b"/tree/ls-R".to_vec());
    let folder = |heading: &[u8]| {
        let mut folder = Vec::new();
        listing.push_folder(heading, &mut folder);
        folder
    };
    let mut hits = 0;
    for seed in 0..2000 {
        let mut random = fastrand::Rng::with_seed(seed);
        let text = random_listing(&mut random);
        let names = LINES.into_iter().chain(["a\nb", "aa"]);
        let mut wanted: Vec<_> = names.map(|name| Wanted::new(name.into())).collect();
        let (mut scan, mut builder) = (Scan::new(&listing), IndexBuilder::default());
        let mut visit = |chunk: &[u8]| {
            scan.advance(chunk, &mut wanted);
            builder.add(chunk);
        };
        ChunkReader::new(Marks::Honoured, random.usize(1..80))
            .read_marked(&text[..], &mut visit)
            .unwrap();

        let (index, entries) = (builder.finish(), plain_reading(&text));
        assert_eq!(scan.has_entries, !entries.is_empty(), "seed {seed}");
        assert_eq!(index.entries().count(), entries.len(), "seed {seed}");
        for Wanted { name, folders, .. } in &wanted {
            let listed = entries.iter().filter(|(_, entry)| entry == name);
            let expected: Vec<_> = listed.map(|(heading, _)| folder(heading)).collect();
            let indexed: Vec<_> = index
                .places(name)
                .map(|(_, heading)| folder(heading))
                .collect();
            assert_eq!((folders, &indexed), (&expected, &expected), "seed {seed}");
            hits += expected.len();
        }
    }
    assert!(hits > 5000, "only {hits} lookups found anything");
}
