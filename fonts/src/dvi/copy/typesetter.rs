//! Writes the copy, and follows the position for the sake of its postamble.

use super::fonts::Fonts;
use super::notice::Capacity;
use super::{FontId, STACK};
use crate::format::dvi::encode::{end_of_file, words};
use crate::format::dvi::{Axis, Command, Counts, Font, ID, Move, Postamble, Unit, opcode};

#[derive(Clone, Copy, Default)]
struct State {
    position: [i32; 2],
    registers: [i32; 4],
}

#[derive(Default)]
pub struct Typesetter {
    waiting: Vec<u8>,
    /// How many bytes precede those.
    passed_on: i32,
    pub unit: Unit,
    /// In the order of their numbers.
    fonts: Vec<FontId>,
    selected: Option<i32>,
    state: State,
    stack: Vec<State>,
    reach: [i32; 2],
    deepest: usize,
    last_page: i32,
    pages: u16,
}

impl Typesetter {
    pub fn waiting(&self) -> &[u8] {
        &self.waiting
    }

    pub fn forget_waiting(&mut self) {
        self.passed_on = self.position();
        self.waiting.clear();
    }

    pub fn position(&self) -> i32 {
        self.passed_on.saturating_add(self.waiting.len() as i32)
    }

    pub fn selected_font(&self) -> Option<i32> {
        self.selected
    }

    pub fn registers(&self) -> [i32; 4] {
        self.state.registers
    }

    pub fn depth(&self) -> usize {
        self.stack.len()
    }

    pub fn begin(&mut self, unit: Unit, comment: &[u8]) {
        (self.unit, self.last_page) = (unit, -1);
        self.waiting.extend([opcode::PRE, ID]);
        words(&mut self.waiting, &unit.numbers());
        self.waiting.push(comment.len() as u8);
        self.waiting.extend(comment);
    }

    pub fn begin_page(&mut self, counts: &Counts) {
        let start = self.position();
        self.waiting.push(opcode::BOP);
        words(&mut self.waiting, counts);
        words(&mut self.waiting, &[self.last_page]);
        (self.last_page, self.pages) = (start, self.pages.wrapping_add(1));
        (self.state, self.selected) = (State::default(), None);
    }

    pub fn end_page(&mut self) {
        self.waiting.push(opcode::EOP);
    }

    /// Returns the font's number in the copy.
    pub fn define_font(&mut self, id: FontId, font: &Font) -> i32 {
        let number = self.fonts.len() as i32;
        font.write(number, &mut self.waiting);
        self.fonts.push(id);
        number
    }

    /// What TeX Live writes for a character in no font, just before it gives up.
    pub fn define_no_font(&mut self) {
        Command::define_font(self.fonts.len() as i32).write(&mut self.waiting);
        words(&mut self.waiting, &[0; 3]);
        self.waiting.extend([102, 153]);
    }

    /// Sets a character and moves on by `advance`, or else puts it.
    #[inline(always)]
    pub fn character(&mut self, font: i32, code: i32, advance: Option<i32>) {
        if self.selected != Some(font) {
            self.selected = Some(font);
            Command::select_font(font).write(&mut self.waiting);
        }
        Command::character(code, advance.is_some()).write(&mut self.waiting);
        if let Some(width) = advance {
            self.advance(Axis::Horizontal, width);
        }
    }

    /// Adds commands of one byte, each with how far it moves right. Returns how many.
    #[inline]
    pub fn text(&mut self, characters: impl Iterator<Item = (u8, i32)>) -> usize {
        let (start, mut h, mut reach) = (self.waiting.len(), self.state.position[0], self.reach[0]);
        for (code, width) in characters {
            self.waiting.push(code);
            h = h.wrapping_add(width);
            reach = reach.max(h.wrapping_abs());
        }
        (self.state.position[0], self.reach[0]) = (h, reach);
        self.waiting.len() - start
    }

    pub fn rule(&mut self, [height, width]: [i32; 2], advances: bool) {
        Command::rule(height, advances).write(&mut self.waiting);
        words(&mut self.waiting, &[width]);
        if advances {
            self.advance(Axis::Horizontal, width);
        }
    }

    /// Moves past a virtual character. A driver rounds a rule as it does a character, and a move
    /// differently, so this is a rule that cannot be seen.
    pub fn width(&mut self, width: i32) {
        self.rule([i32::MIN, width], true);
    }

    #[inline]
    pub fn movement(&mut self, how: Move, parameter: i32) {
        Command::movement(how, parameter).write(&mut self.waiting);
        let distance = how.distance(parameter, &mut self.state.registers);
        self.advance(how.axis(), distance);
    }

    pub fn special(&mut self, text: &[u8]) {
        Command::special(text.len() as i32).write(&mut self.waiting);
        self.waiting.extend_from_slice(text);
    }

    pub fn push(&mut self) -> Result<(), Capacity> {
        if self.stack.len() == STACK.1 {
            return Err(STACK);
        }
        self.stack.push(self.state);
        self.deepest = self.deepest.max(self.stack.len());
        self.waiting.push(opcode::PUSH);
        Ok(())
    }

    pub fn pop(&mut self) {
        self.state = self.stack.pop().unwrap_or_default();
        self.waiting.push(opcode::POP);
    }

    /// Writes the postamble, and returns the number of pages that it claims.
    pub fn finish(&mut self, fonts: &Fonts) -> u16 {
        let start = self.position();
        self.waiting.push(opcode::POST);
        let postamble = Postamble {
            last_page: self.last_page,
            unit: self.unit,
            max_h: self.reach[0],
            max_v: self.reach[1],
            max_stack_depth: self.deepest as u16,
            pages: self.pages,
        };
        postamble.write(&mut self.waiting);
        for (number, &id) in self.fonts.iter().enumerate().rev() {
            fonts.entries[id]
                .font
                .write(number as i32, &mut self.waiting);
        }
        end_of_file(&mut self.waiting, self.passed_on, start);
        self.pages
    }

    /// Positions wrap, as in TeX Live.
    #[inline(always)]
    fn advance(&mut self, axis: Axis, distance: i32) {
        let position = &mut self.state.position[axis as usize];
        *position = position.wrapping_add(distance);
        let reach = &mut self.reach[axis as usize];
        *reach = position.wrapping_abs().max(*reach);
    }
}
