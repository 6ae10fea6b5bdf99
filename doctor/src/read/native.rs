//! OpenType and TrueType files as XeTeX and LuaTeX load them, without a TFM file.

use read_fonts::types::{GlyphId, Tag};
use read_fonts::{FileRef, FontRef, TableProvider};

use super::face::{NameKind, Names};
use super::outline::{CUT_OFF, Kind, MOST_FACES, Outline, what_else};

/// Without one of these, no text can be set.
const NEEDED: [&[u8; 4]; 5] = [b"cmap", b"head", b"hhea", b"maxp", b"hmtx"];
/// The first of Unicode's italic letters for mathematics.
const MATH_ITALIC_A: u32 = 0x1d434;

/// One font of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NativeFace {
    pub postscript_name: Option<String>,
    /// Its full and its family names, in all languages.
    pub other_names: Vec<String>,
    pub has_math_table: bool,
    pub has_math_letters: bool,
}

impl NativeFace {
    /// The error is why the engines refuse the file. No glyph is read.
    pub fn all_in(file: &[u8]) -> Result<Vec<Self>, String> {
        if !matches!(Kind::of(file), Some(Kind::TrueType | Kind::OpenType)) {
            return Err(what_else(file).into());
        }
        let count = match FileRef::new(file).map_err(|_| CUT_OFF)? {
            FileRef::Font(_) => 1,
            FileRef::Collection(fonts) => fonts.len().clamp(1, MOST_FACES),
        };
        (0..count)
            .map(|index| Self::of(&tables_of(file, index)?))
            .collect()
    }

    fn of(font: &FontRef) -> Result<Self, String> {
        let table = |tag| font.table_data(Tag::new(tag));
        // xdvipdfmx stops without it.
        table(b"post").ok_or("it has no post table")?;
        let names = Names::parse(table(b"name").unwrap_or_default().as_bytes());
        let others = [
            NameKind::Full,
            NameKind::Family,
            NameKind::TypographicFamily,
        ];
        let others = others.into_iter().flat_map(|kind| names.all(kind));
        let math_letter = font
            .cmap()
            .ok()
            .and_then(|it| it.map_codepoint(MATH_ITALIC_A));
        Ok(Self {
            postscript_name: names.first(NameKind::PostScript).map(String::from),
            other_names: others.map(String::from).collect(),
            has_math_table: table(b"MATH").is_some(),
            has_math_letters: math_letter.is_some(),
        })
    }
}

/// The tables of one font of a file, if they are whole and text can be set with them.
pub fn tables_of(file: &[u8], index: u32) -> Result<FontRef<'_>, String> {
    let font = FontRef::from_index(file, index).map_err(|_| CUT_OFF)?;
    let records = font.table_directory().table_records();
    let is_lost = |tag| font.table_data(tag).is_none();
    if records.is_empty()
        || records
            .iter()
            .any(|it| it.length() > 0 && is_lost(it.tag()))
    {
        return Err(CUT_OFF.into());
    }
    let are_read = [
        font.cmap().is_ok_and(|it| it.num_tables() > 0),
        font.head().is_ok_and(|it| it.units_per_em() > 0),
        font.hhea().is_ok(),
        font.maxp().is_ok(),
        font.hmtx().is_ok(),
    ];
    match NEEDED
        .map(Tag::new)
        .into_iter()
        .zip(are_read)
        .find(|it| !it.1)
    {
        Some((tag, _)) if is_lost(tag) => Err(format!("it has no {tag} table")),
        Some((tag, _)) => Err(format!("its {tag} table cannot be read")),
        None => Ok(font),
    }
}

/// Why the engines or their drivers refuse a file. That takes in the glyphs of its first font.
pub fn refusal(file: &[u8]) -> Option<String> {
    let examine = || {
        NativeFace::all_in(file)?;
        let tables = FontRef::from_index(file, 0).map_err(|_| CUT_OFF)?;
        let has = |tag| tables.table_data(Tag::new(tag)).is_some();
        // LuaTeX also takes variable PostScript outlines, and fonts of coloured pictures.
        if !has(b"CFF ") && !has(b"glyf") && [b"CFF2", b"CBDT", b"sbix"].into_iter().any(has) {
            return Ok(());
        }
        let outline = Outline::parse(file, 0)?;
        let is_garbled = |glyph| !outline.can_draw(glyph);
        let garbled = (0..outline.glyph_count())
            .filter(|&it| is_garbled(GlyphId::new(it)))
            .count();
        let mut letters = (b'A'..=b'z').filter_map(|it| outline.glyph_of_character(it.into()));
        // The drivers are more lenient than our reader, which stumbles over a rare glyph of some
        // fonts that work.
        match garbled > 1 + outline.glyph_count() as usize / 500 || letters.any(is_garbled) {
            true => Err(format!("{garbled} of its glyphs cannot be read")),
            false => Ok(()),
        }
    };
    examine().err()
}
