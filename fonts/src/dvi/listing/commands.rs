//! The lines for the commands on a page.

use super::{Level, Listing};
use crate::dvi::Output;
use crate::dvi::check::{CommandFault, Item, State};
use crate::format::dvi::{Axis, Command, Kind, Move, Register, opcode};

/// How many characters of text stand between one pair of brackets.
const LONGEST_WORDS: usize = 77;

impl<H: Output> Listing<'_, H> {
    /// A minor command is one whose effect shows in the text between brackets.
    #[inline(always)]
    pub(super) fn command(&mut self, at: i32, command: Command) {
        (self.at, self.opcode, self.is_showing) = (at, command.opcode, false);
        if !matches!(command.opcode, b'!'..=b'~') {
            if self.style.level > Level::Faults {
                self.other_command(command);
            }
            return;
        }
        self.add_to_words(command.opcode);
        if self.style.level > Level::Terse {
            self.is_showing = true;
            self.text
                .number(at)
                .put(": setchar")
                .number(command.parameter);
        }
    }

    fn other_command(&mut self, command: Command) {
        let is_minor = match command.kind {
            Kind::Move(how) => how.axis() == Axis::Horizontal,
            kind => kind == Kind::Nothing,
        };
        let Some(name) = mnemonic(command) else {
            return;
        };
        if is_minor && self.style.level == Level::Terse {
            return;
        } else if !is_minor {
            self.flush_words();
        }
        self.begin_line();
        self.text.put(name);
        match (command.kind, command.parameter_size()) {
            (Kind::Character { .. } | Kind::SelectFont, 0) => {
                self.text.number(command.parameter);
            }
            (
                Kind::Character { .. } | Kind::SelectFont | Kind::DefineFont | Kind::Move(_),
                size,
            ) => {
                self.text.0.extend_from_slice(&[b'0' + size, b' ']);
                self.text.number(command.parameter);
            }
            _ => {}
        }
        self.show_opcode();
    }

    #[inline(always)]
    pub(super) fn moved(&mut self, axis: Axis, from: i32, by: i32, pixels: i32) {
        if self.is_showing && self.style.level >= Level::Verbose {
            let letter = [b'h', b'v'][axis as usize];
            let text = &mut self.text;
            text.0.extend_from_slice(&[b' ', letter, b':', b'=']);
            text.number(from);
            if by >= 0 {
                text.put("+");
            }
            text.number(by).put("=").number(from.wrapping_add(by));
            text.0
                .extend_from_slice(&[b',', b' ', letter, letter, b':', b'=']);
            text.number(pixels);
        }
    }

    /// Adds to the line of the current command.
    pub(super) fn detail(&mut self, item: Item) {
        let (text, is_verbose) = (&mut self.text, self.style.level >= Level::Verbose);
        match item {
            Item::Text(piece) => _ = text.string(piece),
            Item::EndOfText => _ = text.put("'"),
            Item::Rule {
                size: [height, width],
                pixels,
                advances,
            } => {
                text.put(" height ")
                    .number(height)
                    .put(", width ")
                    .number(width);
                if is_verbose {
                    self.rule_pixels((height > 0 && width > 0).then_some(pixels), advances);
                }
            }
            Item::State { level, state } if is_verbose => self.state(level, state),
            Item::CurrentFont(name) if is_verbose => {
                text.put(" current font is ")
                    .put(name.unwrap_or("UNDEFINED!"));
            }
            _ => {}
        }
    }

    fn rule_pixels(&mut self, pixels: Option<[i32; 2]>, advances: bool) {
        match pixels {
            Some([rows, columns]) => self
                .text
                .put(" (")
                .number(rows)
                .put("x")
                .number(columns)
                .put(" pixels)"),
            None => self.text.put(" (invisible)"),
        };
        if advances {
            self.end_line();
        }
    }

    fn state(&mut self, level: usize, state: &State) {
        let ([h, v], [w, x, y, z], [hh, vv]) = (state.position, state.registers, state.pixels);
        let text = self.text.put(" \nlevel ").number(level as i32);
        text.put(":(h=").number(h).put(",v=").number(v);
        text.put(",w=").number(w).put(",x=").number(x);
        text.put(",y=").number(y).put(",z=").number(z);
        text.put(",hh=").number(hh).put(",vv=").number(vv).put(")");
    }

    pub(super) fn command_fault(&mut self, fault: &CommandFault) {
        if self.is_showing {
            return write!(self.text, " {fault}");
        }
        let mut message = fault.to_string();
        if let CommandFault::Overflow {
            given: ..0,
            used: 1,
        } = fault
            && !self.words.is_empty()
        {
            // The move is from `i32::MIN`. Only here does TeX Live work out the figure in 64 bits.
            message = message.replace(" to 1", " to -4294967295");
        }
        // The opcode follows the message, but precedes the name of a font.
        let end = message.find(" in font ").map(|at| at + " in font ".len());
        let (message, font) = message.split_at(end.unwrap_or(message.len()));
        self.flush_words();
        self.begin_line();
        self.text.put(message);
        self.show_opcode();
        self.text.put(font);
    }

    #[inline(always)]
    pub(super) fn add_to_words(&mut self, character: u8) {
        if self.words.len() == LONGEST_WORDS {
            self.flush_words();
        }
        self.words.push(character);
    }

    fn flush_words(&mut self) {
        if !self.words.is_empty() && self.style.level > Level::Faults {
            self.text.put("[").0.extend_from_slice(&self.words);
            self.text.put("]\n");
            self.pass_on_when_full();
        }
        self.words.clear();
    }

    #[inline]
    fn begin_line(&mut self) {
        self.is_showing = true;
        self.text.number(self.at).put(": ");
    }

    #[inline]
    fn show_opcode(&mut self) {
        if self.style.shows_opcodes && self.opcode >= opcode::SET1 {
            self.text.put(" {").number(self.opcode.into()).put("}");
        }
    }
}

/// A command that has no place on a page has no name either: its fault stands for it.
#[inline]
fn mnemonic(command: Command) -> Option<&'static str> {
    let is_short = command.parameter_size() == 0;
    Some(match command.kind {
        Kind::Character { .. } if is_short => "setchar",
        Kind::Character { advances: true } => "set",
        Kind::Character { advances: false } => "put",
        Kind::Rule { advances: true } => "setrule",
        Kind::Rule { advances: false } => "putrule",
        Kind::Move(Move::Plain(Axis::Horizontal)) => "right",
        Kind::Move(Move::Plain(Axis::Vertical)) => "down",
        Kind::Move(Move::Remember(register) | Move::Repeat(register)) => match register {
            Register::W => "w",
            Register::X => "x",
            Register::Y => "y",
            Register::Z => "z",
        },
        Kind::Push => "push",
        Kind::Pop => "pop",
        Kind::SelectFont if is_short => "fntnum",
        Kind::SelectFont => "fnt",
        Kind::DefineFont => "fntdef",
        Kind::Special => "xxx '",
        Kind::Nothing => "nop",
        Kind::EndPage => "eop",
        _ => return None,
    })
}
