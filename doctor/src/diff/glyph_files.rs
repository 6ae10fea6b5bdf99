//! The files that map lines lead to: encodings and outlines.

use std::collections::BTreeSet;
use std::mem::discriminant;

use super::change::{Changes, Kind};
use super::map_lines::Glyphs;
use super::version::Source;
use crate::read::map::{Encoding, Reader};
use crate::read::outline::{Outline, Segment, program};
use crate::words::Character;
use crate::world::package::Trouble;

pub fn glyph_names(file: &[u8]) -> Result<Glyphs, String> {
    names_for(file, Reader::Dvipdfmx).or_else(|_| names_for(file, Reader::Pdftex))
}

pub fn names_for(file: &[u8], reader: Reader) -> Result<Glyphs, String> {
    let encoding = Encoding::read(file, reader);
    Ok(names_in(
        &encoding.map_err(|it| format!("The encoding is damaged: {it}"))?,
    ))
}

fn names_in(encoding: &Encoding) -> Glyphs {
    let name = |code| String::from_utf8_lossy(encoding.name(code)).into();
    (0..256).map(name).collect()
}

pub fn encodings([old, new]: [&Glyphs; 2], changes: &mut Changes) {
    for (code, (old, new)) in (0..).zip(old.iter().zip(new.iter())) {
        let names = [old, new].map(|it| Some(it.clone()));
        changes.texts(Kind::Encoding, Character(code), names);
    }
}

/// Where a Type 1 font's characters and their widths come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Widths {
    /// In a package, the outlines only draw what its TFM files have set.
    OfTfmFiles,
    Own,
}

/// Compares two Type 1 fonts. The hints of their glyphs are no difference.
pub fn outlines(files: [Source; 2], widths: Widths, changes: &mut Changes) -> Result<(), Trouble> {
    let programs = files.each_ref().map(|it| program::statements(&it.1));
    let [old, new] = files.map(|(path, bytes)| {
        Outline::parse(bytes, 0)
            .map_err(|it| Trouble(path, format!("The outline is damaged: {it}")))
    });
    let fonts = [&old?, &new?];
    changes.texts(Kind::GlyphFile, "name", fonts.map(Outline::postscript_name));
    let ends = fonts.map(|it| {
        if it.flaws().lacks_end {
            "cut off"
        } else {
            "complete"
        }
    });
    changes.texts(Kind::GlyphFile, "end", ends.map(|it| Some(it.into())));
    let names = fonts.map(|font| BTreeSet::from_iter(font.glyph_names()));
    if names.iter().any(|names| names.len() <= 1) {
        changes.mention(Kind::GlyphFile, "");
    }
    for name in names[0].union(&names[1]) {
        let [old, new] = fonts.map(|font| {
            let glyph = font.glyph(name.as_bytes())?;
            Some((font.width(glyph)?, font.path(glyph)?))
        });
        if widths == Widths::Own {
            match [&old, &new].map(|glyph| glyph.as_ref().map(|it| it.0)) {
                both @ [Some(_), Some(_)] => changes.lengths(Kind::Width, name, both),
                [Some(_), None] => changes.mention(Kind::CharacterLost, name),
                [None, Some(_)] => changes.mention(Kind::CharacterAdded, name),
                [None, None] => {}
            }
            if old
                .as_ref()
                .zip(new.as_ref())
                .is_none_or(|(old, new)| old.1 == new.1)
            {
                continue;
            }
        }
        let distance = old
            .as_ref()
            .zip(new.as_ref())
            .map(|(old, new)| distance(old, new));
        if old != new && !distance.is_some_and(|it| changes.overlooks(Kind::Glyph, it)) {
            changes.mention(Kind::Glyph, name);
        }
    }
    if let [Some(old), Some(new)] = fonts.map(Outline::encoding) {
        encodings([&names_in(old), &names_in(new)], changes);
    }
    if changes.kinds.is_empty() && (programs[0].is_none() || programs[0] != programs[1]) {
        changes.mention(Kind::Unexplained, "PostScript code");
    }
    Ok(())
}

/// How far the width or a point has moved, if both paths have the same pieces.
fn distance(old: &(f64, Vec<Segment>), new: &(f64, Vec<Segment>)) -> f64 {
    let pieces = |path: &[Segment]| Vec::from_iter(path.iter().map(discriminant));
    let [before, after] = [old, new].map(|(width, path)| {
        let coordinates = path.iter().flat_map(Segment::points).flatten();
        coordinates.chain([width])
    });
    match pieces(&old.1) == pieces(&new.1) {
        true => before
            .zip(after)
            .map(|(a, b)| (a - b).abs())
            .fold(0.0, f64::max),
        false => f64::INFINITY,
    }
}
