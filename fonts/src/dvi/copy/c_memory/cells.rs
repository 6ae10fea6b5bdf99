//! The characters of all fonts, end to end. A faulty font can reach another's, and what loading has
//! left after them.

use std::ops::Range;

use super::EMPTY;
use crate::dvi::copy::packet::PacketId;

#[derive(Clone, Copy)]
pub struct Cell {
    pub width: Option<i32>,
    /// The last packet for a code that ends in this byte.
    pub packet: Option<PacketId>,
}

impl Cell {
    const UNUSED: Self = Self {
        width: None,
        packet: Some(EMPTY),
    };
}

/// One font's part of the cells.
pub struct Window {
    codes: Range<usize>,
    /// Where the cell of code 0 would be. It wraps if that is before the first.
    base: usize,
}

impl Window {
    /// That of a font whose metrics have not been read.
    pub const UNLOADED: Self = Self {
        codes: 0..1,
        base: 0,
    };

    #[inline]
    fn index(&self, code: i32) -> usize {
        self.base.wrapping_add(usize::from(code as u8))
    }
}

#[derive(Default)]
pub struct Cells {
    cells: Vec<Cell>,
    /// How many cells are characters.
    in_use: usize,
}

impl Cells {
    /// The cell that a code leads to, whether or not the font has that character.
    #[inline]
    pub fn get(&self, window: &Window, code: i32) -> Option<Cell> {
        self.cells.get(window.index(code)).copied()
    }

    /// The width of a character that the font has.
    #[inline]
    pub fn width(&self, window: &Window, code: i32) -> Option<i32> {
        let is_in_range = window.codes.contains(&usize::from(code as u8));
        self.get(window, code).filter(|_| is_in_range)?.width
    }

    pub fn set_packet(&mut self, window: &Window, code: i32, packet: PacketId) {
        if let Some(cell) = self.cells.get_mut(window.index(code)) {
            cell.packet = Some(packet);
        }
    }

    /// Gives a cell to each code from a font's first character to its last, as `load_font` does.
    /// The widths are laid out after those, where an index that is too large finds older ones.
    pub fn add_font(
        &mut self,
        first_code: usize,
        indices: &[u8],
        widths: &[Option<i32>],
    ) -> Window {
        let leading = indices.iter().take_while(|&&index| index == 0).count();
        let indices = &indices[leading..];
        let count = indices
            .iter()
            .rposition(|&index| index != 0)
            .map_or(0, |last| last + 1);
        let (first, start) = (first_code + leading, self.in_use);
        let cells = &mut self.cells;
        cells.resize(cells.len().max(start + 2 * 256), Cell::UNUSED);
        let (characters, after) = cells[start..].split_at_mut(count);
        let table = widths.iter().copied().chain(std::iter::repeat(None));
        let filled = widths.len().max(indices.len() - count);
        (after[..filled].iter_mut().zip(table)).for_each(|(cell, width)| cell.width = width);
        for (cell, &index) in characters.iter_mut().zip(indices) {
            (cell.width, cell.packet) = (after[usize::from(index)].width, None);
        }
        self.in_use += count;
        Window {
            // The first code is kept in a byte.
            codes: first % 256..first + count,
            base: start.wrapping_sub(first),
        }
    }
}
