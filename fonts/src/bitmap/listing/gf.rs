//! The listing of a GF file.

use super::image::Image;
use super::text::{Scaled, Text, round};
use crate::format::bitmap::limits::Allowance;
use crate::format::bitmap::{Advance, FontInfo, Refusal, Sink};
use crate::format::gf::check::Event;
use crate::format::gf::problem::Problem;
use crate::format::gf::{Boc, Bounds, Locator};

/// What a listing shows.
#[derive(Clone, Copy, Debug)]
pub struct GfOptions {
    pub mnemonics: bool,
    pub images: bool,
    /// Where the string of a special is folded; at least 20.
    pub line_length: usize,
    /// The last row and column that a picture may have.
    pub max_rows: i32,
    pub max_cols: i32,
}

/// Turns the events of [`crate::format::gf::check`] into text.
#[derive(Debug)]
pub struct GfListing<T> {
    out: T,
    options: GfOptions,
    /// Whether the last event was a `paint`, whose line the next one joins.
    is_painting: bool,
    top_row: i64,
    image: Image,
    font: FontInfo,
    allowance: Allowance,
}

impl<T: Text> GfListing<T> {
    pub fn new(mut out: T, options: GfOptions) -> Self {
        let GfOptions {
            mnemonics, images, ..
        } = options;
        writeln!(
            out,
            "Options selected: Mnemonic output = {mnemonics}; pixel output = {images}."
        );
        Self {
            out,
            options,
            is_painting: false,
            top_row: 0,
            image: Image::default(),
            font: FontInfo::default(),
            allowance: Allowance::default(),
        }
    }

    /// What only `-mnemonics` shows.
    #[inline(always)]
    fn mnemonic(&mut self, position: usize, event: &Event) -> Result<(), Refusal> {
        let (out, position) = (&mut self.out, position as i64);
        let is_painting = matches!(event, Event::Paint { .. });
        let was_painting = std::mem::replace(&mut self.is_painting, is_painting);
        match *event {
            Event::Paint { black, length, .. } => {
                if !was_painting {
                    out.put(" paint ");
                }
                match black {
                    true => out.number("", length.into(), ""),
                    false => out.number("(", length.into(), ")"),
                }
            }
            Event::NewRow { white, row } => {
                out.number("\n", position, ": newrow ");
                out.number("", white.into(), " (n=");
                out.number("", self.top_row - i64::from(row), ")");
            }
            Event::Skip { size, rows, row } => {
                let n = self.top_row - i64::from(row);
                write!(out, "\n{position}: skip{size} {rows} (n={n})");
            }
            Event::SpecialStart => out.number("\n", position, ": xxx '"),
            Event::Special { text, missing } => self.special(text, missing)?,
            Event::NumSpecial(value) => {
                write!(out, "\n{position}: yyy {value} ({})", Scaled(value))
            }
            Event::NoOp => out.number("\n", position, ": no op"),
            Event::PaintingStart { boc, linked } => self.painting_start(boc, linked),
            Event::Eoc { .. } => out.number("\n", position, ": eoc"),
            _ => {}
        }
        Ok(())
    }

    fn special(&mut self, mut text: &[u8], mut missing: usize) -> Result<(), Refusal> {
        self.allowance.spend(missing as u64)?;
        let mut room = self.options.line_length - 15;
        while text.len() + missing >= room {
            let (line, rest) = text.split_at(room.min(text.len()));
            self.out.string(line, room - line.len());
            self.out.put("\n");
            (text, missing) = (rest, missing - (room - line.len()));
            room = self.options.line_length - 1;
        }
        self.out.string(text, missing);
        self.out.put("'");
        Ok(())
    }

    fn painting_start(
        &mut self,
        Boc {
            previous, bounds, ..
        }: Boc,
        linked: bool,
    ) {
        let out = &mut self.out;
        if linked {
            writeln!(
                out,
                "(previous character with the same code started at byte {previous})"
            );
        }
        self.top_row = bounds.max_n.into();
        out.number("(initially n=", self.top_row, ")");
    }

