//! Copies a character, which for one of a virtual font means following its packet.

use std::rc::Rc;

use super::fonts::Role;
use super::notice::Code;
use super::packet::{Packet, Step};
use super::{Copier, DEEPEST_NESTING, FONTS, Fatal, FontId, Notice, Stop};
use crate::dvi::Refusal;
use crate::format::dvi::Font;

/// How many bytes of packets that other packets call for may be followed at a stretch.
/// A fuzzer would spend all its time on that many.
const MOST_AT_A_STRETCH: usize = if cfg!(fuzzing) { 1 << 14 } else { 16 << 20 };
/// How many more each virtual character on a page earns.
const EARNED_BY_A_CHARACTER: usize = if cfg!(fuzzing) { 1 << 6 } else { 4 << 10 };

/// Keeps the work in proportion to the input: ten levels of packets could multiply it by 10⁵⁰.
#[derive(Default)]
pub(super) struct Allowance {
    spent: usize,
}

impl Allowance {
    #[inline]
    fn earn(&mut self) {
        self.spent = self.spent.saturating_sub(EARNED_BY_A_CHARACTER);
    }

    fn spend(&mut self, bytes: usize) -> Result<(), Refusal> {
        self.spent += bytes;
        if self.spent <= MOST_AT_A_STRETCH {
            Ok(())
        } else {
            Err(Refusal::Multiplies)
        }
    }
}

/// A character of a virtual font that is to be copied.
#[derive(Clone, Copy)]
struct Call {
    font: FontId,
    /// The font that its packet starts in.
    first_font: Option<FontId>,
    code: i32,
    /// Its width, if it advances.
    advance: Option<i32>,
    /// How many packets it is within.
    depth: usize,
}

impl Copier<'_> {
    /// Copies a character of the input.
    #[inline(always)]
    pub(super) fn character(
        &mut self,
        font: Option<FontId>,
        code: i32,
        advances: bool,
    ) -> Result<(), Stop> {
        let Some(font) = font else {
            return self.character_in_no_font();
        };
        let role = self.role(font)?;
        let Some(width) = self.fonts.width(font, code) else {
            return self.require(false);
        };
        let advance = advances.then_some(width);
        match role {
            Role::Virtual(first_font) => {
                self.allowance.earn();
                self.expand(Call {
                    font,
                    first_font,
                    code,
                    advance,
                    depth: 0,
                })
            }
            Role::Real(number) => {
                self.out.character(number, code, advance);
                Ok(())
            }
        }
    }

    /// TeX Live takes "no font" for a real one before it gives up.
    #[cold]
    fn character_in_no_font(&mut self) -> Result<(), Stop> {
        self.say(Notice::RealFont(FONTS.1, self.label_of(&Font::default())))?;
        self.out.define_no_font();
        self.require(false)
    }

    #[inline(always)]
    fn expand(&mut self, mut call: Call) -> Result<(), Stop> {
        if let Some(packet) = self.find_packet(call)? {
            self.follow(&packet, &mut call)
                .map_err(|stop| self.traced(stop, call))?;
        }
        if let Some(width) = call.advance {
            self.out.width(width);
        }
        Ok(())
    }

    #[inline(never)]
    fn expand_nested(&mut self, call: Call) -> Result<(), Stop> {
        if call.depth > DEEPEST_NESTING {
            return Err(Stop::fatal(Fatal::Recursion(Vec::new())));
        }
        self.expand(call)?;
        self.pass_on_when_full()
    }

    #[inline(always)]
    fn find_packet(
        &mut self,
        Call {
            font, code, depth, ..
        }: Call,
    ) -> Result<Option<Rc<Packet>>, Stop> {
        let index = self.fonts.index(font, code);
        if index >= self.fonts.cells_in_use {
            return Err(Refusal::StrayCharacter.into());
        }
        let Some(last) = self.fonts.cells[index].packet else {
            return self
                .say(Notice::MissingPacket {
                    code: code as u8,
                    font,
                })
                .map(|()| None);
        };
        let packet = self.store.nearest(last, code >> 8).clone();
        if depth > 0 {
            self.allowance.spend(packet.size)?;
        }
        if packet.link.extension != code >> 8 {
            self.say(Notice::OtherPacket {
                used: packet.link.extension,
                code: Code(code),
                font,
            })?;
        }
        Ok(Some(packet))
    }

    /// Copies the steps of a packet. Its last character may take over `call.advance`.
    #[inline(always)]
    fn follow(&mut self, packet: &Packet, call: &mut Call) -> Result<(), Stop> {
        let (mut font, mut steps) = (call.first_font, packet.steps.iter());
        while let Some(step) = steps.next() {
            match *step {
                Step::Character { code, mut advances } => {
                    let next = steps.as_slice().first();
                    if next.is_none() && packet.ends_in_its_width {
                        advances |= call.advance.take().is_some();
                    }
                    let font = font.ok_or(Refusal::StrayCharacter)?;
                    self.character_of_packet(font, code, advances, next, call.depth + 1)?;
                }
                Step::Font(id) => font = Some(id),
                Step::Move(how, distance) => self.out.movement(how, distance),
                Step::Rule { size, advances } => self.out.rule(size, advances),
                Step::Push => self.out.push()?,
                Step::Pop => self.out.pop(),
                Step::Special(ref text) => {
                    self.store.require_room(text.len())?;
                    self.store.require_entry()?;
                    self.out.special(text);
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn character_of_packet(
        &mut self,
        font: FontId,
        code: i32,
        advances: bool,
        next: Option<&Step>,
        depth: usize,
    ) -> Result<(), Stop> {
        let role = self.role(font)?;
        let cell = advances.then(|| self.fonts.cells.get(self.fonts.index(font, code)));
        let cell = cell
            .map(|cell| cell.ok_or(Refusal::StrayCharacter))
            .transpose()?;
        let advance = cell.map(|cell| cell.width.unwrap_or(0));
        match role {
            Role::Virtual(first_font) => {
                // Just before a pop, it need not make up its width.
                let advance = advance.filter(|_| next != Some(&Step::Pop));
                self.expand_nested(Call {
                    font,
                    first_font,
                    code,
                    advance,
                    depth,
                })
            }
            Role::Real(number) => {
                self.out.character(number, code, advance);
                Ok(())
            }
        }
    }

    /// Adds a level to the story of a recursion.
    #[cold]
    fn traced(&self, mut stop: Stop, call: Call) -> Stop {
        if let Stop::Fatal(fatal) = &mut stop
            && let Fatal::Recursion(nest) = &mut **fatal
        {
            nest.push((self.label(call.font), Code(call.code)));
        }
        stop
    }
}
