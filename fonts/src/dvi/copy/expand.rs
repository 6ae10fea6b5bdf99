//! Copies a character, which for one of a virtual font means following its packet.

use super::c_memory::{Cell, EMPTY};
use super::fonts::FontType;
use super::notice::Code;
use super::{Copier, DEEPEST_NESTING, FONTS, Fatal, FontId, Notice, Stop};
use crate::dvi::Refusal;
use crate::format::dvi::{Command, Font, Kind, opcode};

/// How many bytes of packets that other packets call for may be followed at a stretch.
/// A fuzzer would spend all its time on that many.
const MOST_AT_A_STRETCH: usize = if cfg!(fuzzing) { 1 << 16 } else { 16 << 20 };
/// How many more each virtual character on a page earns.
const EARNED_BY_A_CHARACTER: usize = MOST_AT_A_STRETCH >> 12;

/// Keeps the work in proportion to the input, which each level of packets could multiply by 20,000.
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

/// A character of a virtual font that is being copied.
#[derive(Clone, Copy)]
struct Call {
    font: FontId,
    code: i32,
    /// Its width, while that has yet to be made up.
    advance: Option<i32>,
    /// How many packets it is within.
    depth: usize,
}

/// The packet that is being followed.
struct Packet {
    font: Option<FontId>,
    end: usize,
    ends_in_its_width: bool,
}

impl Copier<'_> {
    /// Copies a character of the input.
    #[inline(always)]
    pub(super) fn character(
        &mut self,
        font: FontId,
        code: i32,
        advances: bool,
    ) -> Result<(), Stop> {
        let font_type = self.font_type(font)?;
        let width = self
            .fonts
            .width(font, code)
            .ok_or_else(|| self.damaged_here())?;
        let advance = advances.then_some(width);
        match font_type {
            FontType::Virtual(first_font) => {
                self.allowance.earn();
                self.expand(
                    Call {
                        font,
                        code,
                        advance,
                        depth: 0,
                    },
                    first_font,
                )?;
            }
            FontType::Real(number) => self.out.character(number, code, advance),
        }
        Ok(())
    }

    /// TeX Live takes "no font" for a real one before it gives up.
    #[cold]
    pub(super) fn character_in_no_font(&mut self) -> Stop {
        if let Err(stop) = self.say(Notice::RealFont(FONTS.1, self.label_of(&Font::default()))) {
            return stop;
        }
        self.out.define_no_font();
        self.damaged_here()
    }

    #[inline(always)]
    fn expand(&mut self, mut call: Call, first_font: Option<FontId>) -> Result<(), Stop> {
        self.follow(&mut call, first_font)
            .map_err(|stop| self.traced(stop, call))?;
        if let Some(width) = call.advance {
            self.out.width(width);
        }
        Ok(())
    }

    #[inline(never)]
    fn expand_nested(&mut self, call: Call, first_font: Option<FontId>) -> Result<(), Stop> {
        if call.depth > DEEPEST_NESTING {
            return Err(Stop::fatal(Fatal::Recursion(Vec::new())));
        }
        let resume = self.store.cursor;
        self.expand(call, first_font)?;
        self.store.cursor = resume;
        self.pass_on_when_full()
    }

    #[inline(always)]
    fn follow(&mut self, call: &mut Call, first_font: Option<FontId>) -> Result<(), Stop> {
        let Call { font, code, .. } = *call;
        let Some(last) = self.cell(font, code)?.packet else {
            return self.say(Notice::MissingPacket {
                code: code as u8,
                font,
            });
        };
        let (id, head, end) = self.store.open(last, code >> 8);
        if head.extension != code >> 8 {
            self.say(Notice::OtherPacket {
                used: head.extension,
                code: Code(code),
                font,
            })?;
        }
        if call.depth > 0 {
            self.allowance.spend(self.store.entry(id).len())?;
        }
        let mut packet = Packet {
            font: first_font,
            end,
            ends_in_its_width: head.ends_in_its_width,
        };
        let mut implied = (id == EMPTY).then(|| Command::character(code & 0xff, false));
        while implied.is_some() || self.store.cursor < end {
            let command = implied.take().unwrap_or_else(|| self.store.command());
            match command.kind {
                Kind::Character { advances } => {
                    self.character_of_packet(call, &packet, command.parameter, advances)?;
                }
                _ => self.command_of_packet(&mut packet, command)?,
            }
        }
        Ok(())
    }

    fn command_of_packet(&mut self, packet: &mut Packet, command: Command) -> Result<(), Stop> {
        let parameter = command.parameter;
        match command.kind {
            Kind::SelectFont => packet.font = Some(parameter as FontId),
            Kind::Move(how) => self.out.movement(how, parameter),
            Kind::Rule { advances } => self.out.rule([parameter, self.store.number(4)], advances),
            Kind::Push => self.out.push()?,
            Kind::Pop => self.pop()?,
            Kind::Special => {
                let length = parameter.max(0) as usize;
                self.store.require_room(length)?;
                self.store.require_entry()?;
                let text = self.store.text(length);
                self.out.special(&text);
            }
            _ => return Err(Stop::fatal(Fatal::LostInPacket)),
        }
        Ok(())
    }

    /// The last character of a packet may make up the width of `call`.
    #[inline(always)]
    fn character_of_packet(
        &mut self,
        call: &mut Call,
        packet: &Packet,
        code: i32,
        mut advances: bool,
    ) -> Result<(), Stop> {
        let font = packet.font.filter(|&font| font < self.fonts.entries.len());
        let font = font.ok_or(Refusal::StrayCharacter)?;
        let font_type = self.font_type(font)?;
        if self.store.cursor == packet.end && packet.ends_in_its_width {
            advances |= call.advance.take().is_some();
        }
        let advance = match advances {
            true => Some(self.cell(font, code)?.width.unwrap_or(0)),
            false => None,
        };
        match font_type {
            FontType::Virtual(first_font) => {
                // Just before a pop, it need not make up its width.
                let is_before_pop =
                    self.store.cursor < packet.end && self.store.peek() == opcode::POP;
                let advance = advance.filter(|_| !is_before_pop);
                self.expand_nested(
                    Call {
                        font,
                        code,
                        advance,
                        depth: call.depth + 1,
                    },
                    first_font,
                )?;
            }
            FontType::Real(number) => self.out.character(number, code, advance),
        }
        Ok(())
    }

    #[inline(always)]
    fn cell(&self, font: FontId, code: i32) -> Result<Cell, Refusal> {
        self.fonts.cell(font, code).ok_or(Refusal::StrayCharacter)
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
