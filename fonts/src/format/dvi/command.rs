//! What each opcode asks for, and where it has its first parameter.

use super::opcode::*;

/// An opcode with its first parameter. What else belongs to it is still unread.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Command {
    pub opcode: u8,
    pub kind: Kind,
    /// A code, a rule's height, a distance, a font's number, a special's length, or zero.
    pub parameter: i32,
}

/// The families of commands. One that `advances` moves past what it draws.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Character { advances: bool },
    Rule { advances: bool },
    Move(Move),
    Push,
    Pop,
    SelectFont,
    DefineFont,
    Special,
    Nothing,
    BeginPage,
    EndPage,
    Preamble,
    Postamble,
    EndPostamble,
    Undefined,
}

impl Kind {
    pub fn of(opcode: u8) -> Self {
        FORMS[usize::from(opcode)].kind
    }
}

/// A direction of movement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Axis {
    Horizontal,
    Vertical,
}

/// A remembered distance: two for each [`Axis`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Register {
    W,
    X,
    Y,
    Z,
}

/// A movement, and what it does with the registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Move {
    Plain(Axis),
    Remember(Register),
    /// It has no parameter: the distance is the register's.
    Repeat(Register),
}

impl Move {
    #[inline]
    pub fn axis(self) -> Axis {
        match self {
            Self::Plain(axis) => axis,
            Self::Remember(register) | Self::Repeat(register) => match register {
                Register::W | Register::X => Axis::Horizontal,
                Register::Y | Register::Z => Axis::Vertical,
            },
        }
    }

    /// The first opcode of its family.
    #[inline]
    pub const fn opcode(self) -> u8 {
        const REPEAT: [u8; 4] = [RIGHT4 + 1, RIGHT4 + 6, DOWN4 + 1, Z0];
        match self {
            Self::Plain(Axis::Horizontal) => RIGHT1,
            Self::Plain(Axis::Vertical) => DOWN1,
            Self::Repeat(register) => REPEAT[register as usize],
            Self::Remember(register) => REPEAT[register as usize] + 1,
        }
    }

    /// How far it goes, given its parameter. It keeps `registers` up to date.
    #[inline]
    pub fn distance(self, parameter: i32, registers: &mut [i32; 4]) -> i32 {
        match self {
            Self::Plain(_) => parameter,
            Self::Repeat(register) => registers[register as usize],
            Self::Remember(register) => {
                registers[register as usize] = parameter;
                parameter
            }
        }
    }
}

impl Command {
    /// If the parameter has bytes of its own, `read` is told how many, and whether it has a sign.
    /// One of four bytes always has.
    #[inline(always)]
    pub fn with_parameter(opcode: u8, read: impl FnOnce(u8, bool) -> i32) -> Self {
        let Form {
            kind,
            size,
            implied,
        } = FORMS[usize::from(opcode)];
        let parameter = match size {
            0 => implied.into(),
            _ => read(size, matches!(kind, Kind::Move(_))),
        };
        Self {
            opcode,
            kind,
            parameter,
        }
    }

    /// How many bytes its first parameter takes.
    #[inline]
    pub fn parameter_size(self) -> u8 {
        FORMS[usize::from(self.opcode)].size
    }
}

/// All that an opcode says by itself.
#[derive(Clone, Copy)]
struct Form {
    kind: Kind,
    /// The size of the first parameter.
    size: u8,
    /// The parameter, if it has no bytes of its own.
    implied: u8,
}

static FORMS: [Form; 256] = {
    let mut forms = [form(0); 256];
    let mut opcode = 0;
    while opcode < u8::MAX {
        opcode += 1;
        forms[opcode as usize] = form(opcode);
    }
    forms
};

const fn form(opcode: u8) -> Form {
    let (kind, size, implied) = match opcode {
        ..SET1 => (Kind::Character { advances: true }, 0, opcode),
        SET1..SET_RULE => (Kind::Character { advances: true }, opcode - SET1 + 1, 0),
        PUT1..PUT_RULE => (Kind::Character { advances: false }, opcode - PUT1 + 1, 0),
        SET_RULE => (Kind::Rule { advances: true }, 4, 0),
        PUT_RULE => (Kind::Rule { advances: false }, 4, 0),
        RIGHT1..DOWN1 => movement(
            opcode - RIGHT1,
            Axis::Horizontal,
            [Register::W, Register::X],
        ),
        DOWN1..FNT_NUM_0 => movement(opcode - DOWN1, Axis::Vertical, [Register::Y, Register::Z]),
        FNT_NUM_0..FNT1 => (Kind::SelectFont, 0, opcode - FNT_NUM_0),
        FNT1..XXX1 => (Kind::SelectFont, opcode - FNT1 + 1, 0),
        XXX1..FNT_DEF1 => (Kind::Special, opcode - XXX1 + 1, 0),
        FNT_DEF1..PRE => (Kind::DefineFont, opcode - FNT_DEF1 + 1, 0),
        NOP => (Kind::Nothing, 0, 0),
        BOP => (Kind::BeginPage, 0, 0),
        EOP => (Kind::EndPage, 0, 0),
        PUSH => (Kind::Push, 0, 0),
        POP => (Kind::Pop, 0, 0),
        PRE => (Kind::Preamble, 0, 0),
        POST => (Kind::Postamble, 0, 0),
        POST_POST => (Kind::EndPostamble, 0, 0),
        _ => (Kind::Undefined, 0, 0),
    };
    Form {
        kind,
        size,
        implied,
    }
}

/// An axis has four plain moves, and then five for each of its registers.
const fn movement(index: u8, axis: Axis, registers: [Register; 2]) -> (Kind, u8, u8) {
    let Some(index) = index.checked_sub(4) else {
        return (Kind::Move(Move::Plain(axis)), index + 1, 0);
    };
    let register = registers[index as usize / 5];
    match index % 5 {
        0 => (Kind::Move(Move::Repeat(register)), 0, 0),
        size => (Kind::Move(Move::Remember(register)), size, 0),
    }
}
