//! What a font file says of its faces: their names, styles, characters, scripts and features.
//!
//! A machine has gigabytes of fonts, so only the tables that a question needs are read.

mod layout;
mod names;
mod style;
#[cfg(test)]
pub mod tests;
mod type1;

use std::io::{Read, Seek, SeekFrom};

use read_fonts::tables::cmap::Cmap;
pub use read_fonts::types::Tag;
use read_fonts::{FontData, FontRead};

pub use self::layout::{Layout, OpticalSize};
pub use self::names::{NameKind, Names};
pub use self::style::Style;
use super::outline::{CUT_OFF, Kind, MOST_FACES, what_else};

const LARGEST_TABLE: u32 = 32 << 20;
/// The strings of a `name` table are reached by offsets of two bytes.
const LARGEST_NAMES: u32 = 256 << 10;
/// It holds the directory of most fonts, and the clear text of a Type 1 font up to its names.
const START: u32 = 4096;

/// The part of a face that is read at once.
#[derive(Clone, Debug, Default)]
pub struct Header {
    pub names: Names,
    tables: Vec<Table>,
    /// A Type 1 font has no tables, and tells its style with its names.
    type1_style: Option<Style>,
}

#[derive(Clone, Copy, Debug)]
struct Table {
    tag: [u8; 4],
    offset: u32,
    length: u32,
}

pub trait Source: Read + Seek {}

impl<T: Read + Seek> Source for T {}

/// One for each face of the file. The error is a clause that says what the file is instead.
pub fn headers(file: &mut impl Source) -> Result<Vec<Header>, &'static str> {
    let start = piece(file, 0, START);
    match Kind::of(&start) {
        None => Err(what_else(&start)),
        Some(Kind::Pfb | Kind::Pfa) => Ok(vec![type1::header(&start).ok_or("it has no name")?]),
        Some(_) if start.starts_with(b"ttcf") => {
            let count = number(&start, 8).ok_or(CUT_OFF)?.min(MOST_FACES) as usize;
            let face = |index: usize| {
                let offset = number(&start, 12 + 4 * index).ok_or(CUT_OFF)?;
                Header::read(&piece(file, offset, START), file)
            };
            (0..count).map(face).collect()
        }
        Some(_) => Ok(vec![Header::read(&start, file)?]),
    }
}

fn number(bytes: &[u8], at: usize) -> Option<u32> {
    Some(u32::from_be_bytes(*bytes.get(at..)?.first_chunk()?))
}

/// It is shorter than `length` if the file is.
fn piece(file: &mut impl Source, offset: u32, length: u32) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(length.min(LARGEST_NAMES) as usize);
    if file.seek(SeekFrom::Start(offset.into())).is_ok() {
        _ = file.by_ref().take(length.into()).read_to_end(&mut bytes);
    }
    bytes
}

impl Header {
    fn read(directory: &[u8], file: &mut impl Source) -> Result<Self, &'static str> {
        let count = number(directory, 4).ok_or(CUT_OFF)? as usize >> 16;
        let records = directory.get(12..12 + 16 * count).ok_or(CUT_OFF)?;
        let table = |record: &[u8]| {
            Some(Table {
                tag: *record.first_chunk()?,
                offset: number(record, 8)?,
                length: number(record, 12)?,
            })
        };
        let mut header = Self {
            tables: records.chunks(16).filter_map(table).collect(),
            ..Self::default()
        };
        header.names = Names::parse(&header.table(b"name", LARGEST_NAMES, file));
        Ok(header)
    }

    /// The first `most` bytes of a table. There are none if the face lacks it.
    fn table(&self, tag: &[u8; 4], most: u32, file: &mut impl Source) -> Vec<u8> {
        let table = self.tables.iter().find(|it| it.tag == *tag);
        table.map_or(Vec::new(), |it| piece(file, it.offset, it.length.min(most)))
    }

    fn has(&self, tag: &[u8; 4]) -> bool {
        self.tables.iter().any(|it| it.tag == *tag)
    }

    pub fn is_type1(&self) -> bool {
        self.type1_style.is_some()
    }

    /// Some fonts for text, such as DejaVu's, have the table for math too.
    pub fn is_math(&self) -> bool {
        self.has(b"MATH") && self.names.family().to_lowercase().contains("math")
    }

    pub fn is_variable(&self) -> bool {
        self.has(b"fvar")
    }

    pub fn is_coloured(&self) -> bool {
        let tags = [b"COLR", b"CBDT", b"sbix", b"SVG "];
        tags.into_iter().any(|tag| self.has(tag))
    }

    /// Whether it has the variable kind of PostScript outlines.
    pub fn has_cff2(&self) -> bool {
        self.has(b"CFF2")
    }

    /// Whether its glyphs are pictures, with no outlines beside them.
    pub fn has_only_pictures(&self) -> bool {
        self.has(b"CBDT") && !self.has(b"glyf") && !self.has(b"CFF ")
    }

    /// Whether a file of this size ends before one of the tables does.
    pub fn is_cut_off_at(&self, size: u64) -> bool {
        let end = |it: &Table| u64::from(it.offset) + u64::from(it.length);
        self.tables.iter().any(|it| end(it) > size)
    }

    pub fn style(&self, file: &mut impl Source) -> Style {
        self.type1_style.unwrap_or_else(|| {
            let [os2, head, post] = [b"OS/2", b"head", b"post"].map(|it| self.table(it, 100, file));
            Style::parse(&os2, &head, &post)
        })
    }

    pub fn layout(&self, file: &mut impl Source) -> Layout {
        let [gsub, gpos] = [b"GSUB", b"GPOS"].map(|it| self.table(it, LARGEST_TABLE, file));
        Layout::parse(&gsub, &gpos)
    }

    /// Those of `characters` that the face has a glyph for.
    pub fn having(&self, characters: &[char], file: &mut impl Source) -> Vec<char> {
        let bytes = self.table(b"cmap", LARGEST_TABLE, file);
        let table = Cmap::read(FontData::new(&bytes)).ok();
        let Some((_, _, map)) = table.and_then(|it| it.best_subtable()) else {
            return Vec::new();
        };
        let has = |it: &char| map.map_codepoint(*it).is_some_and(|it| it.to_u32() != 0);
        characters.iter().copied().filter(has).collect()
    }
}
