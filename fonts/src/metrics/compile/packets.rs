//! `MAP` lists to DVI commands.

use super::Draft;
use crate::format::pl::{Keyword, SyntaxError};
use crate::format::tfm::FixWord;
use crate::format::vf::{Axis, CAPACITY, STACK_LIMIT, opcode};

/// For each axis, the first two distances moved since the last push. They are in DVI's
/// registers, so that one byte repeats them.
type Registers = [[Option<FixWord>; 2]; 2];

impl Draft<'_, '_> {
    pub(super) fn read_packet(&mut self, code: u8) {
        let start = self.virtual_part.store.len();
        let (mut registers, mut stack) = (Registers::default(), Vec::new());
        let mut has_font = self.virtual_part.has_fonts();
        while let Some(keyword) = self.scanner.next_property() {
            match keyword {
                Keyword::SelectFont => has_font = self.select_font(),
                Keyword::SetChar if has_font => self.set_char(),
                Keyword::SetChar => self.scanner.error(SyntaxError::NoFont),
                Keyword::SetRule => self.set_rule(),
                Keyword::MoveRight => self.movement(Axis::Horizontal, 1, &mut registers),
                Keyword::MoveLeft => self.movement(Axis::Horizontal, -1, &mut registers),
                Keyword::MoveDown => self.movement(Axis::Vertical, 1, &mut registers),
                Keyword::MoveUp => self.movement(Axis::Vertical, -1, &mut registers),
                Keyword::Push if stack.len() == STACK_LIMIT => {
                    self.scanner.error(SyntaxError::StackFull)
                }
                Keyword::Push => {
                    self.store(&[opcode::PUSH]);
                    stack.push(std::mem::take(&mut registers));
                }
                Keyword::Pop => match stack.pop() {
                    Some(outer) => {
                        self.store(&[opcode::POP]);
                        registers = outer;
                    }
                    None => self.scanner.error(SyntaxError::StackEmpty),
                },
                Keyword::Special => self.special(Self::store_text),
                Keyword::SpecialHex => self.special(Self::store_hex),
                _ => {
                    self.scanner.reject_in("MAP");
                    continue;
                }
            }
            self.scanner.finish_property();
        }
        for _ in stack {
            self.scanner.error(SyntaxError::MissingPop);
            self.store(&[opcode::POP]);
        }
        self.virtual_part.packets[usize::from(code)] = Some(start..self.virtual_part.store.len());
        self.scanner.reopen();
    }

    fn select_font(&mut self) -> bool {
        let index = self.virtual_part.font_index(self.scanner.word());
        match index.map(|index| index as u8) {
            Some(index @ ..64) => self.store(&[opcode::FONT_ZERO + index]),
            Some(index) => self.store(&[opcode::FONT, index]),
            None => self.scanner.error(SyntaxError::UndefinedFont),
        }
        index.is_some()
    }

    fn set_char(&mut self) {
        match self.scanner.byte() {
            code @ ..opcode::SET_CHAR => self.store(&[code]),
            code => self.store(&[opcode::SET_CHAR, code]),
        }
    }

    fn set_rule(&mut self) {
        self.store(&[opcode::SET_RULE]);
        for _ in 0..2 {
            let side = self.scanner.real();
            let side = self.scale_now(side);
            self.store(&side.0.to_be_bytes());
        }
    }

    fn movement(&mut self, axis: Axis, sign: i32, registers: &mut Registers) {
        let distance = FixWord(sign * self.scanner.real().0);
        let registers = &mut registers[axis as usize];
        if let known @ Some(_) = registers.iter().position(|&held| held == Some(distance)) {
            return self.store(&[axis.opcode(known, 0)]);
        }
        let free = registers.iter().position(Option::is_none);
        if let Some(free) = free {
            registers[free] = Some(distance);
        }
        let FixWord(scaled) = self.scale_now(distance);
        let spare_bytes = ((scaled ^ scaled >> 31).leading_zeros() as usize - 1) / 8;
        self.store(&[axis.opcode(free, 4 - spare_bytes)]);
        self.store(&scaled.to_be_bytes()[spare_bytes..]);
    }

    /// The length is known only at the end, so a long special is moved to make room for it.
    fn special(&mut self, store_content: fn(&mut Self)) {
        self.store(&[opcode::SPECIAL, 0]);
        let start = self.virtual_part.store.len();
        store_content(self);
        let store = &mut self.virtual_part.store;
        let length = store.len() - start;
        if let Ok(short) = u8::try_from(length) {
            store[start - 1] = short;
        } else if store.len() + 3 <= CAPACITY {
            let head = std::iter::once(opcode::LONG_SPECIAL).chain((length as u32).to_be_bytes());
            store.splice(start - 2..start, head);
        } else {
            store.truncate(start + usize::from(u8::MAX));
            store[start - 1] = u8::MAX;
            self.scanner.error(SyntaxError::SpecialClipped);
        }
    }

    fn store_hex(&mut self) {
        loop {
            let (byte, goes_on) = self.scanner.hex_byte();
            self.store(byte.as_slice());
            if !goes_on {
                break;
            }
        }
    }
}
