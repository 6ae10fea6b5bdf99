//! The DVI reader, with both programs that follow it.

use std::io::Cursor;

use crate::dvi::check::Options;
use crate::dvi::inspection::inspect;
use crate::dvi::listing::{Level, Style, list};
use crate::dvi::memory::Memory;
use crate::dvi::{PagePattern, copy};

/// What parts the DVI file from the TFM file that all its fonts have, and that from a VF file.
const SEPARATOR: &[u8] = b"<>";

/// Lists and inspects any bytes as a DVI file.
pub fn dvitype(input: &[u8]) {
    let (dvi, fonts) = split(input);
    for (level, first_page) in [
        (Level::Everything, None),
        (Level::Terse, None),
        (Level::Faults, Some(2)),
    ] {
        let options = Options {
            start: starting_at(first_page),
            ..Options::default()
        };
        let (style, mut host) = (
            Style {
                level,
                shows_opcodes: true,
            },
            fonts.clone(),
        );
        let _ = list(&mut Cursor::new(dvi), options, style, &mut host);
        assert!(host.output.is_ascii());
    }
    inspect(&mut Cursor::new(dvi), |_| Some(fonts.metrics.to_vec()));
}

/// Copies any bytes as a DVI file. The fonts whose names begin with `v` are virtual.
pub fn dvicopy(input: &[u8]) {
    let (dvi, fonts) = split(input);
    for (is_stream, first_page) in [(true, None), (false, None), (false, Some(2))] {
        let options = copy::Options {
            is_stream,
            magnification: None,
            ranges: vec![copy::PageRange {
                start: starting_at(first_page),
                pages: 0,
            }],
            seeks_start: first_page.is_some(),
        };
        let mut host = fonts.clone();
        match copy::copy(&mut Cursor::new(dvi), options, &mut host) {
            Ok(summary) => assert_eq!(summary.bytes as usize, host.output.len()),
            Err(copy::Stop::Fatal(fatal)) => assert!(fatal.to_string().is_ascii()),
            Err(_) => {}
        }
    }
}

fn split(input: &[u8]) -> (&[u8], Memory<'_>) {
    let (dvi, fonts) = split_once(input);
    let (metrics, virtual_font) = split_once(fonts);
    (dvi, Memory::new(metrics, virtual_font))
}

fn split_once(bytes: &[u8]) -> (&[u8], &[u8]) {
    match memchr::memmem::find(bytes, SEPARATOR) {
        Some(at) => (&bytes[..at], &bytes[at + SEPARATOR.len()..]),
        None => (bytes, &[]),
    }
}

fn starting_at(page: Option<i32>) -> PagePattern {
    let mut pattern = PagePattern::default();
    pattern.counts[0] = page;
    pattern
}
