//! The picture of a character that `gftype -images` shows.

use std::ops::Range;

use super::Text;
use crate::format::gf::Bounds;

/// The black pixels within a character's stated bounds, as runs in one long line of all rows.
#[derive(Debug, Default)]
pub struct Image {
    black: Vec<Range<i64>>,
    /// The character's stated `min_m` and `max_n`.
    corner: (i64, i64),
    last_column: i64,
    last_row: i64,
}

impl Image {
    /// Starts a blank picture that reaches no further than `last_column` and `last_row`.
    pub fn start(&mut self, bounds: Bounds, last_column: i32, last_row: i32) {
        let Bounds {
            min_m,
            max_m,
            min_n,
            max_n,
        } = bounds;
        self.black.clear();
        self.corner = (min_m.into(), max_n.into());
        self.last_column = max_m
            .wrapping_sub(min_m)
            .wrapping_sub(1)
            .min(last_column)
            .into();
        self.last_row = max_n.wrapping_sub(min_n).min(last_row).into();
    }

    /// Runs come in the order of reading.
    #[inline]
    pub fn paint(&mut self, row: i32, column: i32, length: i32) {
        let (row, start, width) = (i64::from(row), i64::from(column), self.last_column + 1);
        let end = width.min(start + i64::from(length));
        if row <= self.last_row && start < end {
            self.black.push(row * width + start..row * width + end);
        }
    }

    /// Shows the picture, given how far painting went.
    pub fn show(&self, out: &mut impl Text, column: i32, row: i32) {
        let (column, row) = (i64::from(column), i64::from(row));
        if column > self.last_column || row > self.last_row {
            out.put("(The character is too large to be displayed in full.)\n");
        }
        let (width, height) = (column.min(self.last_column) + 1, row.min(self.last_row) + 1);
        if width <= 0 {
            return out.put("(The character is entirely blank.)\n");
        }
        self.show_corner(out, "lower", 0);
        self.show_rows(out, width, height);
        self.show_corner(out, "upper", height);
    }

    fn show_corner(&self, out: &mut impl Text, side: &str, rows_above: i64) {
        let (x, y) = (self.corner.0, self.corner.1 + 1 - rows_above);
        writeln!(
            out,
            ".<--This pixel's {side} left corner is at ({x},{y}) in METAFONT coordinates"
        );
    }

    /// TeX Live cuts the long line at the painted width. Where the stated one is greater, that
    /// slants the picture.
    fn show_rows(&self, out: &mut impl Text, width: i64, height: i64) {
        let mut runs = self.black.iter().peekable();
        for row in 0..height {
            let (mut shown, row_end) = (row * width, (row + 1) * width);
            while let Some(run) = runs.peek().filter(|run| run.start < row_end) {
                let (start, end) = (run.start.max(shown), run.end.min(row_end));
                out.repeat(b' ', (start - shown) as usize);
                out.repeat(b'*', (end - start) as usize);
                if run.end > row_end {
                    break;
                }
                shown = end;
                runs.next();
            }
            out.put("\n");
        }
    }
}
