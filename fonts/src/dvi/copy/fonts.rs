//! The fonts of a run. Two definitions with the same name and size are one font.

use rustc_hash::FxHashSet;

use super::c_memory::{Cell, Cells, Window};
use super::notice::Label;
use super::packet::PacketId;
use super::{Copier, FONTS, FontId, Notice, Stop};
use crate::dvi::arithmetic::round;
use crate::dvi::host::shown;
use crate::format::dvi::Font;

#[derive(Default)]
pub struct Fonts {
    pub entries: Vec<Entry>,
    cells: Cells,
    /// The different widths, other than zero.
    pub widths: FxHashSet<i32>,
}

pub struct Entry {
    pub font: Font,
    /// Its area and name in the store.
    name: PacketId,
    pub is_loaded: bool,
    /// Unknown until a character is taken from it.
    pub font_type: Option<FontType>,
    window: Window,
}

/// What becomes of a font's characters.
#[derive(Clone, Copy)]
pub enum FontType {
    /// With the font that each packet starts in.
    Virtual(Option<FontId>),
    /// With its number in the copy.
    Real(i32),
}

impl Fonts {
    /// Enters the characters of a TFM file: an index into `widths` for each code from `first_code`
    /// on.
    pub fn load(&mut self, id: FontId, first_code: usize, indices: &[u8], widths: &[Option<i32>]) {
        let entry = &mut self.entries[id];
        entry.window = self.cells.add_font(first_code, indices, widths);
        entry.is_loaded = true;
    }

    /// A faulty packet can ask for a character that its font lacks, and gets another font's.
    #[inline]
    pub fn cell(&self, font: FontId, code: i32) -> Option<Cell> {
        self.cells.get(&self.entries[font].window, code)
    }

    /// The width of a character that the font has.
    #[inline]
    pub fn width(&self, font: FontId, code: i32) -> Option<i32> {
        self.cells.width(&self.entries[font].window, code)
    }

    pub fn set_packet(&mut self, font: FontId, code: i32, packet: PacketId) {
        (self.cells).set_packet(&self.entries[font].window, code, packet);
    }
}

impl Copier<'_> {
    pub(super) fn label(&self, id: FontId) -> Label {
        self.label_of(&self.fonts.entries[id].font)
    }

    pub(super) fn label_of(&self, font: &Font) -> Label {
        let ratio = f64::from(font.size) / f64::from(font.design_size);
        Label {
            name: shown(&font.name),
            thousandths: round(ratio * f64::from(self.out.unit.magnification)),
        }
    }

    /// Enters a font, or compares it with its earlier definition.
    pub(super) fn define(&mut self, font: Font) -> Result<FontId, Stop> {
        let name = self
            .store
            .add(&[&[font.area_length], &*font.name].concat())?;
        let entries = &self.fonts.entries;
        let known = entries
            .iter()
            .position(|entry| (entry.name, entry.font.size) == (name, font.size));
        let id = known.unwrap_or(entries.len());
        if known.is_some() {
            self.say(Notice::Named(self.label(id)))?;
            self.adopt_check_sum(id, font.check_sum)?;
            self.compare_design_sizes(id, font.design_size)?;
        } else {
            self.say(Notice::Named(self.label_of(&font)))?;
            if id == FONTS.1 {
                return Err(FONTS.into());
            }
            self.fonts.entries.push(Entry {
                font,
                name,
                is_loaded: false,
                font_type: None,
                window: Window::UNLOADED,
            });
        }
        self.say(Notice::FullStop).map(|()| id)
    }

    /// Zero agrees with any checksum.
    pub(super) fn compare_check_sums(&mut self, id: FontId, new: i32) -> Result<(), Stop> {
        match self.fonts.entries[id].font.check_sum {
            old if old == new || old == 0 || new == 0 => Ok(()),
            old => self.say(Notice::CheckSum { new, old }),
        }
    }

    pub(super) fn adopt_check_sum(&mut self, id: FontId, new: i32) -> Result<(), Stop> {
        self.compare_check_sums(id, new)?;
        if new != 0 {
            self.fonts.entries[id].font.check_sum = new;
        }
        Ok(())
    }

    pub(super) fn compare_design_sizes(&mut self, id: FontId, new: i32) -> Result<(), Stop> {
        match self.fonts.entries[id].font.design_size {
            old if old.abs_diff(new) <= 2 => Ok(()),
            old => self.say(Notice::DesignSize { new, old }),
        }
    }

    /// The type of a font from which a character is about to be taken.
    #[inline]
    pub(super) fn font_type(&mut self, id: FontId) -> Result<FontType, Stop> {
        if let Some(font_type) = self.fonts.entries[id].font_type {
            return Ok(font_type);
        }
        let font_type = self.find_font_type(id)?;
        Ok(*self.fonts.entries[id].font_type.insert(font_type))
    }

    #[cold]
    fn find_font_type(&mut self, id: FontId) -> Result<FontType, Stop> {
        // A garbled packet can select a font without metrics, which then never gets any.
        self.fonts.entries[id].is_loaded = true;
        if let Some(font_type) = self.read_virtual_font(id)? {
            return Ok(font_type);
        }
        self.say(Notice::RealFont(id, self.label(id)))?;
        Ok(FontType::Real(
            self.out.define_font(id, &self.fonts.entries[id].font),
        ))
    }
}
