//! A character's rows as the file spells them out. White ones count, since each leaves a trace in
//! the DVI file.

use crate::format::gf::{Command, Stroke};
use crate::proof::Error;
use crate::proof::source::Source;

/// The widest row.
pub const MAX_COLUMNS: u16 = 8192;

/// A row that the file spells out, though it may be all white.
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    /// How many rows lie above it.
    pub depth: u64,
    /// The columns at which the colour changes, first to black and last to white.
    pub edges: &'a [u16],
}

/// The pixels of a character, counted from the upper left corner of its bounds.
#[derive(Clone, Debug, Default)]
pub struct Rows {
    edges: Vec<u16>,
    /// Each row's depth, and the number of edges up to its end.
    rows: Vec<(u64, usize)>,
}

impl Rows {
    /// The rows from the top.
    pub fn iter(&self) -> impl Iterator<Item = Row<'_>> {
        self.rows.iter().scan(0, |first, &(depth, end)| {
            let edges = &self.edges[std::mem::replace(first, end)..end];
            Some(Row { depth, edges })
        })
    }

    /// Takes the rows of the character that has just begun, in place of the last one's.
    pub fn read(&mut self, source: &mut Source) -> Result<(), Error> {
        self.edges.clear();
        self.rows.clear();
        let mut pen = Pen::default();
        loop {
            source.strokes(|stroke| match stroke {
                Stroke::Paint(count) => self.paint(&mut pen, count.into()),
                Stroke::NewRow(indent) => {
                    self.move_down(&mut pen, 0, Some(indent));
                    true
                }
            });
            let instruction = source.next_in_character()?;
            match instruction.command {
                Command::Paint(count) if self.paint(&mut pen, count.cast_unsigned()) => {}
                Command::Paint(_) => return Err(Error::RowTooLong(instruction.position)),
                Command::Skip { rows, .. } => self.move_down(&mut pen, rows.cast_unsigned(), None),
                Command::NewRow(indent) => self.move_down(&mut pen, 0, Some(indent)),
                Command::Eoc => break,
                _ => pen.has_begun_row = true,
            }
        }
        if pen.has_begun_row {
            self.move_down(&mut pen, 0, None);
        }
        Ok(())
    }

    /// False, with nothing painted, if the row would be too long.
    #[inline(always)]
    fn paint(&mut self, pen: &mut Pen, count: u32) -> bool {
        let fits = pen.column + count <= MAX_COLUMNS.into();
        if fits {
            (pen.column, pen.has_begun_row) = (pen.column + count, true);
            self.edges.push(pen.column as u16);
        }
        fits
    }

    /// The next row starts in black if it has an `indent`.
    #[inline(always)]
    fn move_down(&mut self, pen: &mut Pen, blank_rows: u32, indent: Option<u8>) {
        // Every row has an even number of edges: a last change to black paints nothing.
        self.edges.truncate(self.edges.len() & !1);
        self.rows.push((pen.depth, self.edges.len()));
        if let Some(indent) = indent {
            self.edges.push(indent.into());
        }
        *pen = Pen {
            depth: pen.depth + u64::from(blank_rows) + 1,
            column: indent.unwrap_or(0).into(),
            has_begun_row: false,
        };
    }
}

/// Where painting has got to.
#[derive(Default)]
struct Pen {
    depth: u64,
    column: u32,
    has_begun_row: bool,
}
