//! Following the commands of a page, in DVI units and in pixels.

use std::rc::Rc;

use super::fonts::LoadedFont;
use super::{
    CommandFault, Damage, Item, STACK_SIZE, Setting, Sink, State, Stop, TOLERANCE, Walk, require,
};
use crate::dvi::Refusal;
use crate::format::dvi::{Axis, Command, Kind, Move};

/// How many pixels a position may stray from its true place, for the sake of even spacing.
const MOST_DRIFT: i32 = 2;

#[derive(Default)]
struct Page {
    state: State,
    stack: Vec<State>,
    font: Option<Rc<LoadedFont>>,
}

impl<S: Sink> Walk<'_, S> {
    /// Reads the commands up to and including `eop`.
    pub(super) fn page(&mut self) -> Result<(), Stop> {
        let mut page = Page::default();
        loop {
            let at = self.reader.position();
            let command = self.reader.command();
            require(!self.reader.is_at_end(), Damage::CutOff)?;
            if let Kind::Move(how) = command.kind {
                self.movement(&mut page, at, command, how);
            } else {
                self.sink.item(Item::Command { at, command });
                match command.kind {
                    Kind::Character { advances } => {
                        self.character(&mut page, command.parameter as u8, advances);
                    }
                    Kind::EndPage => break,
                    _ => self.rare_command(&mut page, command)?,
                }
            }
            self.sink.item(Item::EndOfCommand);
        }
        let level = page.stack.len();
        self.expect(level == 0, CommandFault::PushWithoutPop(level));
        self.sink.item(Item::EndOfPage);
        Ok(())
    }

    fn rare_command(&mut self, page: &mut Page, command: Command) -> Result<(), Stop> {
        let parameter = command.parameter;
        match command.kind {
            Kind::Rule { advances } => self.rule(&mut page.state, parameter, advances),
            Kind::Push => self.push(page)?,
            Kind::Pop => self.pop(page),
            Kind::SelectFont => self.select_font(page, parameter),
            Kind::DefineFont => self.define_font(parameter, Setting::Page)?,
            Kind::Special => self.special(parameter)?,
            Kind::Undefined => self
                .sink
                .fault(CommandFault::Undefined(command.opcode).into()),
            Kind::BeginPage => return Err(self.break_off(CommandFault::PageInPage)),
            Kind::Preamble => return Err(self.break_off(CommandFault::PreambleInPage)),
            Kind::Postamble | Kind::EndPostamble => {
                return Err(self.break_off(CommandFault::PostambleInPage));
            }
            Kind::Nothing | Kind::Character { .. } | Kind::Move(_) | Kind::EndPage => {}
        }
        Ok(())
    }

    fn break_off(&mut self, fault: CommandFault) -> Stop {
        self.sink.fault(fault.into());
        self.sink.item(Item::BrokenPage);
        Damage::BrokenPage.into()
    }

    /// Codes that agree in their last byte have the same width.
    #[inline(always)]
    fn character(&mut self, page: &mut Page, code: u8, advances: bool) {
        let width = page.font.as_ref().and_then(|font| font.width(code));
        if width.is_none() {
            let font = page.font.as_ref().map(|font| font.name.clone());
            self.sink
                .fault(CommandFault::NoSuchCharacter { code, font }.into());
        }
        if advances {
            let width = width.unwrap_or_default();
            let pixels = page.state.pixels[0].wrapping_add(width.pixels);
            self.advance(&mut page.state, Axis::Horizontal, width.units, pixels);
        }
    }

    fn rule(&mut self, state: &mut State, height: i32, advances: bool) {
        let size = [height, self.reader.word()];
        let pixels = size.map(|length| self.resolution.rule_pixels(length));
        self.sink.item(Item::Rule {
            size,
            pixels,
            advances,
        });
        if advances {
            let pixels = state.pixels[0].wrapping_add(pixels[1]);
            self.advance(state, Axis::Horizontal, size[1], pixels);
        }
    }

    /// A large move ends where it should. A small one has the size that it should.
    #[inline(always)]
    fn movement(&mut self, page: &mut Page, at: i32, mut command: Command, how: Move) {
        let (state, axis) = (&mut page.state, how.axis());
        let distance = how.distance(command.parameter, &mut state.registers);
        let space = page.font.as_ref().map_or(0, |font| font.thin_space);
        let is_large = match axis {
            Axis::Horizontal => distance >= space || distance <= -4 * space,
            Axis::Vertical => distance.wrapping_abs() >= 5 * space,
        };
        let (position, pixels) = (state.position[axis as usize], state.pixels[axis as usize]);
        let pixels = match is_large {
            true => self.resolution.pixels(position.wrapping_add(distance)),
            false => pixels.wrapping_add(self.resolution.pixels(distance)),
        };
        if is_large && axis == Axis::Horizontal {
            self.sink.item(Item::WordSpace);
        }
        command.parameter = distance;
        self.sink.item(Item::Command { at, command });
        self.advance(state, axis, distance, pixels);
    }

    /// Moves by `distance`, and as near to `pixels` as the drift allows.
    #[inline(always)]
    fn advance(&mut self, state: &mut State, axis: Axis, distance: i32, mut pixels: i32) {
        let from = state.position[axis as usize];
        let to = destination(from, distance);
        let by = to.wrapping_sub(from);
        self.expect(
            by == distance,
            CommandFault::Overflow {
                given: distance,
                used: by,
            },
        );
        let exact = self.resolution.pixels(to);
        if exact.wrapping_sub(pixels).wrapping_abs() > MOST_DRIFT {
            pixels = exact.wrapping_add(if exact > pixels {
                -MOST_DRIFT
            } else {
                MOST_DRIFT
            });
        }
        self.sink.item(Item::Moved {
            axis,
            from,
            by,
            pixels,
        });
        (state.position[axis as usize], state.pixels[axis as usize]) = (to, pixels);
        if to.wrapping_abs() > self.observed.reach[axis as usize] {
            self.reach(axis, to.wrapping_abs());
        }
    }

    /// Notes a record distance from the origin.
    fn reach(&mut self, axis: Axis, distance: i32) {
        let claimed = self.claimed.reach[axis as usize];
        if distance > claimed.wrapping_add(TOLERANCE) {
            self.sink
                .fault(CommandFault::FartherThanClaimed { axis, claimed }.into());
            self.claimed.reach[axis as usize] = distance;
        }
        self.observed.reach[axis as usize] = distance;
    }

    fn push(&mut self, page: &mut Page) -> Result<(), Stop> {
        let level = page.stack.len();
        if level == self.observed.depth {
            self.observed.depth += 1;
            self.expect(level != self.claimed.depth, CommandFault::DeeperThanClaimed);
        }
        if level == STACK_SIZE {
            return Err(self.break_off(CommandFault::StackFull));
        }
        page.stack.push(page.state);
        self.sink.item(Item::State {
            level,
            state: &page.state,
        });
        Ok(())
    }

    fn pop(&mut self, page: &mut Page) {
        self.expect(!page.stack.is_empty(), CommandFault::PopWithoutPush);
        page.state = page.stack.pop().unwrap_or(page.state);
        self.sink.item(Item::State {
            level: page.stack.len(),
            state: &page.state,
        });
    }

    fn select_font(&mut self, page: &mut Page, number: i32) {
        page.font = self.fonts.by_number.get(&number).cloned();
        self.expect(page.font.is_some(), CommandFault::NoSuchFont(number));
        let name = page.font.as_ref().map(|font| font.name.as_str());
        self.sink.item(Item::CurrentFont(name));
    }

    fn special(&mut self, length: i32) -> Result<(), Stop> {
        self.expect(length >= 0, CommandFault::NegativeLength);
        let mut is_printable = true;
        let missing = self.reader.pieces(length.max(0) as usize, |piece| {
            is_printable &= piece.iter().all(|byte| matches!(byte, b' '..=b'~'));
            self.sink.item(Item::Text(piece));
        });
        if missing > 0 && !self.sink.missing_text(missing) {
            return Err(Refusal::SpecialPastEnd.into());
        }
        self.sink.item(Item::EndOfText);
        self.expect(
            is_printable && missing == 0,
            CommandFault::UnprintableSpecial,
        );
        Ok(())
    }
}

/// A move away from the origin ends at `i32::MAX` or its negative.
#[inline(always)]
fn destination(from: i32, distance: i32) -> i32 {
    match from < 0 && distance < 0 {
        true => from.saturating_add(distance).max(-i32::MAX),
        false => from.saturating_add(distance),
    }
}