    /// What is always shown.
    fn outline(&mut self, position: usize, event: &Event) {
        let out = &mut self.out;
        match *event {
            Event::Preamble(preamble) => {
                out.put("'");
                out.string(preamble.comment, preamble.missing());
                out.put("'\n");
            }
            Event::Boc(boc) => self.boc(position, boc),
            Event::Eoc { column, row } => {
                out.put("\n");
                if self.options.images {
                    self.image.show(out, column, row);
                }
            }
            Event::Post { characters_end } => {
                write!(out, "\nPostamble starts at byte {position}");
                if characters_end as usize != position {
                    write!(out, ", after special info at byte {characters_end}");
                }
                out.put(".\n");
            }
            Event::Font(font) => self.font(font),
            Event::Columns { min, max } => writeln!(out, "min m = {min}, max m = {max}"),
            Event::Rows { min, max } => writeln!(out, "min n = {min}, max n = {max}"),
            Event::Locator(locator) => self.locator(locator),
            Event::End { characters } => {
                let plural = if characters == 1 { "" } else { "s" };
                writeln!(
                    out,
                    "The file had {characters} character{plural} altogether."
                );
            }
            Event::Problem(problem) => self.problem(position, problem),
            _ => {}
        }
    }

    fn boc(&mut self, position: usize, boc: Boc) {
        let (out, options) = (&mut self.out, &self.options);
        write!(out, "\n{position}: beginning of char {}", boc.residue());
        if boc.extension() != 0 {
            write!(out, " with extension {}", boc.extension());
        }
        if options.mnemonics {
            let Bounds {
                min_m,
                max_m,
                min_n,
                max_n,
            } = boc.bounds;
            writeln!(out, ": {min_m}<=m<={max_m} {min_n}<=n<={max_n}");
        }
        self.image
            .start(boc.bounds, options.max_cols, options.max_rows);
    }

    fn font(&mut self, font: FontInfo) {
        let (
            out,
            FontInfo {
                design_size,
                check_sum,
                hppp,
                vppp,
            },
        ) = (&mut self.out, font);
        writeln!(
            out,
            "design size = {design_size} ({}pt)",
            Scaled(design_size / 16)
        );
        writeln!(out, "check sum = {check_sum}");
        writeln!(out, "hppp = {hppp} ({})", Scaled(hppp));
        writeln!(out, "vppp = {vppp} ({})", Scaled(vppp));
        self.font = font;
    }

    fn locator(
        &mut self,
        Locator {
            residue,
            advance,
            start,
        }: Locator,
    ) {
        let (out, Advance { dx, dy, tfm_width }) = (&mut self.out, advance);
        write!(out, "Character {residue}: dx {dx} ({})", Scaled(dx));
        if dy != 0 {
            write!(out, ", dy {dy} ({})", Scaled(dy));
        }
        let unscaled = |number| f64::from(number) / f64::from(1 << 20);
        let pixels_per_unit = unscaled(self.font.design_size) * unscaled(self.font.hppp);
        let pixels = Scaled(round(f64::from(tfm_width) * pixels_per_unit));
        writeln!(out, ", width {tfm_width} ({pixels}), loc {start}");
    }

    fn problem(&mut self, position: usize, problem: Problem) {
        use Problem::*;
        let out = &mut self.out;
        match problem {
            PaintedTooFarRight(_) | PaintedTooLow(_) => writeln!(out, "{problem}!"),
            NegativeLength | UnprintableSpecial => writeln!(out, "\n{position}: ! {problem}!"),
            PreambleInCharacter | PostambleInCharacter | BocInCharacter => {
                writeln!(out, "{position}: ! {problem}!\n!");
            }
            _ => writeln!(out, "{position}: ! {problem}!"),
        }
    }
}

impl<T: Text> Sink<Event<'_>> for GfListing<T> {
    /// Inlined, so that each place in the walk keeps only the code for its own event.
    #[inline(always)]
    fn accept(&mut self, position: usize, event: Event) -> Result<(), Refusal> {
        if self.options.mnemonics {
            self.mnemonic(position, &event)?;
        }
        match event {
            Event::Paint {
                black: true,
                row,
                column,
                length,
            } if self.options.images => {
                self.image.paint(row, column, length);
            }
            Event::Paint { .. } | Event::NewRow { .. } => {}
            _ => self.outline(position, &event),
        }
        Ok(())
    }
}
