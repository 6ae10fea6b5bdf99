//! A character's rows as the file spells them out. White ones count, since each leaves a trace in
//! the DVI file.

use crate::format::gf::{Command, Instruction};
use crate::proof::Error;

/// The widest row.
pub const MAX_COLUMNS: u16 = 8192;

/// Black pixels side by side, in the columns from `start` up to but not including `end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    pub start: u16,
    pub end: u16,
}

/// A row that the file spells out, though it may be all white.
#[derive(Clone, Copy, Debug)]
pub struct Row<'a> {
    /// How many rows lie above it.
    pub depth: u64,
    pub runs: &'a [Run],
}

/// The pixels of a character, counted from the upper left corner of its bounds.
#[derive(Clone, Debug, Default)]
pub struct Rows {
    runs: Vec<Run>,
    /// Each row's depth, and the number of runs up to its end.
    rows: Vec<(u64, usize)>,
}

impl Rows {
    /// The rows from the top.
    pub fn iter(&self) -> impl Iterator<Item = Row<'_>> {
        self.rows.iter().scan(0, |first, &(depth, end)| {
            let runs = &self.runs[std::mem::replace(first, end)..end];
            Some(Row { depth, runs })
        })
    }

    /// Takes the rows of a character in place of the last one's.
    pub fn read(
        &mut self,
        painting: impl Iterator<Item = Result<Instruction, Error>>,
    ) -> Result<(), Error> {
        self.runs.clear();
        self.rows.clear();
        let (mut depth, mut column, mut black) = (0, 0, false);
        let mut row_is_begun = false;
        for instruction in painting {
            let instruction = instruction?;
            let (blank_rows, indent) = match instruction.command {
                Command::Paint(count) => {
                    let end = u16::try_from(i32::from(column) + count).ok();
                    let end = end.filter(|&end| end <= MAX_COLUMNS);
                    let end = end.ok_or(Error::RowTooLong(instruction.position))?;
                    if black && count > 0 {
                        self.runs.push(Run { start: column, end });
                    }
                    (column, black, row_is_begun) = (end, !black, true);
                    continue;
                }
                Command::Skip { rows, .. } => (rows.cast_unsigned(), None),
                Command::NewRow(indent) => (0, Some(indent)),
                Command::Eoc => break,
                _ => {
                    row_is_begun = true;
                    continue;
                }
            };
            self.end_row(depth);
            depth += u64::from(blank_rows) + 1;
            (column, black, row_is_begun) = (indent.unwrap_or(0).into(), indent.is_some(), false);
        }
        if row_is_begun {
            self.end_row(depth);
        }
        Ok(())
    }

    fn end_row(&mut self, depth: u64) {
        self.rows.push((depth, self.runs.len()));
    }
}
