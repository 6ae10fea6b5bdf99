//! What two OpenType fonts say of themselves as a whole, as far as the engines use it.

use std::collections::BTreeSet;

use read_fonts::types::{NameId, Tag};

use super::pair::Face;
use crate::diff::change::{Changes, Kind};

enum Unit {
    /// In the font's units.
    Length,
    Count,
    Flags,
}

/// The fields of 16 bits, each with its table and its offset.
const FIELDS: &[(&[u8; 4], usize, Unit, &str)] = &[
    (b"head", 12, Unit::Count, "signature of table head"),
    (b"head", 14, Unit::Count, "signature of table head"),
    (b"head", 18, Unit::Count, "units per em"),
    (b"head", 44, Unit::Flags, "Macintosh style"),
    (b"hhea", 4, Unit::Length, "ascender"),
    (b"hhea", 6, Unit::Length, "descender"),
    (b"hhea", 8, Unit::Length, "line gap"),
    (b"OS/2", 4, Unit::Count, "weight class"),
    (b"OS/2", 6, Unit::Count, "width class"),
    (b"OS/2", 8, Unit::Flags, "embedding rights"),
    (b"OS/2", 10, Unit::Length, "subscript width"),
    (b"OS/2", 12, Unit::Length, "subscript size"),
    (b"OS/2", 14, Unit::Length, "subscript shift"),
    (b"OS/2", 16, Unit::Length, "subscript drop"),
    (b"OS/2", 18, Unit::Length, "superscript width"),
    (b"OS/2", 20, Unit::Length, "superscript size"),
    (b"OS/2", 22, Unit::Length, "superscript shift"),
    (b"OS/2", 24, Unit::Length, "superscript rise"),
    (b"OS/2", 34, Unit::Flags, "PANOSE weight and proportion"),
    (b"OS/2", 62, Unit::Flags, "style"),
    (b"OS/2", 68, Unit::Length, "typographic ascender"),
    (b"OS/2", 70, Unit::Length, "typographic descender"),
    (b"OS/2", 72, Unit::Length, "typographic line gap"),
    (b"OS/2", 74, Unit::Length, "Windows ascent"),
    (b"OS/2", 76, Unit::Length, "Windows descent"),
    (b"OS/2", 86, Unit::Length, "x-height"),
    (b"OS/2", 88, Unit::Length, "cap height"),
    (b"post", 14, Unit::Flags, "fixed pitch"),
];

/// The fields that say how a table is laid out. An engine may refuse a value that it does not know.
const VERSIONS: [(&[u8; 4], &[usize]); 6] = [
    (b"cmap", &[0]),
    (b"head", &[0, 2, 52]),
    (b"hhea", &[0, 2, 32]),
    (b"maxp", &[0, 2]),
    (b"name", &[0]),
    (b"post", &[0, 2]),
];

/// Documents choose a font by these, and so do the engines when they seek its bold and italic.
const NAMES: [(u16, &str); 9] = [
    (1, "family"),
    (2, "style"),
    (4, "full name"),
    (6, "PostScript name"),
    (16, "typographic family"),
    (17, "typographic style"),
    (18, "Macintosh full name"),
    (21, "WWS family"),
    (22, "WWS style"),
];

fn field(face: &Face, table: &[u8; 4], offset: usize) -> Option<i16> {
    let bytes = face.table(Tag::new(table))?.get(offset..)?.first_chunk()?;
    // The first two versions of `OS/2` end there, whatever follows them.
    let is_past_end =
        table == b"OS/2" && offset >= 86 && matches!(field(face, table, 0), Some(-1..=1));
    (!is_past_end).then_some(i16::from_be_bytes(*bytes))
}

pub fn compare(faces: &[Face; 2], changes: &mut Changes) {
    let faces = faces.each_ref();
    changes.texts(Kind::Format, "", faces.map(format_of));
    for (table, offsets) in VERSIONS {
        let differs = |&at: &usize| field(faces[0], table, at) != field(faces[1], table, at);
        if offsets.iter().any(differs) {
            super::unknown(format!("the version of table {}", Tag::new(table)), changes);
        }
    }
    for (table, offset, unit, name) in FIELDS {
        let values = faces.map(|face| field(face, table, *offset));
        let texts = |text: &dyn Fn(u16) -> String| values.map(|it| Some(text(it?.cast_unsigned())));
        match unit {
            Unit::Length => changes.lengths(
                Kind::Parameter,
                name,
                [0, 1].map(|side| Some(faces[side].ems(values[side]?))),
            ),
            Unit::Count => changes.texts(Kind::Parameter, name, texts(&|it| it.to_string())),
            Unit::Flags => {
                changes.texts(Kind::Parameter, name, texts(&|it| format!("bits {it:b}")))
            }
        }
    }
    // luaotfload makes up a space from this. Every editor works it out anew.
    let average = |face: &Face| {
        Some(face.ems(field(face, b"OS/2", 2).filter(|_| !face.characters.contains_key(&' '))?))
    };
    changes.lengths(Kind::Parameter, "average width", faces.map(average));
    let angle = |face: &Face| {
        let [whole, fraction] = [4, 6].map(|offset| field(face, b"post", offset));
        Some((f64::from(whole?) + f64::from(fraction?.cast_unsigned()) / 65536.0).to_string())
    };
    changes.texts(Kind::Parameter, "italic angle", faces.map(angle));
    for (id, subject) in NAMES {
        changes.texts(Kind::Name, subject, faces.map(|face| name(face, id)));
    }
    let compact = |face: &Face| {
        Some(
            face.font
                .outline_glyphs()
                .cff_font()?
                .metadata()?
                .name()?
                .into(),
        )
    };
    if let [Some(old), Some(new)] = faces.map(compact) {
        changes.texts(Kind::Name, "CFF name", [Some(old), Some(new)]);
    }
}

fn format_of(face: &Face) -> Option<String> {
    let has = |tag| face.table(Tag::new(tag)).is_some();
    let signature = face.tables.table_directory().sfnt_version().to_be_bytes();
    let format = match (
        has(b"glyf"),
        has(b"CFF ") || has(b"CFF2"),
        &signature == b"OTTO",
    ) {
        (true, false, false) => "TrueType",
        (false, true, true) => "OpenType",
        (false, false, _) => "without outlines",
        _ => "with outlines that belie its signature",
    };
    Some(format.into())
}

/// In all its languages.
fn name(face: &Face, id: u16) -> Option<String> {
    let name = face.font.names().get(NameId::new(id))?;
    let texts = name
        .iter()
        .take(256)
        .map(|it| String::from_iter(it.name().chars().take(256)));
    Some(Vec::from_iter(BTreeSet::from_iter(texts)).join(" or "))
}

/// A variable font's own names start at this number.
const FIRST_OWN_NAME: u16 = 256;

/// The names by which a document can ask for an instance of a variable font.
pub fn names_of_instances(face: &Face) -> Vec<u8> {
    use read_fonts::TableProvider;
    let records = face
        .tables
        .name()
        .map_or(&[][..], |table| table.name_record());
    let ids = BTreeSet::from_iter(records.iter().map(|it| it.name_id().to_u16()));
    let names = ids
        .range(FIRST_OWN_NAME..)
        .take(4096)
        .map(|&id| format!("{id} {:?}\n", name(face, id)));
    String::from_iter(names).into()
}
