//! Follows the painting commands of one character, and collects its rows.

use super::{Command, Instruction, Reader, Stroke};
use crate::format::bitmap::limits::MOST_ROWS;
use crate::format::bitmap::{Raster, Refusal};

/// Paints into a [`Raster`] whose box starts at the character's `(min_m, max_n)`.
#[derive(Debug)]
pub struct Painter<'r> {
    raster: &'r mut Raster,
    row: u64,
    paints_black: bool,
    /// The row's last run, which may still grow.
    run: u32,
    run_is_black: bool,
    finished_runs: u64,
}

impl<'r> Painter<'r> {
    pub fn new(raster: &'r mut Raster) -> Self {
        raster.clear();
        Self {
            raster,
            row: 0,
            paints_black: false,
            run: 0,
            run_is_black: false,
            finished_runs: 0,
        }
    }

    /// Obeys a command that paints, moves or ends the character, and ignores any other.
    #[inline]
    pub fn apply(&mut self, instruction: Instruction) -> Result<(), Refusal> {
        match instruction.command {
            Command::Paint(length) => {
                // A zero that is spelled out is a run of its own, and `gftopk` shows it.
                if instruction.opcode != 0 {
                    self.paint(length.unsigned_abs())?;
                }
                self.paints_black = !self.paints_black;
            }
            Command::Skip { rows, .. } => self.move_down(1 + u64::from(rows.unsigned_abs()))?,
            Command::NewRow(white) => self.new_row(white)?,
            Command::Eoc if self.run_is_black || self.raster.has_unfinished_row() => {
                self.move_down(1)?
            }
            _ => {}
        }
        Ok(())
    }

    /// Obeys the [`Stroke`]s that `reader` has next.
    pub fn apply_strokes(&mut self, reader: &mut Reader) -> Result<(), Refusal> {
        let mut result = Ok(());
        reader.strokes(|stroke| {
            let obeyed = match stroke {
                Stroke::Paint(length) => self
                    .paint(length.into())
                    .map(|()| self.paints_black ^= true),
                Stroke::NewRow(white) => self.new_row(white),
            };
            obeyed.map_err(|refusal| result = Err(refusal)).is_ok()
        });
        result
    }

    /// How many runs and rows are complete, repeated and blank ones included.
    pub fn runs_and_rows(&self) -> u64 {
        self.finished_runs + self.row
    }

    #[inline]
    fn paint(&mut self, length: u32) -> Result<(), Refusal> {
        if self.paints_black != self.run_is_black {
            self.finish_run()?;
            (self.run, self.run_is_black) = (0, self.paints_black);
        }
        self.run = self.run.checked_add(length).ok_or(Refusal::GlyphTooLarge)?;
        Ok(())
    }

    #[inline]
    fn new_row(&mut self, white: u8) -> Result<(), Refusal> {
        self.move_down(1)?;
        (self.run, self.paints_black) = (white.into(), true);
        Ok(())
    }

    #[inline]
    fn finish_run(&mut self) -> Result<(), Refusal> {
        self.finished_runs += 1;
        self.raster.push_run(self.run)
    }

    #[inline]
    fn move_down(&mut self, rows: u64) -> Result<(), Refusal> {
        if self.run_is_black {
            self.finish_run()?;
        }
        self.raster.end_row(self.row..self.row + 1);
        if self.row + rows > MOST_ROWS {
            return Err(Refusal::GlyphTooLarge);
        }
        self.row += rows;
        (self.run, self.run_is_black, self.paints_black) = (0, false, false);
        Ok(())
    }
}
