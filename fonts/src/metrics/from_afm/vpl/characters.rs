//! The characters of the virtual font: their dimensions, and what they are made of.

use super::Virtual;
use super::text::{Length, Text};
use crate::format::afm::Glyph;
use crate::format::pl::{Item, Keyword};
use crate::format::tfm::Dimension;
use crate::metrics::from_afm::Failure;

/// In the order in which they are tried for a letter's height.
const ACCENTS: [&[u8]; 4] = [b"acute", b"tilde", b"caron", b"dieresis"];

/// The factor of a small capital; none for any other character.
#[derive(Clone, Copy)]
struct Size(Option<f32>);

impl Size {
    fn of(self, units: i32) -> Length {
        (self.0).map_or(Length::Whole(units), |it| {
            Length::Reduced(it * units as f32)
        })
    }

    /// Negating the factor, not the units, matters where either is out of range.
    fn of_negative(self, units: i32) -> Length {
        match self.0 {
            Some(factor) => Self(Some(-factor)).of(units),
            None => self.of(units.wrapping_neg()),
        }
    }
}

impl Virtual<'_> {
    pub(super) fn write_characters(&self, out: &mut Text) -> Result<(), Failure> {
        for (code, glyph) in self.slots() {
            out.open(Keyword::Character);
            out.code(code);
            let name = (!out.is_letter(code)).then_some(&*self.glyph(glyph).name);
            out.end_line(name, usize::MAX);
            let capital = self.small_caps.capitals[usize::from(code)];
            let size = Size(capital.and(Some(self.options.small_size)));
            let glyph = self.glyph(capital.unwrap_or(glyph));
            self.write_dimensions(out, glyph, size);
            if capital.is_some() || glyph.code != i32::from(code) {
                self.write_map(out, glyph, size)?;
            }
            out.close();
        }
        Ok(())
    }

    fn write_dimensions(&self, out: &mut Text, glyph: &Glyph, size: Size) {
        let (height, overhang) = (self.height(glyph), glyph.right.wrapping_sub(glyph.width));
        for (dimension, length, is_written) in [
            (Dimension::Width, size.of(glyph.width), true),
            (Dimension::Height, size.of(height), height != 0),
            (
                Dimension::Depth,
                size.of_negative(glyph.bottom),
                glyph.bottom != 0,
            ),
            (
                Dimension::Italic,
                size.of(overhang),
                glyph.right > glyph.width,
            ),
        ] {
            if is_written {
                out.measure(Keyword::Measure(dimension), length);
            }
        }
    }

    /// TeX raises an accent by as much as its letter is above the x-height. A letter is made
    /// higher, but never lower, if that puts the accent where the font's accented letter has it.
    fn height(&self, glyph: &Glyph) -> i32 {
        let x_height = self.font.afm.x_height;
        if !self.options.fits_accents || x_height <= 50 || glyph.name.len() > 1 {
            return glyph.top;
        }
        let top = |name: &[u8]| Some(self.glyph(self.find(name)?).top);
        let fitting = |accent: &[u8]| {
            let rise = top(&[&glyph.name, accent].concat())?.wrapping_sub(top(accent)?);
            Some(x_height.wrapping_add(rise)).filter(|&height| height > glyph.top)
        };
        ACCENTS.into_iter().find_map(fitting).unwrap_or(glyph.top)
    }

    fn write_map(&self, out: &mut Text, glyph: &Glyph, size: Size) -> Result<(), Failure> {
        out.open_list(Keyword::Map, None);
        if size.0.is_some() {
            out.decimal(Keyword::SelectFont, 1);
        }
        match glyph.code >= 0 || glyph.parts.is_empty() {
            true => write_raw_character(out, glyph),
            false => self.write_parts(out, glyph, size)?,
        }
        out.close();
        Ok(())
    }

    /// A part without a code in the virtual font is left out.
    fn write_parts(&self, out: &mut Text, glyph: &Glyph, size: Size) -> Result<(), Failure> {
        let (mut x, mut y) = (0, 0);
        for part in &glyph.parts {
            let placed = |index| Some((index, self.layout.code(index)?));
            let Some((index, code)) = self.named(part.name).and_then(placed) else {
                continue;
            };
            for (keyword, from, to) in [
                (Keyword::MoveRight, x, part.x),
                (Keyword::MoveUp, y, part.y),
            ] {
                if from != to {
                    out.measure(keyword, size.of(to.wrapping_sub(from)));
                }
            }
            write_raw_character(out, self.glyph(index));
            (x, y) = (part.x.wrapping_add(self.occupant(code)?.width), part.y);
        }
        Ok(())
    }
}

/// afm2tfm.c's `writevpl` writes the code -1 for a glyph that the raw font lacks, and so do we.
fn write_raw_character(out: &mut Text, glyph: &Glyph) {
    out.property(Keyword::SetChar, Item::Octal(glyph.code.cast_unsigned()));
}
