//! The quick way through running text, where nearly every byte of the input is a character that
//! becomes one byte of the copy, in the font that is already selected there.

use super::fonts::FontType;
use super::{Copier, FontId};
use crate::format::dvi::{Kind, Move, Register, opcode};

/// Most spaces between words are one of these, which are copied as they are.
const W0: u8 = Move::Repeat(Register::W).opcode();
const X0: u8 = Move::Repeat(Register::X).opcode();

/// What setting a character has been seen to do.
#[derive(Clone, Copy, Default)]
enum Effect {
    #[default]
    Unknown,
    Plain(Shortcut),
    Other,
}

/// A character of a real font, with that font's number in the copy.
#[derive(Clone, Copy)]
struct Shortcut {
    font: i32,
    code: u8,
    width: i32,
    /// Where its packet leaves the store's cursor, if it has one.
    cursor: Option<u32>,
}

/// For each font, those of the characters that are their own opcodes.
#[derive(Default)]
pub struct Shortcuts(Vec<Vec<Effect>>);

impl Shortcuts {
    #[inline]
    fn of(&self, font: FontId) -> &[Effect] {
        self.0.get(font).map_or(&[], Vec::as_slice)
    }

    fn set(&mut self, font: FontId, code: u8, effect: Effect) {
        self.0.resize(self.0.len().max(font + 1), Vec::new());
        self.0[font].resize(opcode::SET1.into(), Effect::Unknown);
        self.0[font][usize::from(code)] = effect;
    }
}

impl Copier<'_> {
    /// Copies the characters and spaces that come next, for as long as they have shortcuts.
    #[inline]
    pub(super) fn copy_plain_text(&mut self, font: FontId) {
        let (effects, mut cursor) = (self.shortcuts.of(font), None);
        let (selected, [w, x, ..]) = (self.out.selected_font(), self.out.registers());
        let characters =
            self.input
                .at_hand()
                .iter()
                .map_while(|&byte| match effects.get(usize::from(byte)) {
                    Some(Effect::Plain(shortcut)) if Some(shortcut.font) == selected => {
                        cursor = shortcut.cursor;
                        Some((shortcut.code, shortcut.width))
                    }
                    None if byte == W0 => Some((byte, w)),
                    None if byte == X0 => Some((byte, x)),
                    _ => None,
                });
        let count = self.out.text(characters);
        self.input.skip_at_hand(count);
        self.store.cursor = cursor.map_or(self.store.cursor, |cursor| cursor as usize);
    }

    /// Looks for a shortcut for a command that has just been copied in `font`.
    pub(super) fn learn(&mut self, font: FontId, code: u8) {
        let known = self.shortcuts.of(font).get(usize::from(code));
        if code >= opcode::SET1 || matches!(known, Some(Effect::Plain(_) | Effect::Other)) {
            return;
        }
        let cursor = self.store.cursor;
        let effect = self
            .shortcut(font, code.into())
            .map_or(Effect::Other, Effect::Plain);
        self.store.cursor = cursor;
        self.shortcuts.set(font, code, effect);
    }

    fn shortcut(&mut self, font: FontId, code: i32) -> Option<Shortcut> {
        let (font, code, cursor) = match self.fonts.entries[font].font_type? {
            FontType::Real(_) => (font, code, None),
            FontType::Virtual(first_font) => {
                let (font, code) = self.only_character(font, code, first_font?)?;
                (font, code, Some(self.store.cursor as u32))
            }
        };
        let (FontType::Real(number), 0..128) = (self.fonts.entries.get(font)?.font_type?, code)
        else {
            return None;
        };
        let width = self.fonts.width(font, code)?;
        Some(Shortcut {
            font: number,
            code: code as u8,
            width,
            cursor,
        })
    }

    /// The font and code of a packet that is one character of the right width.
    fn only_character(
        &mut self,
        font: FontId,
        code: i32,
        mut base: FontId,
    ) -> Option<(FontId, i32)> {
        let last = self.fonts.cell(font, code)?.packet?;
        let (_, head, end) = self.store.open(last, 0);
        let mut command = self.store.command();
        if command.kind == Kind::SelectFont {
            (base, command) = (command.parameter as FontId, self.store.command());
        }
        let is_alone = matches!(command.kind, Kind::Character { .. }) && self.store.cursor == end;
        (is_alone && head.extension == 0 && head.ends_in_its_width)
            .then_some((base, command.parameter))
    }
}
