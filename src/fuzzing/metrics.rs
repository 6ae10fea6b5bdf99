//! The TFM, VF and property list readers, with all that follows them.

use crate::Font;
use crate::format::pl::Dialect;
use crate::testing::{compile, list, use_fonts};

const METRICS: &[u8] = include_bytes!("../../examples/quill.tfm");

/// Lists any bytes as a TFM file, and uses every part of a font that is accepted.
pub fn tfm(file: &[u8]) {
    list(file, None);
    if let Ok(font) = Font::parse(file) {
        for code in 0..=255 {
            font.join(code, file[file.len() - 1]);
            let larger = font.glyph(code).and_then(|glyph| glyph.next_larger);
            assert!(larger.is_none_or(|larger| font.glyph(larger).is_some()));
        }
    }
}

/// Lists any bytes as a VF file, and takes their second half for the mapped fonts' metrics too.
pub fn vf(file: &[u8]) {
    list(METRICS, Some((file, METRICS)));
    list(METRICS, Some((file, &file[file.len() / 2..])));
}

/// Gives any bytes to the library's readers of virtual and bitmap fonts.
pub fn library(file: &[u8]) {
    use_fonts(file);
}

/// Compiles any bytes as PL and as VPL, and lists what comes out.
pub fn property_list(text: &[u8]) {
    compile(text, Dialect::Pl);
    if let (Some(font), _) = compile(text, Dialect::Vpl) {
        list(&font.tfm, Some((&font.vf, METRICS)));
    }
}
