//! What a font package holds besides fonts.

use crate::read::fd::Definitions;

/// Reads any bytes as a `.fd` file.
pub fn font_definitions(text: &[u8]) {
    for shape in Definitions::parse(text).unwrap_or_default().shapes {
        if let Some((rule, size)) = shape.at(10.0) {
            assert!(rule.font_at(size).is_none_or(|name| !name.is_empty()));
        }
    }
}
