//! What `fontware diff` reads.

use crate::diff::{Changes, Options, compare_files};

/// Compares a file with a changed copy. The first 12 bytes make three changes to the rest, each
/// by a place and a 16-bit value.
fn compare(name: &str, input: &[u8]) {
    let Some((edits, old)) = input.split_first_chunk::<12>() else {
        return;
    };
    let mut new = old.to_vec();
    for &[high, low, a, b] in edits.as_chunks().0 {
        let at = usize::from(u16::from_be_bytes([high, low]));
        if let Some(word) = new.get_mut(at..at + 2) {
            word.copy_from_slice(&[a, b]);
        }
    }
    let mut changes = Changes::new(Options {
        tolerance: 0.0,
        keeps_all: false,
    });
    let files = [old.into(), new].map(|bytes| (name.into(), bytes));
    _ = compare_files(files, &Default::default(), &mut changes);
}

pub fn opentype(input: &[u8]) {
    compare("a.otf", input);
}

pub fn texts(input: &[u8]) {
    for name in [
        "a.sty", "a.fd", "a.dtx", "a.map", "a.enc", "a.mf", "a.afm", "a.pfb",
    ] {
        compare(name, input);
    }
}
