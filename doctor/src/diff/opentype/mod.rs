//! Two OpenType or TrueType fonts, by what XeTeX and LuaTeX would set with them.
//!
//! Each table is compared by its meaning, or is known to have none for TeX, or else must have the
//! same bytes.

mod features;
mod glyphs;
mod header;
mod math;
mod pair;
mod trials;

use std::collections::BTreeSet;
use std::sync::Arc;

use read_fonts::FileRef;
use read_fonts::model::Font;
use read_fonts::types::Tag;

use self::pair::{Face, keep_their_places, number_glyphs};
use super::change::{Changes, Kind};
use super::version::Source;
use crate::read::native::tables_of;
use crate::read::outline::MOST_FACES;
use crate::world::package::Trouble;

const BY_MEANING: &[&[u8; 4]] = &[
    b"CFF ", b"GDEF", b"GPOS", b"GSUB", b"MATH", b"OS/2", b"cmap", b"glyf", b"head", b"hhea",
    b"hmtx", b"kern", b"loca", b"maxp", b"name", b"post",
];
/// Hints for screens, signatures, and what editors keep for themselves.
const WITHOUT_MEANING: &[&[u8; 4]] = &[
    b"BDF ", b"DSIG", b"Debg", b"FFTM", b"LTSH", b"PfEd", b"TSI0", b"TSI1", b"TSI2", b"TSI3",
    b"TSI5", b"TTFA", b"VDMX", b"cvt ", b"fpgm", b"gasp", b"hdmx", b"meta", b"prep", b"webf",
];
/// In a variable font, these also say what happens at other weights and widths.
const VARYING: &[&[u8; 4]] = &[b"GDEF", b"GPOS", b"MATH", b"glyf", b"name"];

/// Which font cannot be compared, the old (0) or the new (1), and why.
struct Refusal(usize, String);

impl Refusal {
    fn damaged(side: usize, reason: impl std::fmt::Display) -> Self {
        Self(side, format!("The font is damaged: {reason}"))
    }

    fn of_table(side: usize, tag: Tag) -> Self {
        Self::damaged(side, format!("its {tag} table cannot be read"))
    }
}

fn unknown(subject: impl ToString, changes: &mut Changes) {
    changes.mention(Kind::Unexplained, subject);
}

pub fn compare(files: [Source; 2], changes: &mut Changes) -> Result<(), Trouble> {
    let files = files.map(|(path, bytes)| (path, Arc::new(bytes)));
    let compared = collections(files.each_ref().map(|file| &file.1), changes);
    compared.map_err(|Refusal(side, reason)| Trouble::new(&files[side].0, reason))
}

/// A plain font is a collection of one.
fn collections(files: [&Arc<Vec<u8>>; 2], changes: &mut Changes) -> Result<(), Refusal> {
    let count = |side: usize| match FileRef::new(files[side]) {
        Ok(FileRef::Font(_)) => Ok(1),
        Ok(FileRef::Collection(fonts)) if (1..=MOST_FACES).contains(&fonts.len()) => {
            Ok(fonts.len())
        }
        Ok(_) => Err(Refusal(
            side,
            format!("A collection must have from 1 to {MOST_FACES} fonts"),
        )),
        Err(_) => Err(Refusal(
            side,
            "This is not an OpenType or TrueType font".into(),
        )),
    };
    let counts = [count(0)?, count(1)?];
    changes.texts(
        Kind::Format,
        "number of fonts",
        counts.map(|it| Some(it.to_string())),
    );
    for index in 0..counts[0].min(counts[1]) {
        let open = |side: usize| open(files[side], index).map_err(|it| Refusal::damaged(side, it));
        let mut faces = [open(0)?, open(1)?];
        number_glyphs(&mut faces);
        if counts == [1, 1] {
            return fonts(&faces, changes);
        }
        let mut own = changes.fresh();
        fonts(&faces, &mut own)?;
        changes.absorb(&format!("font {index}"), own);
    }
    Ok(())
}

fn open(file: &Arc<Vec<u8>>, index: u32) -> Result<Face<'_>, String> {
    let tables = tables_of(file, index)?;
    let shared: Arc<dyn AsRef<[u8]> + Send + Sync> = file.clone();
    let has_outlines = [b"glyf", b"CFF ", b"CFF2"]
        .iter()
        .any(|it| tables.table_data(Tag::new(it)).is_some());
    let font =
        Font::new(shared, index).filter(|font| !has_outlines || !font.outline_glyphs().is_empty());
    Ok(Face::new(tables, font.ok_or("its glyphs cannot be read")?))
}

fn fonts(faces: &[Face; 2], changes: &mut Changes) -> Result<(), Refusal> {
    header::compare(faces, changes);
    glyphs::characters(faces, changes);
    glyphs::compare(faces, changes)?;
    math::compare(faces, changes)?;
    features::compare(faces, changes)?;
    let is_moved = !keep_their_places(faces);
    if is_moved {
        let note =
            "The glyphs have new numbers, which matters where a document asks for one by number";
        changes.notes.push(note.into());
    }
    let is_variable = faces.iter().any(|it| it.table(Tag::new(b"fvar")).is_some());
    let records = faces
        .iter()
        .flat_map(|it| it.tables.table_directory().table_records());
    for tag in BTreeSet::from_iter(records.map(|record| record.tag())) {
        let is_in = |tags: &[&[u8; 4]]| tags.contains(&&tag.to_be_bytes());
        let is_known =
            is_in(BY_MEANING) && !(is_variable && is_in(VARYING)) || is_in(WITHOUT_MEANING);
        let [old, new] =
            faces
                .each_ref()
                .map(|face| match is_variable && tag == Tag::new(b"name") {
                    true => Some(header::names_of_instances(face).into()),
                    false => face.table(tag).map(std::borrow::Cow::from),
                });
        if !is_known && (old != new || is_moved) {
            unknown(format!("table {}", tag.to_string().trim_end()), changes);
        }
    }
    Ok(())
}
