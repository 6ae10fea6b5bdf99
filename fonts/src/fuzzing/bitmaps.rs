//! The GF and PK readers, with all that follows them.

use crate::bitmap::listing::{GfListing, GfOptions, PkListing, Text};
use crate::bitmap::repack::gf_to_pk::Source;
use crate::bitmap::repack::{Notice, pk_to_gf};
use crate::format::{gf, pk};

/// Lists and packs any bytes as a GF file, and lists what comes out.
pub fn gf(file: &[u8]) {
    list_gf(file);
    let packed = Source::open(file, &mut show).and_then(|source| source.pack(&mut show));
    if let Ok(packed) = packed {
        list_pk(&packed);
    }
}

/// Lists and unpacks any bytes as a PK file. What comes out must have a sound postamble.
pub fn pk(file: &[u8]) {
    list_pk(file);
    if let Ok(unpacked) = pk_to_gf::unpack(file, &mut show) {
        Source::open(&unpacked, &mut show).expect("a postamble of our own");
    }
}

fn list_gf(file: &[u8]) {
    let options = GfOptions {
        mnemonics: true,
        images: true,
        line_length: 20,
        max_rows: 300,
        max_cols: 300,
    };
    let _ = gf::check::check(file, &mut GfListing::new(Unread::default(), options));
}

fn list_pk(file: &[u8]) {
    let _ = pk::check::check(file, &mut PkListing::new(Unread::default()));
}

fn show(notice: Notice) {
    assert!(notice.to_string().is_ascii());
}

/// Keeps only the last piece of a listing.
#[derive(Default)]
struct Unread(Vec<u8>);

impl Text for Unread {
    fn append(&mut self, write: impl FnOnce(&mut Vec<u8>)) {
        self.0.clear();
        write(&mut self.0);
        assert!(self.0.is_ascii());
    }
}
