//! A character's packet, as a `MAP` list.

use super::virtual_font::VirtualFont;
use super::{Diagnostic, Failure, Sink, Walk};
use crate::format::pl::{Item, Keyword, is_balanced};
use crate::format::tfm::FixWord;
use crate::format::vf::{Axis, Command, Operand, PacketReader, Registers, STACK_LIMIT};

/// The state of a packet that is being followed.
struct Machine<'a> {
    reader: PacketReader<'a>,
    virtual_font: &'a VirtualFont<'a>,
    /// An index into the mapped fonts; past their end if none is selected.
    font: usize,
    registers: Registers,
    stack: Vec<Registers>,
}

impl<S: Sink> Walk<'_, S> {
    pub(super) fn packet(&mut self, code: u8, virtual_font: &VirtualFont) -> Result<(), Failure> {
        let Some(packet) = virtual_font.packets[usize::from(code)].clone() else {
            self.report(Diagnostic::MissingPacket(code));
            return Ok(());
        };
        let mut machine = Machine {
            reader: PacketReader::new(&virtual_font.commands, packet),
            virtual_font,
            font: 0,
            registers: Registers::default(),
            stack: Vec::new(),
        };
        self.open_list(Keyword::Map);
        while let Some(command) = machine.reader.command() {
            self.command(command, &mut machine)?;
        }
        if !machine.stack.is_empty() {
            self.report(Diagnostic::UnmatchedPush);
            machine
                .stack
                .iter()
                .for_each(|_| self.in_line(Keyword::Pop));
        }
        self.emit(Item::Close);
        Ok(())
    }

    fn command(&mut self, command: Command, machine: &mut Machine) -> Result<(), Failure> {
        match command {
            Command::Nothing => {}
            Command::Character { code, is_put } => self.typeset(code, is_put, machine),
            Command::Rule { is_put } => self.set_or_put(Keyword::SetRule, is_put, |walk| {
                for _ in 0..2 {
                    let side = walk.number(4, true, machine);
                    walk.distance(side);
                }
            }),
            Command::Push if machine.stack.len() == STACK_LIMIT => {
                return Err(Failure::StackOverflow);
            }
            Command::Push => {
                machine.stack.push(machine.registers);
                self.property(Keyword::Push, &[]);
            }
            Command::Pop => match machine.stack.pop() {
                Some(registers) => {
                    machine.registers = registers;
                    self.property(Keyword::Pop, &[]);
                }
                None => self.report(Diagnostic::UnmatchedPop),
            },
            Command::Move {
                axis,
                register,
                width,
            } => self.movement(axis, register, width, machine),
            Command::Font(number) => self.select_font(number, machine),
            Command::Special { length } => self.special(length, machine)?,
            Command::Illegal(opcode) => self.report(Diagnostic::IllegalCommand(opcode)),
        }
        Ok(())
    }

    fn typeset(&mut self, code: Operand, is_put: bool, machine: &mut Machine) {
        let code = self.operand(code, machine);
        let Ok(code) = u8::try_from(code) else {
            return self.report(Diagnostic::CodeOutOfRange(code));
        };
        let font = machine.virtual_font.fonts.get(machine.font);
        match font.map(|font| font.has_character[usize::from(code)]) {
            None => self.report(Diagnostic::CharacterWithoutFont(code)),
            Some(false) => self.report(Diagnostic::AbsentCharacter {
                code,
                font: machine.font,
            }),
            Some(true) => self.set_or_put(Keyword::SetChar, is_put, |walk| walk.emit_code(code)),
        }
    }

    /// VPL has no "put", so that becomes a "set" between a push and a pop.
    fn set_or_put(&mut self, keyword: Keyword, is_put: bool, values: impl FnOnce(&mut Self)) {
        if is_put {
            self.in_line(Keyword::Push);
        }
        self.emit(Item::Open(keyword));
        values(self);
        if is_put {
            self.emit(Item::CloseInLine);
            self.emit(Item::Open(Keyword::Pop));
        }
        self.emit(Item::Close);
    }

    fn movement(&mut self, axis: Axis, register: Option<usize>, width: u8, machine: &mut Machine) {
        let remembered = register.map(|register| {
            if width > 0 {
                machine.registers[axis as usize][register] = self.number(width, true, machine);
            }
            machine.registers[axis as usize][register]
        });
        self.emit(Item::Open(
            [Keyword::MoveRight, Keyword::MoveDown][axis as usize],
        ));
        let distance = remembered.unwrap_or_else(|| self.number(width, true, machine));
        self.distance(distance);
        self.emit(Item::Close);
    }

    fn select_font(&mut self, number: Operand, machine: &mut Machine) {
        let number = self.operand(number, machine);
        let fonts = &machine.virtual_font.fonts;
        let index = fonts
            .iter()
            .position(|font| font.definition.number == number);
        machine.font = index.unwrap_or(fonts.len());
        match index {
            Some(index) => self.property(Keyword::SelectFont, &[Item::Decimal(index)]),
            None => self.report(Diagnostic::UndeclaredFont),
        }
    }

    fn special(&mut self, length: Operand, machine: &mut Machine) -> Result<(), Failure> {
        const LONGEST_AS_TEXT: usize = 64;
        let claimed = self.operand(length, machine);
        let Ok(length) = usize::try_from(claimed) else {
            self.report(Diagnostic::NegativeSpecial);
            return Ok(());
        };
        // If the address of its end overflows, VFtoVP's `do_map` lists all of its memory and
        // crashes.
        let address = machine.virtual_font.commands_address + machine.reader.position();
        if i32::try_from(address + length).is_err() {
            return Err(Failure::HugeSpecial(claimed));
        }
        if !machine.reader.has(length) {
            self.report(Diagnostic::SpecialCutOff);
        }
        match machine.reader.take(length) {
            text if text.len() <= LONGEST_AS_TEXT && is_balanced(text) => {
                self.property(Keyword::Special, &[Item::Text(text)]);
            }
            bytes => self.property(Keyword::SpecialHex, &[Item::Hex(bytes)]),
        }
        Ok(())
    }

    fn in_line(&mut self, keyword: Keyword) {
        self.emit(Item::Open(keyword));
        self.emit(Item::CloseInLine);
    }

    fn distance(&mut self, mut distance: i32) {
        const SIXTEEN: i32 = 1 << 24;
        if distance == i32::MIN {
            // Its absolute value overflows, so it slips through the test in VFtoVP's `out_as_fix`.
            distance = -SIXTEEN;
        } else if distance.abs() >= SIXTEEN {
            self.report(Diagnostic::OversizeDimension);
            distance = 0;
        }
        self.emit(Item::Real(FixWord(distance)));
    }

    fn operand(&mut self, operand: Operand, machine: &mut Machine) -> i32 {
        match operand {
            Operand::InOpcode(value) => value.into(),
            Operand::Bytes(width) => self.number(width, false, machine),
        }
    }

    fn number(&mut self, width: u8, is_signed: bool, machine: &mut Machine) -> i32 {
        if !machine.reader.has(width.into()) {
            self.report(Diagnostic::PacketCutOff);
        }
        machine.reader.number(width, is_signed)
    }
}
