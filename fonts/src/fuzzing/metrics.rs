//! The TFM, JFM, VF and property list readers, with all that follows them.

use crate::Font;
use crate::format::kanji::{Encoding, Guess, Internal};
use crate::format::pl::Dialect;
use crate::testing::{Coding, compile, compile_japanese, list, list_japanese, use_fonts};

const METRICS: &[u8] = include_bytes!("../../../examples/quill.tfm");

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

/// Lists any bytes as a JFM file.
pub fn jfm(file: &[u8]) {
    list_japanese(file, coding_for(file));
}

/// Guesses the encoding of any bytes, compiles them as JPL, and lists what comes out.
pub fn japanese_property_list(text: &[u8]) {
    let coding = coding_for(text);
    Guess::of(text).to_string();
    Guess::likely(text, coding.0);
    if let (Some(font), _) = compile_japanese(text, coding) {
        list_japanese(&font.tfm, coding);
    }
}

/// An input's length chooses among the twelve.
fn coding_for(input: &[u8]) -> Coding {
    let encodings = [
        Encoding::Jis,
        Encoding::Euc,
        Encoding::ShiftJis,
        Encoding::Utf8,
    ];
    let internals = [Internal::Euc, Internal::ShiftJis, Internal::Unicode];
    (encodings[input.len() % 4], internals[input.len() % 3])
}
