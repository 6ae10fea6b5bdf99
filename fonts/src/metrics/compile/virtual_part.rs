//! What a VPL text has beyond a PL text: a title, mapped fonts, and room for the packets.

use std::ops::Range;

use super::Draft;
use crate::format::pl::{Keyword, SyntaxError};
use crate::format::tfm::{FixWord, Tfm};
use crate::format::vf::{CAPACITY, FontDefinition, PacketHead, Writer, opcode};

const MOST_FONTS: usize = 256;

pub struct VirtualPart {
    /// All strings and packets, in the order of the text, up to [`CAPACITY`] bytes.
    pub store: Vec<u8>,
    title: Range<usize>,
    fonts: Vec<MappedFont>,
    /// For each code, its part of the store.
    pub packets: [Option<Range<usize>>; 256],
    /// Whether something has been scaled, so that the design units can no longer change.
    pub has_used_units: bool,
}

struct MappedFont {
    /// The number in the text. In the file, fonts are numbered from zero.
    number: u32,
    check_sum: u32,
    size: FixWord,
    design_size: FixWord,
    area: Range<usize>,
    name: Option<Range<usize>>,
}

impl Default for VirtualPart {
    fn default() -> Self {
        let packets = [const { None }; 256];
        Self {
            store: Vec::new(),
            title: 0..0,
            fonts: Vec::new(),
            packets,
            has_used_units: false,
        }
    }
}

impl VirtualPart {
    pub fn font_index(&self, number: u32) -> Option<usize> {
        self.fonts.iter().position(|font| font.number == number)
    }

    pub fn has_fonts(&self) -> bool {
        !self.fonts.is_empty()
    }

    pub fn to_bytes(&self, metrics: &Tfm, widths: &[(u8, FixWord)]) -> Vec<u8> {
        let mut writer = Writer::new(
            self.stored(&self.title),
            metrics.check_sum(),
            metrics.design_size(),
        );
        for (number, font) in (0..).zip(&self.fonts) {
            let (name, name_length) = self.stored_or(&font.name, b"NULL");
            let MappedFont {
                check_sum,
                size,
                design_size,
                ..
            } = *font;
            let area = self.stored(&font.area);
            writer.font(
                FontDefinition {
                    number,
                    check_sum,
                    size,
                    design_size,
                    area,
                    name,
                },
                name_length,
            );
        }
        for &(code, width) in widths {
            let set_char = &[opcode::SET_CHAR, code][usize::from(code < opcode::SET_CHAR)..];
            let (commands, length) = self.stored_or(&self.packets[usize::from(code)], set_char);
            writer.packet(
                PacketHead {
                    length: length as i32,
                    code: code.into(),
                    width,
                },
                commands,
            );
        }
        writer.finish()
    }

    fn stored(&self, range: &Range<usize>) -> &[u8] {
        self.store.get(range.clone()).unwrap_or_default()
    }

    /// The bytes to write, and the length to state. What began when the store was full gets the
    /// default bytes from VPtoVF's `vf_output`, but still its own length of zero.
    fn stored_or<'a>(
        &'a self,
        range: &Option<Range<usize>>,
        default: &'a [u8],
    ) -> (&'a [u8], usize) {
        match range {
            Some(range) if range.start < CAPACITY => (self.stored(range), range.len()),
            Some(_) => (default, 0),
            None => (default, default.len()),
        }
    }
}

impl Draft<'_, '_> {
    pub(super) fn read_title(&mut self) {
        self.virtual_part.title = self.read_short_text("VTITLE");
    }

    pub(super) fn read_mapped_font(&mut self) {
        let number = self.scanner.word();
        let count = self.virtual_part.fonts.len();
        match self.virtual_part.font_index(number) {
            Some(index) => self.read_font_properties(index),
            None if count == MOST_FONTS => self.scanner.reject_property(SyntaxError::TooManyFonts),
            None => {
                let (size, design_size) = (FixWord::ONE, FixWord(10 * FixWord::ONE.0));
                let font = MappedFont {
                    number,
                    check_sum: 0,
                    size,
                    design_size,
                    area: 0..0,
                    name: None,
                };
                self.virtual_part.fonts.push(font);
                self.read_font_properties(count);
            }
        }
        self.scanner.reopen();
    }

    pub(super) fn store(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            if self.virtual_part.store.len() < CAPACITY {
                self.virtual_part.store.push(byte);
            } else {
                self.scanner.error(SyntaxError::OutOfRoom);
            }
        }
    }

    /// Stores the rest of the open property as it stands.
    pub(super) fn store_text(&mut self) {
        let depth = self.scanner.start_raw_text();
        while let Some(byte) = self.scanner.next_raw(depth) {
            self.store(&[byte]);
        }
    }

    /// Scales a dimension that cannot wait for the end of the text.
    pub(super) fn scale_now(&mut self, value: FixWord) -> FixWord {
        self.virtual_part.has_used_units = true;
        self.units.scale(value)
    }

    fn read_font_properties(&mut self, index: usize) {
        while let Some(keyword) = self.scanner.next_property() {
            match keyword {
                Keyword::FontName => {
                    self.virtual_part.fonts[index].name = Some(self.read_short_text("FONTNAME"))
                }
                Keyword::FontArea => {
                    self.virtual_part.fonts[index].area = self.read_short_text("FONTAREA")
                }
                Keyword::FontCheckSum => {
                    self.virtual_part.fonts[index].check_sum = self.scanner.word()
                }
                Keyword::FontDesignSize => {
                    self.virtual_part.fonts[index].design_size = self.scanner.real()
                }
                Keyword::FontAt => {
                    let size = self.scanner.real();
                    self.virtual_part.fonts[index].size = self.scale_now(size);
                }
                _ => {
                    self.scanner.reject_in("MAPFONT");
                    continue;
                }
            }
            self.scanner.finish_property();
        }
    }

    fn read_short_text(&mut self, property: &'static str) -> Range<usize> {
        let start = self.virtual_part.store.len();
        self.store_text();
        let (end, limit) = (self.virtual_part.store.len(), start + usize::from(u8::MAX));
        if end > limit {
            self.scanner.error(SyntaxError::Clipped(property));
        }
        start..end.min(limit)
    }
}
