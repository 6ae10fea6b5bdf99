//! The checks of `pktype`: one walk that reports each item in the file's order.

use super::counts::{Decoder, Token};
use super::opcode::NO_OP;
use super::{Command, Flag, Frame, ID, MissingOffsets, Packet, Reader};
use crate::format::bitmap::limits::LONGEST_LISTED_RUN;
use crate::format::bitmap::{FontInfo, Preamble, Refusal, Sink, Stop};

/// Something that the walk has met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event<'a> {
    Preamble(Preamble<'a>, FontInfo),
    /// The only finding that does not end the walk.
    PixelsNotSquare,
    /// The string of a special, less the bytes that a cut-off file is `missing`.
    Special {
        text: &'a [u8],
        missing: usize,
    },
    NumSpecial(i32),
    NoOp,
    Packet(Packet),
    /// Plain bits, of which a cut-off file has too few.
    Bitmap {
        bytes: &'a [u8],
        frame: Frame,
    },
    RunsStart,
    Run {
        black: bool,
        length: i32,
    },
    Repeat(i32),
    RunsEnd,
    Post,
    /// Its position is the length of the file.
    End,
}

/// Damage that ends the check, in the words of `pktype`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PkFault {
    #[error("Bad PK file:  pre command missing!")]
    NoPreamble,
    #[error("Wrong version of PK file!")]
    WrongId,
    #[error("Unexpected {0}!")]
    Unexpected(u8),
    #[error("Second repeat count for this row!")]
    SecondRepeat,
    #[error("Bad PK file: More bits than required!")]
    TooManyPixels,
    #[error("Bad PK file: Bad packet length!")]
    PacketLength,
    #[error("Bad byte at end of file: {0}")]
    TrailingByte(u8),
}

type Checked<T = ()> = Result<T, Stop<PkFault>>;

/// Walks through a PK file.
pub fn check<'a>(bytes: &'a [u8], sink: &mut impl Sink<Event<'a>>) -> Checked {
    let mut walk = Walk {
        reader: Reader::new(bytes),
        sink,
        position: 0,
    };
    walk.preamble()?;
    walk.commands()?;
    walk.padding()
}

struct Walk<'a, 's, S> {
    reader: Reader<'a>,
    sink: &'s mut S,
    /// Where the current command stands.
    position: usize,
}

impl<'a, S: Sink<Event<'a>>> Walk<'a, '_, S> {
    #[inline(always)]
    fn send(&mut self, event: Event<'a>) -> Checked {
        Ok(self.sink.accept(self.position, event)?)
    }

    fn preamble(&mut self) -> Checked {
        let (preamble, font) = self
            .reader
            .preamble()
            .ok_or(Stop::Fault(PkFault::NoPreamble))?;
        Stop::unless(preamble.id == ID, PkFault::WrongId)?;
        self.send(Event::Preamble(preamble, font))?;
        if !font.has_square_pixels() {
            self.send(Event::PixelsNotSquare)?;
        }
        Ok(())
    }

    fn commands(&mut self) -> Checked {
        loop {
            let command;
            (self.position, command) = self.reader.command();
            match command {
                Command::Character(flag) => self.character(flag)?,
                Command::Special { length, text, .. } => {
                    let missing = usize::try_from(length).unwrap_or(0) - text.len();
                    self.send(Event::Special { text, missing })?;
                }
                Command::NumSpecial(value) => self.send(Event::NumSpecial(value))?,
                Command::NoOp => self.send(Event::NoOp)?,
                Command::Post => return self.send(Event::Post),
                Command::Unexpected(opcode) => {
                    return Err(Stop::Fault(PkFault::Unexpected(opcode)));
                }
            }
        }
    }

    fn padding(&mut self) -> Checked {
        self.position = self.reader.position();
        for &byte in self.reader.rest() {
            Stop::unless(byte == NO_OP, PkFault::TrailingByte(byte))?;
            self.send(Event::NoOp)?;
            self.position += 1;
        }
        self.send(Event::End)
    }

    fn character(&mut self, flag: Flag) -> Checked {
        let packet = self.reader.packet(flag, MissingOffsets::Zero);
        self.send(Event::Packet(packet))?;
        let frame = packet.frame;
        if flag.is_bitmap() {
            let bytes = self.reader.take(frame.area().div_ceil(8));
            self.send(Event::Bitmap { bytes, frame })?;
        } else {
            self.runs(flag, frame)?;
        }
        Stop::unless(self.reader.is_at_end_of(&packet), PkFault::PacketLength)
    }

    fn runs(&mut self, flag: Flag, frame: Frame) -> Checked {
        let mut decoder = Decoder::new(self.reader.rest(), flag.dyn_f());
        let mut unfilled = Unfilled::new(frame);
        let mut black = flag.starts_black();
        self.send(Event::RunsStart)?;
        while unfilled.rows > 0 {
            let token = decoder.token()?;
            if let Token::Number(length) = token {
                self.send(Event::Run {
                    black,
                    length: listable(length)?,
                })?;
                unfilled.fill(length)?;
                black = !black;
            } else {
                Stop::unless(unfilled.repeat == 0, PkFault::SecondRepeat)?;
                unfilled.repeat = repeat_count(token, &mut decoder)?;
                self.send(Event::Repeat(unfilled.repeat))?;
            }
        }
        self.reader.take(decoder.bytes_read());
        self.send(Event::RunsEnd)?;
        Stop::unless(unfilled.is_nothing(), PkFault::TooManyPixels)
    }
}

fn repeat_count(marker: Token, decoder: &mut Decoder) -> Checked<i32> {
    if marker == Token::RepeatOnce {
        return Ok(1);
    }
    match decoder.token()? {
        Token::Number(times) => Ok(listable(times)?),
        _ => Err(Stop::Fault(PkFault::SecondRepeat)),
    }
}

fn listable(number: i32) -> Result<i32, Refusal> {
    (number <= LONGEST_LISTED_RUN)
        .then_some(number)
        .ok_or(Refusal::GlyphTooLarge)
}

/// The part of a frame that no run has reached. Its numbers overflow as TeX Live's do.
struct Unfilled {
    width: i32,
    /// The current row and those below it.
    rows: i32,
    /// What is left of the current row.
    columns: i32,
    /// The current row's repeat count.
    repeat: i32,
}

impl Unfilled {
    fn new(Frame { width, height, .. }: Frame) -> Self {
        Self {
            width,
            rows: height,
            columns: width,
            repeat: 0,
        }
    }

    #[inline]
    fn fill(&mut self, length: i32) -> Result<(), Refusal> {
        if length < self.columns {
            self.columns = self.columns.wrapping_sub(length);
            return Ok(());
        }
        let beyond = length.wrapping_sub(self.columns);
        let whole_rows = beyond.checked_div(self.width).ok_or(Refusal::NoWidth)?;
        let copies = std::mem::take(&mut self.repeat).wrapping_add(1);
        self.rows = self.rows.wrapping_sub(copies).wrapping_sub(whole_rows);
        self.columns = self.width.wrapping_sub(beyond % self.width);
        Ok(())
    }

    fn is_nothing(&self) -> bool {
        self.rows == 0 && self.columns == self.width
    }
}
