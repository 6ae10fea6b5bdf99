//! What the pages of a DVI file ask of its fonts. pTeX's additions and XeTeX's XDV are read too.

use std::collections::{BTreeMap, BTreeSet};

use super::command::Kind;
use super::reader::{Reader, Source};
use super::{ID, opcode};

const XDV_IDS: [u8; 2] = [6, 7];
const NATIVE_FONT: u8 = 252;
const GLYPHS: u8 = 253;
const TEXT_AND_GLYPHS: u8 = 254;
const REFLECTION: [u8; 2] = [250, 251];
const DIRECTION: u8 = 255;

/// The flags of a native font that each add a word: colour, extension, slant and weight.
const FLAGS_WITH_WORDS: i32 = 0x0200 | 0x1000 | 0x2000 | 0x4000;

const MOST_FONTS: usize = 100_000;
/// Of the different characters and the pages of each font, summed over all fonts.
const MOST_USES: usize = 4_000_000;

/// So much of a special is looked at.
const SPECIAL_BYTES: usize = 1024;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Usage {
    pub is_xdv: bool,
    pub has_vertical_text: bool,
    /// Whether it has specials that only dvipdfmx obeys.
    pub is_for_dvipdfmx: bool,
    /// What those specials add to the driver's maps, in order.
    pub maps: Vec<MapSpecial>,
    /// By their numbers in the file.
    pub fonts: BTreeMap<i32, FontUse>,
}

