//! Finds a GF file's postamble from its end, and reads the locators.

use super::{Checked, Notice, PackingFault, Place, Source, instruction, whole};
use crate::format::bitmap::{Advance, Refusal, Stop};
use crate::format::gf::opcode::{POST, PRE};
use crate::format::gf::{Command, ID, Reader, SIGNATURE};
use crate::format::padded::padded;

impl<'a> Source<'a> {
    pub fn open(bytes: &'a [u8], notify: &mut dyn FnMut(Notice)) -> Checked<Self> {
        let mut reader = Reader::new(bytes);
        Stop::unless(whole(reader.byte())? == PRE, PackingFault::NoPreamble)?;
        Stop::unless(whole(reader.byte())? == ID, PackingFault::WrongId)?;
        let start = postamble_start(bytes)?;
        reader = Reader::at(bytes, start);
        Stop::unless(reader.byte() == Ok(POST), PackingFault::NotPost(start))?;
        let font = padded(reader.postamble()).font;
        if !font.has_square_pixels() {
            notify(Notice::GfPixelsNotSquare);
        }
        let advances = locators(&mut reader)?;
        Ok(Self {
            bytes,
            font,
            advances,
        })
    }
}

/// The last three bytes go unchecked, as in TeX Live.
fn postamble_start(bytes: &[u8]) -> Checked<usize> {
    Stop::unless(bytes.len() >= 8, PackingFault::TooShort(bytes.len()))?;
    let checked = &bytes[..bytes.len() - 3];
    let id_at = checked
        .iter()
        .rposition(|&byte| byte != SIGNATURE)
        .unwrap_or(0);
    Stop::unless(bytes[id_at] == ID, PackingFault::FinalId(bytes[id_at]))?;
    Stop::unless(
        id_at >= 6,
        PackingFault::NoRoomForPointer(id_at.saturating_sub(1)),
    )?;
    let pointer_at = id_at - 4;
    let pointer = padded(Reader::at(bytes, pointer_at).trailer()).postamble;
    let start = usize::try_from(pointer)
        .ok()
        .filter(|&start| start <= pointer_at);
    start.ok_or(Stop::Fault(PackingFault::PointerOutside(pointer)))
}

fn locators(reader: &mut Reader) -> Checked<[Option<Advance>; 256]> {
    let mut advances = [None; 256];
    loop {
        let instruction = instruction(reader, Place::Postamble)?;
        match instruction.command {
            Command::PostPost => return Ok(advances),
            Command::NoOp => {}
            Command::Locator(form) => {
                Stop::unless(!reader.rest().is_empty(), PackingFault::CutOff)?;
                let locator = padded(reader.locator(form));
                let earlier = advances[usize::from(locator.residue)].replace(locator.advance);
                Stop::unless(earlier.is_none(), PackingFault::DuplicateLocator)?;
            }
            // TeX Live copies it to an output that is not open yet, and crashes.
            _ => return Err(Refusal::SpecialInPostamble(instruction.position).into()),
        }
    }
}
