//! Which glyph has which codes in the virtual font.

use super::{Font, Slots};
use crate::format::afm::{Afm, Encoding, Preference};

/// The codes of a virtual font.
///
/// The three tables can disagree, as those of afm2tfm's `assignchars` do: the boundary has a code
/// without taking its slot, and a composite that is dropped gives up only one of its slots.
pub struct Layout {
    pub slots: Slots,
    /// For each glyph, its main code.
    codes: Vec<Option<u8>>,
    /// For each code, another of the same glyph. Following them never leads in a circle.
    others: [Option<u8>; 256],
    /// `assignchars` turns the list of glyphs round, unless it keeps to the encoding.
    pub preference: Preference,
}

impl Layout {
    pub fn new(font: &Font, encoding: &Encoding, keeps_to_encoding: bool) -> Self {
        let mut layout = Self {
            slots: [None; 256],
            codes: vec![None; font.afm.glyphs.len()],
            others: [None; 256],
            preference: Preference::Last,
        };
        if let Some((glyph, code)) = font.boundary {
            layout.codes[glyph] = Some(code);
        }
        for (code, name) in encoding.entries() {
            if let Some(glyph) = font.find(name).filter(|&it| can_be_set(&font.afm, it)) {
                layout.others[usize::from(code)] = layout.codes[glyph];
                layout.place(glyph, code);
            }
        }
        if !keeps_to_encoding {
            layout.preference = Preference::First;
            layout.place_the_rest(&font.afm);
            layout.drop_broken_composites(&font.afm);
            (0..layout.codes.len()).for_each(|glyph| layout.reverse_codes(glyph));
        }
        layout
    }

    /// The main code of `glyph`.
    pub fn code(&self, glyph: usize) -> Option<u8> {
        self.codes[glyph]
    }

    /// All codes of `glyph`, the main one first.
    pub fn codes(&self, glyph: usize) -> impl Iterator<Item = u8> {
        std::iter::successors(self.codes[glyph], |&code| self.others[usize::from(code)])
    }

    fn place(&mut self, glyph: usize, code: u8) {
        self.codes[glyph] = Some(code);
        self.slots[usize::from(code)] = Some(glyph);
    }

    fn is_free(&self, code: u8) -> bool {
        self.slots[usize::from(code)].is_none()
    }

    /// A glyph keeps its code in the raw font if that is free. The others fill up from 128.
    fn place_the_rest(&mut self, afm: &Afm) {
        for (glyph, record) in afm.glyphs.iter().enumerate().rev() {
            if let (Ok(code), None) = (u8::try_from(record.code), self.codes[glyph])
                && self.is_free(code)
            {
                self.place(glyph, code);
            }
        }
        let mut codes = (128..=255).chain(0..128);
        for glyph in (0..afm.glyphs.len()).filter(|&it| can_be_set(afm, it)) {
            if self.codes[glyph].is_none()
                && let Some(code) = codes.find(|&code| self.is_free(code))
            {
                self.place(glyph, code);
            }
        }
    }

    fn drop_broken_composites(&mut self, afm: &Afm) {
        for slot in 0..256 {
            let Some(glyph) = self.slots[slot] else {
                continue;
            };
            let mut parts = afm.glyphs[glyph].parts.iter();
            let has_code = |name| {
                afm.names
                    .glyph(name, self.preference)
                    .and_then(|it| self.code(it))
            };
            if parts.any(|part| has_code(part.name).is_none())
                && let Some(code) = self.codes[glyph].take()
            {
                self.slots[usize::from(code)] = None;
            }
        }
    }

    /// Makes the lowest code the main one.
    fn reverse_codes(&mut self, glyph: usize) {
        let mut before = None;
        for code in self.codes(glyph).collect::<Vec<_>>() {
            self.others[usize::from(code)] = before.replace(code);
        }
        self.codes[glyph] = before;
    }
}

/// Whether the raw font has it, or it can be composed.
fn can_be_set(afm: &Afm, glyph: usize) -> bool {
    afm.glyphs[glyph].code >= 0 || !afm.glyphs[glyph].parts.is_empty()
}
