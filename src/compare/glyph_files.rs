//! The files that map lines lead to: encodings and outlines.

use super::change::{Changes, Kind};
use super::map_lines::Glyphs;
use crate::format::map::encoding::Encoding;
use crate::words::Code;

pub const SUFFIXES: [&str; 8] = ["pfb", "pfa", "otf", "ttf", "ttc", "mf", "pk", "gf"];

pub fn glyph_names(file: &[u8]) -> Result<Glyphs, String> {
    let encoding = Encoding::parse(file).map_err(|it| format!("The encoding is damaged: {it}"))?;
    Ok(encoding
        .0
        .map(|name| String::from_utf8_lossy(name).into())
        .into())
}

pub fn encodings([old, new]: [&Glyphs; 2], changes: &mut Changes) {
    for (code, (old, new)) in (0..).zip(old.iter().zip(new.iter())) {
        changes.texts(
            Kind::Encoding,
            Code(code),
            [old, new].map(|it| Some(it.clone())),
        );
    }
}

/// Compares two files whose bytes differ.
pub fn outlines(_files: [&[u8]; 2], changes: &mut Changes) {
    changes.mention(Kind::GlyphFile, "");
}
