//! Reads a virtual font, at the size at which it is used.

use std::io::Cursor;

use rustc_hash::FxHashMap;

use super::fonts::FontType;
use super::notice::Code;
use super::packet::{Head, Step};
use super::strict::{Flaw, Strict, Unusable};
use super::tidy::Tidier;
use super::{BYTES, Copier, FONTS, Fatal, FontId, Notice, Stop};
use crate::dvi::FontKind;
use crate::dvi::arithmetic::{Scale, design_size};
use crate::dvi::host::shown;
use crate::format::dvi::{Command, Kind, Reader, opcode};
use crate::format::tfm::FixWord;

const FORMAT_VERSION: u8 = 202;
const LONG_PACKET: u8 = 242;

struct VirtualFont<'a, 'b> {
    copier: &'a mut Copier<'b>,
    file: Reader<'a>,
    id: FontId,
    scale: Scale,
    /// The file's numbers for the fonts that it maps to.
    numbers: FxHashMap<i32, FontId>,
    first_font: Option<FontId>,
    /// The width of the last character that was read in a packet.
    last_width: Option<i32>,
}

impl Copier<'_> {
    /// The font's type, if it has a VF file.
    pub(super) fn read_virtual_font(&mut self, id: FontId) -> Result<Option<FontType>, Stop> {
        let font = self.label(id);
        self.pass_on()?;
        let Some(bytes) = self.host.read(&font.name, FontKind::Virtual)? else {
            return Ok(None);
        };
        let scale = Scale::new(self.fonts.entries[id].font.size);
        let mut source = Cursor::new(bytes);
        let mut reading = VirtualFont {
            scale: scale.ok_or_else(|| Stop::fatal(Fatal::FontTooLarge))?,
            copier: self,
            file: Reader::new(&mut source),
            id,
            numbers: FxHashMap::default(),
            first_font: None,
            last_width: None,
        };
        match reading.read() {
            Ok(()) => Ok(Some(FontType::Virtual(reading.first_font))),
            Err(Unusable::Damaged(Flaw(at))) => {
                Err(Stop::fatal(Fatal::BadVirtualFont { font, at }))
            }
            Err(Unusable::Other(stop)) => Err(stop),
        }
    }
}

impl VirtualFont<'_, '_> {
    fn read(&mut self) -> Result<(), Unusable> {
        self.preamble()?;
        let mut next = self.file.field(Reader::byte, |_| true)?;
        while Kind::of(next) == Kind::DefineFont {
            let command = self.file.command_after(next);
            self.local_font(self.file.whole(command)?.parameter)?;
            next = self.file.field(Reader::byte, |_| true)?;
        }
        while next <= LONG_PACKET {
            self.packet(next)?;
            next = self.file.field(Reader::byte, |_| true)?;
        }
        Ok(self.file.require(next == opcode::POST)?)
    }

    fn preamble(&mut self) -> Result<(), Unusable> {
        let (copier, file) = (&mut *self.copier, &mut self.file);
        file.field(Reader::byte, |byte| byte == opcode::PRE)?;
        file.field(Reader::byte, |byte| byte == FORMAT_VERSION)?;
        let comment = file.comment();
        copier.store.require_room(comment.len())?;
        file.require(true)?;
        copier.store.require_entry()?;
        copier.say(Notice::VirtualFile(shown(&comment)))?;
        copier.compare_check_sums(self.id, file.field(Reader::word, |_| true)?)?;
        let size = file.field(Reader::word, |size| size > 0)?;
        copier.compare_design_sizes(self.id, design_size(copier.unit, size))?;
        Ok(copier.say(Notice::VirtualFont(self.id, copier.label(self.id)))?)
    }

    fn local_font(&mut self, number: i32) -> Result<(), Unusable> {
        self.copier.say(Notice::LocalFont(number))?;
        self.file.require(!self.numbers.contains_key(&number))?;
        let mut font = self
            .file
            .sound_font(|size| size >= 0 && FixWord(size).is_dimension())?;
        font.size = self.scaled(font.size)?;
        font.design_size = design_size(self.copier.unit, font.design_size);
        let id = self.copier.define(font)?;
        self.copier.load(id)?;
        if self.numbers.len() == FONTS.1 {
            return Err(FONTS.into());
        }
        self.numbers.insert(number, id);
        self.first_font.get_or_insert(id);
        Ok(())
    }

