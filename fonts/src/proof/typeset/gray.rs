//! The characters of a gray font, each of which is a stack of black and white pixels.
//!
//! A pattern is a column of pixels as bits, the topmost pixel in the lowest bit. Codes 1 to 63 are
//! their own patterns. Codes 64 to 120 are the columns, 7 to 12 pixels tall, that are white at the
//! top and black from some pixel to the bottom. A character's successor is two of it side by side.

use std::cell::OnceCell;

use super::fonts::Fonts;
use crate::format::dvi;
use crate::proof::FontRole;

/// The height of the tallest character, in pixels.
pub const ROWS: u32 = 12;
pub const DOT: u8 = 0;
pub const PIXEL: u8 = 1;
const LAST_TILE: usize = 120;

/// The pattern of each code. Code 0 stands for no character here.
const PATTERNS: [u16; LAST_TILE + 1] = {
    let mut patterns = [0; LAST_TILE + 1];
    let (mut code, mut height, mut black) = (0, 7, 1);
    while code <= LAST_TILE {
        if code < 64 {
            patterns[code] = code as u16;
        } else {
            patterns[code] = ((1 << black) - 1) << (height - black);
            (height, black) = if black == height {
                (height + 1, 1)
            } else {
                (height, black + 1)
            };
        }
        code += 1;
    }
    patterns
};

/// A character of the gray font that stands for pixels, or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tile(u8);

impl Tile {
    pub const NONE: Self = Self(0);

    /// The black pixels that it draws.
    pub fn pattern(self) -> u16 {
        PATTERNS[usize::from(self.0)]
    }
}

/// Chooses and sets the characters of a gray font.
pub struct GrayFont<'a> {
    fonts: &'a Fonts,
    best: Box<[Tile; 1 << ROWS]>,
    doubles: Box<[OnceCell<Option<u8>>; 256]>,
}

impl<'a> GrayFont<'a> {
    pub fn new(fonts: &'a Fonts) -> Self {
        let font = fonts.get(FontRole::Gray);
        let mut best = Box::new([Tile::NONE; 1 << ROWS]);
        for tile in (PIXEL..=LAST_TILE as u8).map(Tile) {
            if font.character(tile.0).is_some_and(|found| found.exists) {
                // A tile fits whatever lies below its lowest black pixel.
                let pattern = usize::from(tile.pattern());
                let columns = best[pattern..].iter_mut().step_by(2 << pattern.ilog2());
                columns.for_each(|choice| *choice = tile);
            }
        }
        let doubles = Box::new([const { OnceCell::new() }; 256]);
        Self {
            fonts,
            best,
            doubles,
        }
    }

    /// The tallest character that matches the top of a column.
    #[inline]
    pub fn tile_for(&self, pattern: u16) -> Tile {
        self.best[usize::from(pattern) % (1 << ROWS)]
    }

    /// Sets `count` copies side by side, with wider characters where the font has them.
    #[inline]
    pub fn set(&self, dvi: &mut dvi::Writer, Tile(mut code): Tile, mut count: u16) {
        while count > 1
            && let Some(double) = self.double_of(code)
        {
            if count % 2 == 1 {
                dvi.set(code);
            }
            (code, count) = (double, count / 2);
        }
        (0..count).for_each(|_| dvi.set(code));
    }

    fn double_of(&self, code: u8) -> Option<u8> {
        let look_up = || {
            self.fonts
                .unchecked_character(FontRole::Gray, code)
                .successor
        };
        *self.doubles[usize::from(code)].get_or_init(look_up)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tall_tiles_are_black_at_the_bottom() {
        let patterns = [63, 64, 65, 70, 71, 120].map(|code| Tile(code).pattern());
        assert_eq!(patterns, [0x3f, 0x40, 0x60, 0x7f, 0x80, 0xfff]);
    }
}
