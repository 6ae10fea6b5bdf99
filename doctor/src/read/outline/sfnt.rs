//! Whether a TrueType or OpenType file has the tables that the drivers read.

use read_fonts::model::Font;
use read_fonts::ps::agl;
use read_fonts::types::Tag;
use read_fonts::{FontRef, TableProvider};

use super::{CUT_OFF, Flaws, Kind, Outline};
use crate::read::map::{BLANK, Encoding};

const NEEDED_BY_TRUETYPE: &[&[u8; 4]] = &[
    b"head", b"hhea", b"maxp", b"hmtx", b"loca", b"glyf", b"name",
];
const NEEDED_BY_OPENTYPE: &[&[u8; 4]] = &[b"CFF "];
/// These are read if the directory lists them.
const READ: &[&[u8; 4]] = &[
    b"head", b"hhea", b"post", b"OS/2", b"cmap", b"cvt ", b"fpgm", b"prep",
];

/// A glyph that a `post` table names by its number among the Macintosh's, and that the engines'
/// `mac_glyph_names` calls otherwise than everyone else.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Renamed {
    pub usual: &'static str,
    pub in_engines: &'static str,
}

const RENAMED: [(u16, &str, &str); 7] = [
    (2, "nonmarkingreturn", "CR"),
    (153, "summation", "Sigma"),
    (154, "product", "Pi"),
    (172, "nonbreakingspace", "nbspace"),
    (210, "apple", "applelogo"),
    (250, "Idotaccent", "Idot"),
    (257, "dcroat", "dmacron"),
];

fn renamed(tables: &FontRef) -> Vec<Renamed> {
    let post = tables.post().ok();
    let numbers = post
        .and_then(|it| it.glyph_name_index())
        .unwrap_or_default();
    let used = (RENAMED.into_iter()).filter(|it| numbers.iter().any(|number| number.get() == it.0));
    used.map(|(_, usual, in_engines)| Renamed { usual, in_engines })
        .collect()
}

pub fn parse(file: Vec<u8>, index: u32) -> Result<Outline, String> {
    let index = if file.starts_with(b"ttcf") { index } else { 0 };
    let tables = FontRef::from_index(&file, index).map_err(|_| CUT_OFF)?;
    let records = tables.table_directory().table_records();
    let is_listed = |tag| records.iter().any(|record| record.tag() == Tag::new(tag));
    let is_lost = |tag| tables.table_data(Tag::new(tag)).is_none();
    let (kind, needed) = match is_listed(b"CFF ") {
        true => (Kind::OpenType, NEEDED_BY_OPENTYPE),
        false => (Kind::TrueType, NEEDED_BY_TRUETYPE),
    };
    if records.is_empty() || (needed.iter().chain(READ)).any(|tag| is_listed(tag) && is_lost(tag)) {
        return Err(CUT_OFF.into());
    }
    if let Some(&tag) = needed.iter().find(|tag| is_lost(tag)) {
        return Err(format!("it has no {} table", Tag::new(tag)));
    }
    let mut flaws = Flaws {
        lacks_end: records
            .iter()
            .any(|it| tables.table_data(it.tag()).is_none()),
        // dvipdfmx's `tt_get_fontdesc` wants no restriction, or leave to print or to edit.
        forbids_embedding: tables
            .os2()
            .is_ok_and(|table| table.fs_type() != 0 && table.fs_type() & 0b1100 == 0),
        ..Flaws::default()
    };
    let renamed = renamed(&tables);
    let font = Font::new(file, index).filter(|font| !font.outline_glyphs().is_empty());
    let font = font.ok_or("its glyphs cannot be read")?;
    let compact = font.outline_glyphs().cff_font();
    let encoding = compact.and_then(|it| it.encoding());
    flaws.has_predefined_encoding = encoding.is_some_and(|it| it.predefined().is_some());
    Ok(Outline {
        encoding: own_encoding(&font),
        font,
        kind,
        flaws,
        renamed,
    })
}

fn own_encoding(font: &Font) -> Option<Encoding> {
    let compact = font.outline_glyphs().cff_font()?;
    let encoding = compact.encoding().filter(|_| !compact.is_cid())?;
    let name = |code| match encoding.map(code).and_then(|glyph| font.glyph_name(glyph)) {
        Some(name) => name.as_str().as_bytes().to_vec(),
        None => BLANK.to_vec(),
    };
    Some((0..=255).map(name).collect())
}

/// The characters that Adobe's glyph list, or the form `uniXXXX`, gives to a glyph's name.
pub fn characters_of(name: &[u8]) -> impl Iterator<Item = u32> {
    agl::name_to_chars(str::from_utf8(name).unwrap_or_default()).map(u32::from)
}
