//! The checks of `gftype`: one walk that reports each item and each problem in the file's order.

mod character;
mod postamble;

use super::opcode::PRE;
use super::problem::{GfFault, Problem};
use super::{Boc, Bounds, Command, FontInfo, ID, Instruction, Locator, Preamble, Reader};
use crate::format::bitmap::{Sink, Stop, printable};
use crate::format::padded::padded;

/// Something that the walk has met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event<'a> {
    Preamble(Preamble<'a>),
    /// The string of a special, less the bytes that a cut-off file is `missing`.
    Special {
        text: &'a [u8],
        missing: usize,
    },
    /// Comes before [`Event::Special`] and any problem with it.
    SpecialStart,
    NumSpecial(i32),
    NoOp,
    Boc(Boc),
    /// Follows [`Event::Boc`] once its pointer is checked; `linked` if that leads to a character.
    PaintingStart {
        boc: Boc,
        linked: bool,
    },
    /// Pixels from `column` on in `row`, both counted from the corner of the stated bounds.
    Paint {
        black: bool,
        row: i32,
        column: i32,
        length: i32,
    },
    /// `row` is the one arrived at.
    Skip {
        size: u8,
        rows: i32,
        row: i32,
    },
    /// `row` is the one arrived at.
    NewRow {
        white: u8,
        row: i32,
    },
    /// The last column painted (-1 for none), and the last row arrived at.
    Eoc {
        column: i32,
        row: i32,
    },
    /// The postamble begins, and the last character ended at `characters_end`.
    Post {
        characters_end: i32,
    },
    Font(FontInfo),
    /// The postamble's bounds on `m`.
    Columns {
        min: i32,
        max: i32,
    },
    /// The postamble's bounds on `n`.
    Rows {
        min: i32,
        max: i32,
    },
    Locator(Locator),
    End {
        characters: usize,
    },
    Problem(Problem),
}

type Checked<T = ()> = Result<T, Stop<GfFault>>;

/// Walks through a GF file.
pub fn check<'a>(bytes: &'a [u8], sink: &mut impl Sink<Event<'a>>) -> Checked {
    let mut walk = Walk {
        reader: Reader::new(bytes),
        sink,
        position: 0,
        characters: 0,
        characters_end: 0,
        starts: [-1; 256],
        painted: Bounds {
            min_m: i32::MAX,
            max_m: -i32::MAX,
            min_n: i32::MAX,
            max_n: -i32::MAX,
        },
    };
    walk.preamble()?;
    walk.characters()?;
    walk.postamble()
}

struct Walk<'a, 's, S> {
    reader: Reader<'a>,
    sink: &'s mut S,
    /// Where the current command stands.
    position: usize,
    characters: usize,
    /// Where the last character ended, which is where the next one's pointers lead.
    characters_end: i32,
    /// For each residue, where its last character begins: -1 for none, 0 once it is located.
    starts: [i32; 256],
    /// Encloses all characters so far.
    painted: Bounds,
}

impl<'a, S: Sink<Event<'a>>> Walk<'a, '_, S> {
    #[inline(always)]
    fn send(&mut self, event: Event<'a>) -> Checked {
        Ok(self.sink.accept(self.position, event)?)
    }

    fn report_if(&mut self, is_wrong: bool, problem: Problem) -> Checked {
        match is_wrong {
            true => self.send(Event::Problem(problem)),
            false => Ok(()),
        }
    }

    fn preamble(&mut self) -> Checked {
        Stop::unless(self.reader.byte() == Ok(PRE), GfFault::NoPreamble)?;
        let preamble = padded(self.reader.preamble());
        Stop::unless(preamble.id == ID, GfFault::WrongId(preamble.id))?;
        self.send(Event::Preamble(preamble))?;
        self.characters_end = self.reader.position() as i32;
        Ok(())
    }

    /// Goes up to and including the postamble's opcode.
    fn characters(&mut self) -> Checked {
        loop {
            let Instruction {
                opcode, command, ..
            } = self.instruction()?;
            match command {
                Command::Post => return Ok(()),
                Command::Boc(form) => self.character(form)?,
                _ if self.aside(command)? => {}
                _ => {
                    let at = self.reader.position() - 1;
                    return Err(Stop::Fault(GfFault::NotBoc { at, opcode }));
                }
            }
        }
    }

    /// The next command before the postamble, where more must always follow.
    #[inline(always)]
    fn instruction(&mut self) -> Checked<Instruction> {
        let instruction = padded(self.reader.instruction());
        if let Command::Locator(_) = instruction.command {
            // Out of place, it takes its residue along and no more.
            padded(self.reader.byte());
        }
        self.position = instruction.position;
        match self.reader.rest() {
            [] => Err(Stop::Fault(GfFault::CutOff)),
            _ => Ok(instruction),
        }
    }

    /// Handles the commands that may stand anywhere, and tells whether this was one.
    fn aside(&mut self, command: Command) -> Checked<bool> {
        match command {
            Command::NoOp => self.send(Event::NoOp)?,
            Command::NumSpecial(value) => self.send(Event::NumSpecial(value))?,
            Command::Special { length, .. } => self.special(length)?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn special(&mut self, length: i32) -> Checked {
        self.send(Event::SpecialStart)?;
        self.report_if(length < 0, Problem::NegativeLength)?;
        let text = padded(self.reader.text(length));
        let missing = usize::try_from(length).unwrap_or(0) - text.len();
        self.send(Event::Special { text, missing })?;
        let is_printable = missing == 0 && text.iter().all(|&byte| printable(byte) == byte);
        self.report_if(!is_printable, Problem::UnprintableSpecial)
    }
}
