//! What a run of TeX leaves behind.

use std::io::Cursor;

use fonts::format::dvi::usage::Usage;

use crate::read::face;
use crate::read::font_name::FontName;
use crate::read::log::{Log, Recording, missing_fonts};
use crate::read::pdf::Document;
use crate::read::source::{Selection, Source};

/// Reads any bytes as each of TeX's logs, and as the name of a font.
pub fn log(text: &[u8]) {
    let _ = (
        Log::parse(text),
        Recording::parse(text),
        missing_fonts(text),
    );
    FontName::parse(&String::from_utf8_lossy(text));
}

/// Reads any bytes as a LaTeX source, and writes each declaration of a font anew.
pub fn source(text: &[u8]) {
    let source = Source::parse(text);
    let _ = source.packages().count();
    for declaration in source.declarations(&mut Vec::new()) {
        let new = Selection::named("Heron").with("BoldFont", "Stork");
        let new = declaration.selection.changed_to(&new);
        let (old, new) = (
            &source.text[declaration.span.clone()],
            source.rewritten(&declaration, &new),
        );
        assert_eq!(old.matches('\n').count(), new.matches('\n').count());
        let _ = declaration.selection.wanted();
    }
}

/// Reads any bytes as a font that goes by its name.
pub fn face(file: &[u8]) {
    let file = &mut Cursor::new(file);
    for header in face::headers(file).unwrap_or_default() {
        let _ = (header.style(file), header.layout(file));
        header.having(&['A', 'я', '\u{1f600}'], file);
    }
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
