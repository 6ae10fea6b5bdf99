//! The streaming decoder of GF commands.

use super::opcode::*;
use super::{
    Advance, Boc, Bounds, Command, FontInfo, Form, Instruction, Locator, Postamble, Preamble,
    Stroke, Trailer,
};
use crate::format::padded::{PaddedCursor, Read};

/// Decodes commands one at a time and judges nothing but the end of the input.
///
/// Once a read has been cut off, all later ones are too.
#[derive(Clone, Debug)]
pub struct Reader<'a> {
    input: PaddedCursor<'a>,
}

impl<'a> Reader<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self::at(bytes, 0)
    }

    /// Starts at `position`, as when following a pointer.
    pub fn at(bytes: &'a [u8], position: usize) -> Self {
        let input = PaddedCursor::at(bytes, position);
        Self { input }
    }

    pub fn position(&self) -> usize {
        self.input.position()
    }

    /// The bytes not yet read.
    pub fn rest(&self) -> &'a [u8] {
        self.input.rest()
    }

    /// One byte, undecoded.
    pub fn byte(&mut self) -> Read<u8> {
        let byte = self.input.byte();
        self.input.checked(byte)
    }

    /// The next command with its first operand.
    /// Always inlined, so that the decoding and the caller's `match` become one branch.
    #[inline(always)]
    pub fn instruction(&mut self) -> Read<Instruction> {
        let position = self.position();
        let opcode = self.input.byte();
        let command = self.command(opcode);
        self.input.checked(Instruction {
            position,
            opcode,
            command,
        })
    }

    #[inline(always)]
    fn command(&mut self, opcode: u8) -> Command {
        match opcode {
            ..PAINT1 => Command::Paint(opcode.into()),
            PAINT1..BOC => Command::Paint(self.input.number(opcode - PAINT1 + 1)),
            BOC => Command::Boc(Form::Long),
            BOC1 => Command::Boc(Form::Short),
            EOC => Command::Eoc,
            SKIP0..NEW_ROW_0 => {
                let size = opcode - SKIP0;
                let rows = self.input.number(size);
                Command::Skip { size, rows }
            }
            NEW_ROW_0..XXX1 => Command::NewRow(opcode - NEW_ROW_0),
            XXX1..YYY => {
                let size = opcode - XXX1 + 1;
                let length = self.input.number(size);
                Command::Special { size, length }
            }
            YYY => Command::NumSpecial(self.input.i32()),
            NO_OP => Command::NoOp,
            CHAR_LOC => Command::Locator(Form::Long),
            CHAR_LOC0 => Command::Locator(Form::Short),
            PRE => Command::Pre,
            POST => Command::Post,
            POST_POST => Command::PostPost,
            _ => Command::Undefined,
        }
    }

    /// A quick way through a character: passes over strokes for as long as `obey` accepts them.
    /// Whatever it stops at is left for [`Reader::instruction`].
    #[inline(always)]
    pub fn strokes(&mut self, mut obey: impl FnMut(Stroke) -> bool) {
        let all = self.rest();
        let mut rest = all;
        loop {
            rest = match *rest {
                [length @ 1..PAINT1, ref after @ ..] if obey(Stroke::Paint(length)) => after,
                [code @ NEW_ROW_0..XXX1, ref after @ ..]
                    if obey(Stroke::NewRow(code - NEW_ROW_0)) =>
                {
                    after
                }
                [PAINT1, length @ 1..=255, ref after @ ..] if obey(Stroke::Paint(length)) => after,
                _ => break,
            };
        }
        self.input.bytes(all.len() - rest.len());
    }

    /// The number of a [`Command::NumSpecial`], if that is the next command.
    #[inline]
    pub fn num_special(&mut self) -> Option<i32> {
        match *self.rest() {
            [YYY, a, b, c, d, ..] => {
                self.input.bytes(5);
                Some(i32::from_be_bytes([a, b, c, d]))
            }
            [YYY, ..] => {
                self.input.byte();
                Some(self.input.i32())
            }
            _ => None,
        }
    }

    /// The string of a [`Command::Special`]. A negative length stands for none.
    pub fn text(&mut self, length: i32) -> Read<&'a [u8]> {
        let text = self.input.bytes(length.try_into().unwrap_or(0));
        self.input.checked(text)
    }

    pub fn preamble(&mut self) -> Read<Preamble<'a>> {
        let preamble = Preamble::read(&mut self.input);
        self.input.checked(preamble)
    }

    pub fn boc(&mut self, form: Form) -> Read<Boc> {
        let boc = match form {
            Form::Long => Boc {
                code: self.input.i32(),
                previous: self.input.i32(),
                bounds: self.bounds(),
            },
            Form::Short => Boc {
                code: self.input.byte().into(),
                previous: -1,
                bounds: self.short_bounds(),
            },
        };
        self.input.checked(boc)
    }

    pub fn postamble(&mut self) -> Read<Postamble> {
        let postamble = Postamble {
            characters_end: self.input.i32(),
            font: FontInfo::read(&mut self.input),
            bounds: self.bounds(),
        };
        self.input.checked(postamble)
    }

    pub fn locator(&mut self, form: Form) -> Read<Locator> {
        let residue = self.input.byte();
        let (dx, dy) = match form {
            Form::Long => (self.input.i32(), self.input.i32()),
            Form::Short => (i32::from(self.input.byte()) << 16, 0),
        };
        let (tfm_width, start) = (self.input.i32(), self.input.i32());
        self.input.checked(Locator {
            residue,
            advance: Advance { dx, dy, tfm_width },
            start,
        })
    }

    pub fn trailer(&mut self) -> Read<Trailer> {
        let (postamble, id) = (self.input.i32(), self.input.byte());
        self.input.checked(Trailer { postamble, id })
    }

    fn bounds(&mut self) -> Bounds {
        Bounds {
            min_m: self.input.i32(),
            max_m: self.input.i32(),
            min_n: self.input.i32(),
            max_n: self.input.i32(),
        }
    }

    fn short_bounds(&mut self) -> Bounds {
        let [width, max_m, height, max_n] = [(); 4].map(|()| i32::from(self.input.byte()));
        Bounds {
            min_m: max_m - width,
            max_m,
            min_n: max_n - height,
            max_n,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::format::padded::{CutOff, padded};

    #[test]
    fn commands_come_with_their_positions() {
        let mut reader = Reader::new(&[5, 65, 1, 2, 70, 72, 1, 0, 238, 250]);
        let decoded: Vec<_> = std::iter::from_fn(|| reader.instruction().ok())
            .map(|instruction| (instruction.position, instruction.command))
            .collect();
        let expected = [
            (0, Command::Paint(5)),
            (1, Command::Paint(258)),
            (4, Command::Skip { size: 0, rows: 0 }),
            (5, Command::Skip { size: 2, rows: 256 }),
            (8, Command::NewRow(164)),
            (9, Command::Undefined),
        ];
        assert_eq!(decoded, expected);
    }

    #[test]
    fn a_short_boc_gives_its_extent_from_the_far_corner() {
        let boc = Reader::new(&[65, 10, 8, 20, 15]).boc(Form::Short).unwrap();
        assert_eq!((boc.bounds.min_m, boc.bounds.min_n), (-2, -5));
    }

    #[test]
    fn a_cut_off_special_keeps_what_there_is() {
        let mut reader = Reader::new(&[239, 5, b'a']);
        let command = padded(reader.instruction()).command;
        assert_eq!(command, Command::Special { size: 1, length: 5 });
        assert_eq!(reader.text(5), Err(CutOff(&b"a"[..])));
    }
}