/// The text starts with the sign, if there is one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum MapSpecial {
    File(Vec<u8>),
    Line(Vec<u8>),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct FontUse {
    /// The name of a TFM file, or the file of one of XeTeX's own fonts.
    pub name: Vec<u8>,
    /// For one of those, its number in a collection.
    pub native_index: Option<u32>,
    /// In points, with the file's magnification.
    pub size: f64,
    /// For a native font these are glyphs, of which 0 stands for a missing character.
    pub codes: BTreeSet<u32>,
    /// Counted from 1.
    pub pages: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum UsageError {
    #[error("the DVI file is cut off")]
    CutOff,
    #[error("the DVI file is damaged at byte {0}; `fontware check` tells how")]
    Damaged(i32),
    #[error("the DVI file is past the limit of {MOST_FONTS} fonts and map specials")]
    TooManyFonts,
    #[error("the DVI file's fonts are past the limit of {} million characters and pages in all", MOST_USES / 1_000_000)]
    TooManyUses,
}

/// Whether a file starts as a DVI or XDV file does.
pub fn is_dvi(file: &[u8]) -> bool {
    matches!(file, [opcode::PRE, id, ..] if *id == ID || XDV_IDS.contains(id))
}

impl Usage {
    pub fn read(source: &mut dyn Source) -> Result<Self, UsageError> {
        let mut reader = Reader::new(source);
        let preamble = reader.preamble();
        let [numerator, denominator, magnification] = preamble.unit.numbers().map(f64::from);
        // The unit is given in tenths of a micrometre, of which an inch has 254,000.
        let points = numerator / denominator * magnification / 1000.0 * 72.27 / 254_000.0;
        if !points.is_normal() || points < 0.0 {
            return Err(reader
                .first_gap()
                .map_or(UsageError::Damaged(2), |_| UsageError::CutOff));
        }
        let mut usage = Self {
            is_xdv: preamble.id != ID,
            ..Self::default()
        };
        let (mut page, mut selected, mut uses) = (0, None, 0);
        loop {
            if usage.fonts.len() + usage.maps.len() > MOST_FONTS {
                return Err(UsageError::TooManyFonts);
            }
            if uses > MOST_USES {
                return Err(UsageError::TooManyUses);
            }
            let damaged = UsageError::Damaged(reader.position());
            let command = reader.command();
            if reader.first_gap().is_some() {
                return Err(UsageError::CutOff);
            }
            let mut set = |code: i32| {
                let font = usage.fonts.get_mut(&selected?)?;
                uses += usize::from(font.codes.insert(code.cast_unsigned()));
                if font.pages.last() != Some(&page) {
                    font.pages.push(page);
                    uses += 1;
                }
                Some(())
            };
            match (command.kind, command.opcode) {
                (Kind::Postamble, _) => return Ok(usage),
                (Kind::Character { .. }, _) => set(command.parameter).ok_or(damaged)?,
                (Kind::Rule { .. }, _) => _ = reader.word(),
                (Kind::SelectFont, _) => selected = Some(command.parameter),
                (Kind::BeginPage, _) => {
                    reader.page_head();
                    (page, selected) = (page + 1, None);
                }
                (Kind::DefineFont, _) => {
                    let font = reader.font();
                    usage.define(
                        command.parameter,
                        font.name,
                        f64::from(font.size) * points,
                        None,
                    );
                }
                (Kind::Special, _) => {
                    usage.special(&mut reader, command.parameter.try_into().or(Err(damaged))?)
                }
                (Kind::Undefined, GLYPHS | TEXT_AND_GLYPHS) if usage.is_xdv => {
                    let glyphs = glyphs(&mut reader, command.opcode == TEXT_AND_GLYPHS);
                    glyphs.into_iter().try_for_each(set).ok_or(damaged)?;
                }
                (Kind::Undefined, NATIVE_FONT) if usage.is_xdv => {
                    usage.native_font(&mut reader, points)
                }
                (Kind::Undefined, opcode) if usage.is_xdv && REFLECTION.contains(&opcode) => {}
                (Kind::Undefined, DIRECTION) => usage.has_vertical_text |= reader.byte() != 0,
                (Kind::Undefined | Kind::Preamble | Kind::EndPostamble, _) => return Err(damaged),
                (Kind::Move(_) | Kind::Push | Kind::Pop | Kind::Nothing | Kind::EndPage, _) => {}
            }
        }
    }

    fn define(&mut self, number: i32, name: Vec<u8>, size: f64, native_index: Option<u32>) {
        self.fonts.entry(number).or_insert(FontUse {
            name,
            native_index,
            size,
            ..FontUse::default()
        });
    }

    fn native_font(&mut self, reader: &mut Reader, points: f64) {
        let (number, size, flags) = (reader.word(), reader.word(), reader.unsigned(2));
        let (name, index) = (reader.comment(), reader.word());
        reader.pieces(4 * (flags & FLAGS_WITH_WORDS).count_ones() as usize, |_| {});
        self.define(
            number,
            name,
            f64::from(size) * points,
            Some(index.cast_unsigned()),
        );
    }

    fn special(&mut self, reader: &mut Reader, length: usize) {
        let text = reader.text(length.min(SPECIAL_BYTES));
        reader.pieces(length - text.len(), |_| {});
        let mut prefixes = [&b"pdf:"[..], b"x:", b"dvipdfmx:"].into_iter();
        let Some(command) =
            prefixes.find_map(|prefix| text.trim_ascii_start().strip_prefix(prefix))
        else {
            return;
        };
        self.is_for_dvipdfmx = true;
        let command = command.trim_ascii_start();
        let command = command.strip_prefix(b"font").unwrap_or(command);
        let file = command
            .strip_prefix(b"mapfile")
            .map(|file| MapSpecial::File(file.into()));
        self.maps.extend(
            file.or_else(|| Some(MapSpecial::Line(command.strip_prefix(b"mapline")?.into()))),
        );
    }
}

fn glyphs(reader: &mut Reader, has_text: bool) -> Vec<i32> {
    let text_length = if has_text { reader.unsigned(2) } else { 0 };
    reader.pieces(2 * text_length as usize + 4, |_| {});
    let count = reader.unsigned(2);
    reader.pieces(8 * count as usize, |_| {});
    (0..count).map(|_| reader.unsigned(2)).collect()
}
