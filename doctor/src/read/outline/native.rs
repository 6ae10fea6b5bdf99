//! OpenType and TrueType files as XeTeX and LuaTeX load them, without a TFM file.

use read_fonts::types::{GlyphId, NameId, Tag};
use read_fonts::{FileRef, FontRef, TableProvider};

use super::{CUT_OFF, Kind, Outline};

/// Without one of these, XeTeX or xdvipdfmx stops.
const NEEDED: [&[u8; 4]; 6] = [b"cmap", b"head", b"hhea", b"hmtx", b"maxp", b"post"];
/// The first of Unicode's italic letters for mathematics.
const MATH_ITALIC_A: u32 = 0x1d434;
/// So many fonts of a collection are read.
const MOST_FACES: u32 = 256;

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
            return Err(match file.trim_ascii_start() {
                [b'w', b'O', b'F', ..] => "it is a web font".into(),
                [b'<', ..] => "it is a web page, and no font".into(),
                text if text.starts_with(b"version https://git-lfs") => {
                    "it is a pointer of Git LFS, and no font".into()
                }
                _ => "it is not an OpenType or TrueType font".into(),
            });
        }
        let count = match FileRef::new(file).map_err(|_| CUT_OFF)? {
            FileRef::Font(_) => 1,
            FileRef::Collection(fonts) => fonts.len().clamp(1, MOST_FACES),
        };
        let font = |index| FontRef::from_index(file, index).map_err(|_| CUT_OFF);
        (0..count).map(|index| Self::of(&font(index)?)).collect()
    }

    fn of(font: &FontRef) -> Result<Self, String> {
        let records = font.table_directory().table_records();
        if records.is_empty()
            || records
                .iter()
                .any(|it| it.length() > 0 && font.table_data(it.tag()).is_none())
        {
            return Err(CUT_OFF.into());
        }
        let mut needed = NEEDED.into_iter().map(Tag::new);
        if let Some(tag) = needed.find(|&tag| font.table_data(tag).is_none()) {
            return Err(format!("it has no {tag} table"));
        }
        let garbled = |table| format!("its {table} table is garbled");
        let head = font.head().ok().filter(|it| it.units_per_em() > 0);
        head.ok_or_else(|| garbled("head"))?;
        font.hhea().map_err(|_| garbled("hhea"))?;
        font.maxp().map_err(|_| garbled("maxp"))?;
        let characters = font.cmap().ok().filter(|it| it.num_tables() > 0);
        let characters = characters.ok_or_else(|| garbled("cmap"))?;
        let others = [
            NameId::FULL_NAME,
            NameId::FAMILY_NAME,
            NameId::TYPOGRAPHIC_FAMILY_NAME,
        ];
        Ok(Self {
            postscript_name: names(font, &[NameId::POSTSCRIPT_NAME]).into_iter().next(),
            other_names: names(font, &others),
            has_math_table: font.table_data(Tag::new(b"MATH")).is_some(),
            has_math_letters: characters.map_codepoint(MATH_ITALIC_A).is_some(),
        })
    }
}

/// Records may all point to one long text, so there is a limit on both.
fn names(font: &FontRef, kinds: &[NameId]) -> Vec<String> {
    let Ok(table) = font.name() else {
        return Vec::new();
    };
    let records = table.name_record().iter();
    let texts = (records.filter(|it| kinds.contains(&it.name_id())))
        .filter_map(|it| it.string(table.string_data()).ok());
    let texts = texts
        .take(64)
        .map(|it| String::from_iter(it.chars().take(255)));
    texts.filter(|it| !it.is_empty()).collect()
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
        let is_garbled = |glyph| outline.path(glyph).is_none();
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
