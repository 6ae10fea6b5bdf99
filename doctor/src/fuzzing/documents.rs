//! What a run of TeX leaves behind.

use std::io::Cursor;

use fonts::format::dvi::usage::Usage;

use crate::read::font_name::FontName;
use crate::read::log::{Log, Recording, missing_fonts};
use crate::read::pdf::Document;

/// Reads any bytes as each of TeX's logs, and as the name of a font.
pub fn log(text: &[u8]) {
    let _ = (
        Log::parse(text),
        Recording::parse(text),
        missing_fonts(text),
    );
    FontName::parse(&String::from_utf8_lossy(text));
}

/// Reads any bytes as a DVI or XDV file.
pub fn xdv(file: &[u8]) {
    let _ = Usage::read(&mut Cursor::new(file));
}

/// Reads any bytes as a PDF file.
pub fn pdf(file: &[u8]) {
    if let Ok(document) = Document::parse(file.into()) {
        let pages = document.fonts.iter().flat_map(|font| font.pages.iter());
        assert!(pages.max() <= Some(document.pages));
    }
}
