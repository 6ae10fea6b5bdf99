//! GF to PK. The postamble is read first, since each packet needs its character's advance.

mod fault;
mod postamble;

pub use fault::PackingFault;
use fault::Place;

use super::{Growth, Notice};
use crate::format::bitmap::{Advance, FontInfo, Raster, Refusal, Stop};
use crate::format::gf::{Bounds, Command, Form, Instruction, Painter, Reader};
use crate::format::padded::{CutOff, Read, padded};
use crate::format::pk::{Frame, Packer, Writer};

type Checked<T = ()> = Result<T, Stop<PackingFault>>;

/// A GF file whose postamble has been found sound.
#[derive(Debug)]
pub struct Source<'a> {
    bytes: &'a [u8],
    font: FontInfo,
    /// By residue.
    advances: [Option<Advance>; 256],
}

impl Source<'_> {
    /// The PK file.
    pub fn pack(&self, notify: &mut dyn FnMut(Notice)) -> Checked<Vec<u8>> {
        let mut reader = Reader::at(self.bytes, 1);
        let mut conversion = Conversion {
            writer: Writer::new(comment(&mut reader, notify)?, &self.font),
            reader,
            advances: &self.advances,
            is_packed: [false; 256],
            packer: Packer::default(),
            row_array: Growth::new("row", 16_000),
            notify,
        };
        conversion.characters()?;
        let Conversion {
            writer, is_packed, ..
        } = conversion;
        for (residue, advance) in (0..=u8::MAX).zip(self.advances) {
            if advance.is_some() && !is_packed[usize::from(residue)] {
                notify(Notice::NoPixels(residue));
            }
        }
        let (from, packed) = (self.bytes.len(), writer.finish());
        notify(Notice::Packed {
            from,
            to: packed.len(),
        });
        Ok(packed)
    }
}

/// The preamble's comment without its leading spaces.
fn comment<'a>(reader: &mut Reader<'a>, notify: &mut dyn FnMut(Notice)) -> Checked<&'a [u8]> {
    let preamble = reader.preamble();
    let (comment, whole) = (padded(preamble).comment, preamble.is_ok());
    let text = &comment[comment.iter().take_while(|&&byte| byte == b' ').count()..];
    if whole || !text.is_empty() {
        notify(Notice::GfComment { text, whole });
    }
    Stop::unless(whole, PackingFault::CutOff)?;
    Ok(text)
}

struct Conversion<'a, 'n> {
    reader: Reader<'a>,
    writer: Writer,
    advances: &'a [Option<Advance>; 256],
    is_packed: [bool; 256],
    packer: Packer,
    row_array: Growth,
    notify: &'n mut dyn FnMut(Notice),
}

impl Conversion<'_, '_> {
    fn characters(&mut self) -> Checked {
        let mut raster = Raster::default();
        loop {
            match instruction(&mut self.reader, Place::BetweenCharacters)?.command {
                Command::Post => return Ok(()),
                Command::Boc(form) => self.character(form, &mut raster)?,
                command => self.copy_special(command)?,
            }
        }
    }

    /// A special inside a character lands before its packet.
    fn copy_special(&mut self, command: Command) -> Checked {
        match command {
            Command::Special { size, length } => {
                let text = whole(self.reader.text(length))?;
                self.writer.special(size, length, text);
            }
            Command::NumSpecial(value) => self.writer.num_special(value),
            _ => {}
        }
        Ok(())
    }

    fn character(&mut self, form: Form, raster: &mut Raster) -> Checked {
        let boc = match form {
            Form::Short => whole(self.reader.boc(form))?,
            // TeX Live notices the end of the file only at the next one-byte field.
            Form::Long => padded(self.reader.boc(form)),
        };
        let residue = usize::from(boc.residue());
        let advance =
            self.advances[residue].ok_or(Stop::Fault(PackingFault::NoLocator(boc.code)))?;
        let mut painter = Painter::new(raster);
        let painted = self.paint(&mut painter);
        if !matches!(painted, Err(Stop::Refused(_))) {
            // That array starts at index 2, and ends with a mark.
            let last_index = 1 + painter.runs_and_rows() + u64::from(painted.is_ok());
            self.row_array.reach(last_index, self.notify);
        }
        painted?;
        let (left, frame) = crop(raster, boc.bounds)?;
        let pixels = self.packer.pack(raster, left, frame)?;
        let pixels = pixels.ok_or(Stop::Fault(PackingFault::Unpackable))?;
        self.writer.character(boc.code, advance, frame, &pixels);
        self.is_packed[residue] = true;
        Ok(())
    }

    /// Goes up to and including the `eoc`.
    fn paint(&mut self, painter: &mut Painter) -> Checked {
        loop {
            painter.apply_strokes(&mut self.reader)?;
            let instruction = instruction(&mut self.reader, Place::Character)?;
            painter.apply(instruction)?;
            match instruction.command {
                Command::Eoc => return Ok(()),
                Command::Paint(_) | Command::NewRow(_) => {}
                command => self.copy_special(command)?,
            }
        }
    }
}

/// The raster's column at which the packed glyph starts, and that glyph's box.
fn crop(raster: &Raster, stated: Bounds) -> Result<(i64, Frame), Refusal> {
    let Some((first, last)) = raster.bands().next().zip(raster.bands().next_back()) else {
        return Ok((0, Frame::default()));
    };
    // Stated bounds that are too narrow leave white at the left.
    let stated_width = stated.max_m.wrapping_sub(stated.min_m).wrapping_add(1);
    let indents = raster.bands().filter_map(|band| band.runs.first().copied());
    let left = indents.map(i64::from).fold(stated_width.into(), i64::min);
    let right = raster.bands().map(|band| band.right()).fold(0, u64::max);
    let frame = Frame {
        width: i32::try_from(right as i64 - left).map_err(|_| Refusal::GlyphTooLarge)?,
        height: (last.rows.end - first.rows.start) as i32,
        x_offset: stated.min_m.wrapping_add(left as i32).wrapping_neg(),
        y_offset: stated.max_n.wrapping_sub(first.rows.start as i32),
    };
    Ok((left, frame))
}

/// The next command, if it may stand in `place`. That is judged before its operand is read.
#[inline(always)]
fn instruction(reader: &mut Reader, place: Place) -> Checked<Instruction> {
    Stop::unless(!reader.rest().is_empty(), PackingFault::CutOff)?;
    let read = reader.instruction();
    let Instruction {
        opcode, command, ..
    } = padded(read);
    Stop::unless(
        place.allows(command),
        PackingFault::Unexpected(opcode, place),
    )?;
    whole(read)
}

fn whole<T>(read: Read<T>) -> Checked<T> {
    read.map_err(|CutOff(_)| Stop::Fault(PackingFault::CutOff))
}
