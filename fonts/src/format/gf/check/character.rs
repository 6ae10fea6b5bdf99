//! The checks on one character.

use super::{Checked, Event, Sink, Walk};
use crate::format::bitmap::{Refusal, Stop};
use crate::format::gf::problem::{GfFault, Problem};
use crate::format::gf::{Bounds, Command, Form};
use crate::format::padded::padded;

/// Where painting has got to, from the corner of the stated bounds.
struct Brush {
    row: i32,
    column: i32,
    black: bool,
    last_column: i32,
}

impl Brush {
    #[inline]
    fn paint(&mut self, length: i32) -> Result<Event<'static>, Refusal> {
        let Self {
            black, row, column, ..
        } = *self;
        self.column = column.checked_add(length).ok_or(Refusal::GlyphTooLarge)?;
        self.last_column = self.last_column.max(self.column - 1);
        self.black = !black;
        Ok(Event::Paint {
            black,
            row,
            column,
            length,
        })
    }

    /// Returns the row arrived at.
    #[inline]
    fn move_down(&mut self, rows: i32, column: u8, black: bool) -> Result<i32, Refusal> {
        self.row = self.row.checked_add(rows).ok_or(Refusal::GlyphTooLarge)?;
        (self.column, self.black) = (column.into(), black);
        Ok(self.row)
    }
}

impl<'a, S: Sink<Event<'a>>> Walk<'a, '_, S> {
    pub(super) fn character(&mut self, form: Form) -> Checked {
        let boc = padded(self.reader.boc(form));
        self.characters += 1;
        self.send(Event::Boc(boc))?;
        let start = &mut self.starts[usize::from(boc.residue())];
        let (expected, found) = (std::mem::replace(start, self.characters_end), boc.previous);
        self.report_if(
            found != expected,
            Problem::PreviousPointer { expected, found },
        )?;
        let linked = found == expected && found > 0;
        self.send(Event::PaintingStart { boc, linked })?;
        let Brush {
            row,
            last_column: column,
            ..
        } = self.painting()?;
        self.send(Event::Eoc { column, row })?;
        self.characters_end = self.reader.position() as i32;
        self.extent(boc.bounds, column, row)
    }

    /// Goes up to and including the `eoc`.
    fn painting(&mut self) -> Checked<Brush> {
        let mut brush = Brush {
            row: 0,
            column: 0,
            black: false,
            last_column: -1,
        };
        let fatal = loop {
            let instruction = self.instruction()?;
            match instruction.command {
                Command::Paint(length) => self.send(brush.paint(length)?)?,
                // TeX Live takes opcode 67 for a fourth size of `paint`, and paints nothing.
                Command::Boc(Form::Long) => self.send(brush.paint(0)?)?,
                Command::Skip { size, rows } => {
                    let row = brush.move_down(rows + 1, 0, false)?;
                    self.send(Event::Skip { size, rows, row })?;
                }
                Command::NewRow(white) => {
                    let row = brush.move_down(1, white, true)?;
                    self.send(Event::NewRow { white, row })?;
                }
                Command::Eoc => return Ok(brush),
                Command::Boc(Form::Short) => break Problem::BocInCharacter,
                Command::Pre => break Problem::PreambleInCharacter,
                Command::Post | Command::PostPost => break Problem::PostambleInCharacter,
                command => {
                    let is_undefined = !self.aside(command)?;
                    self.report_if(is_undefined, Problem::UndefinedCommand(instruction.opcode))?;
                }
            }
        };
        self.send(Event::Problem(fatal))?;
        Err(Stop::Fault(GfFault::UnfinishedCharacter))
    }

    fn extent(&mut self, stated: Bounds, last_column: i32, last_row: i32) -> Checked {
        let max_m = stated.min_m.wrapping_add(last_column + 1);
        let min_n = stated.max_n.wrapping_sub(last_row);
        self.painted = self.painted.union(Bounds {
            max_m,
            min_n,
            ..stated
        });
        self.report_if(max_m > stated.max_m, Problem::PaintedTooFarRight(max_m))?;
        self.report_if(min_n < stated.min_n, Problem::PaintedTooLow(min_n))
    }
}
