//! Where the parts of a virtual character land.

use super::virtual_font::{MappedFont, VirtualFont};
use crate::format::vf::Action;

/// One thing that a virtual character draws. Lengths are multiples of the virtual font's size.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Part<'a> {
    Character(&'a MappedFont, u32),
    Rule { width: f64, height: f64 },
    Special(&'a [u8]),
}

/// A part, and how far right of the reference point and above it that is set.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placed<'a> {
    pub part: Part<'a>,
    pub x: f64,
    pub y: f64,
}

impl VirtualFont {
    /// What a character draws, in order, or `None` if it has no packet. `width` gives that of a
    /// mapped font's character, in the design size of that font.
    #[doc(hidden)]
    pub fn parts(
        &self,
        code: u32,
        mut width: impl FnMut(&MappedFont, u32) -> f64,
    ) -> Option<Vec<Placed<'_>>> {
        let (mut parts, mut stack, mut x, mut y) = (Vec::new(), Vec::new(), 0.0, 0.0);
        let mut actions = self.packet(code)?.actions().peekable();
        while let Some(action) = actions.next() {
            let mut place = |part| parts.push(Placed { part, x, y });
            match action {
                Action::Character {
                    font,
                    code,
                    advances,
                } => {
                    let font = self.mapped_fonts().get(font)?;
                    place(Part::Character(font, code));
                    // Most packets set one character, whose width is then not worth a lookup.
                    if advances && actions.peek().is_some_and(|next| *next != Action::Pop) {
                        x += width(font, code) * font.size.to_f64();
                    }
                }
                Action::Rule {
                    height,
                    width,
                    advances,
                } => {
                    let (width, height) = (width.to_f64(), height.to_f64());
                    if width > 0.0 && height > 0.0 {
                        place(Part::Rule { width, height });
                    }
                    x += if advances { width } else { 0.0 };
                }
                Action::Special(text) => place(Part::Special(text)),
                Action::Right(distance) => x += distance.to_f64(),
                Action::Down(distance) => y -= distance.to_f64(),
                Action::Push => stack.push((x, y)),
                Action::Pop => (x, y) = stack.pop()?,
            }
        }
        Some(parts)
    }

    /// What a Japanese virtual font draws for a character without a packet.
    #[doc(hidden)]
    pub fn passed_on(&self, code: u32) -> Vec<Placed<'_>> {
        let part = (self.mapped_fonts().first()).map(|font| Part::Character(font, code));
        Vec::from_iter(part.map(|part| Placed {
            part,
            x: 0.0,
            y: 0.0,
        }))
    }
}