    /// Reads the packet whose first byte has been read.
    fn packet(&mut self, first: u8) -> Result<(), Unusable> {
        let (length, code, width) = if first == LONG_PACKET {
            let length = self.file.field(Reader::word, |length| length >= 0)?;
            let code = self.file.signed(3) << 8 | i32::from(self.file.byte());
            (length, code, self.file.word())
        } else {
            (first.into(), self.file.byte().into(), self.file.unsigned(3))
        };
        let width = self.compare_widths(code, self.scaled(width)?)?;
        let cell = self.copier.fonts.cell(self.id, code);
        let (extension, last) = (code >> 8, cell.and_then(|cell| cell.packet));
        let twin = self.copier.store.find_twin(last, extension);
        let previous = twin.map_or(last, |(_, previous)| previous);
        let packet = self.commands(
            Head {
                extension,
                previous,
                ..Head::default()
            },
            length,
            width,
        )?;
        let copier = &mut *self.copier;
        match twin {
            None => (copier.fonts).set_packet(self.id, code, copier.store.add(&packet)?),
            Some((twin, _)) if copier.store.entry(twin) == packet => {}
            Some(_) => copier.say(Notice::DuplicatePacket {
                code: Code(code),
                font: self.id,
            })?,
        }
        Ok(())
    }

    /// Returns the width in the metrics, which is the one that counts.
    fn compare_widths(&mut self, code: i32, in_vf: i32) -> Result<i32, Stop> {
        let (copier, id) = (&mut *self.copier, self.id);
        let Some(in_tfm) = copier.fonts.width(id, code) else {
            let (code, font) = (Code(code), copier.label(id));
            return Err(Stop::fatal(Fatal::PacketWithoutMetrics { code, id, font }));
        };
        if in_vf != in_tfm {
            copier.say(Notice::Width { in_vf, in_tfm })?;
        }
        Ok(in_tfm)
    }

    fn commands(&mut self, mut head: Head, length: i32, width: i32) -> Result<Vec<u8>, Unusable> {
        self.copier.store.require_room(Head::LARGEST_SIZE)?;
        let end = self.file.position().wrapping_add(length);
        let room = self.copier.store.room() - head.size();
        let mut tidier = Tidier::new(room, self.first_font, self.copier.known_at_top);
        tidier.push()?;
        while self.file.position() < end {
            let command = self.file.command();
            self.command(self.file.whole(command)?, &mut tidier)?;
        }
        self.file.require(tidier.is_in_group())?;
        tidier.pop()?;
        self.file
            .require(!tidier.is_in_group() && self.file.position() == end)?;
        let tidied = tidier.finish();
        self.copier.known_at_top = tidied.known;
        head.ends_in_its_width = tidied.ends_in_put && self.last_width == Some(width);
        let mut packet = Vec::new();
        head.write(&mut packet);
        tidied.steps.iter().for_each(|step| step.write(&mut packet));
        Ok(packet)
    }

    fn command(&mut self, command: Command, tidier: &mut Tidier) -> Result<(), Unusable> {
        let parameter = command.parameter;
        match command.kind {
            Kind::Character { advances } => {
                let fonts = &self.copier.fonts;
                self.last_width = tidier.font.and_then(|font| fonts.width(font, parameter));
                self.file.require(self.last_width.is_some())?;
                tidier.mark(Step::Character {
                    code: parameter,
                    advances,
                })?;
            }
            Kind::Rule { advances } => {
                let (height, width) = (self.scaled(parameter)?, self.file.word());
                tidier.mark(Step::Rule {
                    size: [height, self.scaled(width)?],
                    advances,
                })?;
            }
            Kind::Special if parameter as usize > BYTES.1 => return Err(BYTES.into()),
            Kind::Special => {
                tidier.mark(Step::Special(self.file.text(parameter as usize)))?;
                self.file.require(true)?;
            }
            Kind::Move(how) => tidier.movement(how, self.scaled(parameter)?)?,
            Kind::Push => tidier.push()?,
            Kind::Pop if tidier.is_in_group() => tidier.pop()?,
            Kind::SelectFont => {
                tidier.font = self.numbers.get(&parameter).copied();
                self.file.require(tidier.font.is_some())?;
            }
            other => self.file.require(other == Kind::Nothing)?,
        }
        Ok(())
    }

    /// A dimension that has just been read, in DVI units.
    fn scaled(&self, word: i32) -> Result<i32, Flaw> {
        let scaled = self.scale.apply(word);
        self.file
            .require(scaled.is_some())
            .map(|()| scaled.unwrap_or(0))
    }
}
