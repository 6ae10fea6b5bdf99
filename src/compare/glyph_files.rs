//! The files that map lines lead to: encodings and outlines.

use super::change::{Changes, Kind};
use super::map_lines::Glyphs;
use crate::format::map::{Encoding, Reader};
use crate::words::Code;

pub const SUFFIXES: [&str; 8] = ["pfb", "pfa", "otf", "ttf", "ttc", "mf", "pk", "gf"];

pub fn glyph_names(file: &[u8]) -> Result<Glyphs, String> {
    let encoding = Encoding::read(file, Reader::Dvipdfmx)
        .or_else(|_| Encoding::read(file, Reader::Pdftex))
        .map_err(|it| format!("The encoding is damaged: {it}"))?;
    let name = |code| String::from_utf8_lossy(encoding.name(code)).into();
    Ok((0..256).map(name).collect())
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
