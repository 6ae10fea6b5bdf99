//! What a font package holds besides fonts.

use crate::read::fd::Definitions;
use crate::read::fontspec;
use crate::read::metafont::Source;
use crate::read::native::{self, NativeFace};

/// Reads any bytes as a `.fd` file.
pub fn font_definitions(text: &[u8]) {
    for shape in Definitions::parse(text).unwrap_or_default().shapes {
        if let Some((rule, size)) = shape.at(10.0) {
            assert!(rule.font_at(size).is_none_or(|name| !name.is_empty()));
        }
    }
}

/// Reads any bytes as a `.fontspec` file, a style and a METAFONT source.
pub fn sources(text: &[u8]) {
    let requests = [fontspec::faces(text), fontspec::math_fonts(text)];
    assert!(requests.iter().flatten().flatten().all(|it| it.line > 0));
    assert!(
        Source::parse(text)
            .inputs
            .iter()
            .all(|it| !it.name.is_empty())
    );
}

/// Reads any bytes as a font of XeTeX and LuaTeX.
pub fn native_font(file: &[u8]) {
    assert!(native::refusal(file).is_some() || NativeFace::all_in(file).is_ok());
}
