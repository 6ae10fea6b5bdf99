//! PK to GF.

use super::{Growth, Notice};
use crate::format::bitmap::{Raster, Refusal, Stop};
use crate::format::gf::{Boc, Bounds, Locator, Postamble, Writer};
use crate::format::pk::{self, Command, Flag, Frame, MissingOffsets, Packet, Reader};

/// Damage that ends the conversion, in the words of `pktogf`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum UnpackingFault {
    #[error("Bad pk file!  pre command missing.")]
    NoPreamble,
    #[error("Wrong version of packed file!.")]
    WrongId,
    #[error("Unexpected {0}!")]
    Unexpected(u8),
    #[error("Bad pk file!  Bad packet length.")]
    PacketLength,
}

type Checked<T = ()> = Result<T, Stop<UnpackingFault>>;

/// What TeX Live gives as the bounds of a font without characters.
const NO_BOUNDS: Bounds = Bounds {
    min_m: 999_999,
    max_m: -999_999,
    min_n: 999_999,
    max_n: -999_999,
};

/// The GF file for the PK file `bytes`.
pub fn unpack(bytes: &[u8], notify: &mut dyn FnMut(Notice)) -> Checked<Vec<u8>> {
    let mut reader = Reader::new(bytes);
    let (preamble, font) = reader
        .preamble()
        .ok_or(Stop::Fault(UnpackingFault::NoPreamble))?;
    Stop::unless(preamble.id == pk::ID, UnpackingFault::WrongId)?;
    notify(Notice::PkComment(preamble));
    if !font.has_square_pixels() {
        notify(Notice::PkPixelsNotSquare);
    }
    let writer = Writer::new(preamble.comment);
    let mut conversion = Conversion {
        reader,
        characters_end: writer.position(),
        writer,
        bounds: NO_BOUNDS,
        locators: [None; 256],
        raster: Raster::default(),
        count_array: Growth::new("row_counts", 400),
        notify,
    };
    conversion.commands()?;
    let Conversion {
        writer,
        characters_end,
        bounds,
        locators,
        ..
    } = conversion;
    let postamble = Postamble {
        characters_end,
        font,
        bounds,
    };
    let unpacked = writer.finish(&postamble, locators.into_iter().flatten());
    notify(Notice::Unpacked {
        from: bytes.len(),
        to: unpacked.len(),
    });
    Ok(unpacked)
}

struct Conversion<'a, 'n> {
    reader: Reader<'a>,
    writer: Writer,
    /// Where the last character ended, which is where pointers to the next one lead.
    characters_end: i32,
    bounds: Bounds,
    /// By residue.
    locators: [Option<Locator>; 256],
    raster: Raster,
    count_array: Growth,
    notify: &'n mut dyn FnMut(Notice),
}

impl Conversion<'_, '_> {
    fn commands(&mut self) -> Checked {
        loop {
            match self.reader.command().1 {
                Command::Character(flag) => self.character(flag)?,
                Command::Special { size, length, text } => self.writer.special(size, length, text),
                Command::NumSpecial(value) => self.writer.num_special(value),
                Command::NoOp => {}
                Command::Post => return Ok(()),
                Command::Unexpected(opcode) => {
                    return Err(Stop::Fault(UnpackingFault::Unexpected(opcode)));
                }
            }
        }
    }

    fn character(&mut self, flag: Flag) -> Checked {
        let packet = self.reader.packet(flag, MissingOffsets::MinusOne);
        let previous = self.locate(&packet);
        let mut most_changes = 0;
        let unpacked = pk::unpack(
            &mut self.reader,
            &packet,
            &mut self.raster,
            &mut most_changes,
        );
        self.count_array.reach(most_changes as u64, self.notify);
        unpacked?;
        Stop::unless(
            self.reader.is_at_end_of(&packet),
            UnpackingFault::PacketLength,
        )?;
        let boc = Boc {
            code: packet.code,
            previous: previous?,
            bounds: bounds(packet.frame),
        };
        self.writer.character(&boc, &self.raster)?;
        self.bounds = self.bounds.union(boc.bounds);
        self.characters_end = self.writer.position();
        Ok(())
    }

    /// Points the locator of the packet's residue at it, and returns where that pointed before.
    fn locate(&mut self, &Packet { code, advance, .. }: &Packet) -> Result<i32, Refusal> {
        // TeX Live uses a negative remainder as an index.
        let residue = u8::try_from(code % 256).map_err(|_| Refusal::NegativeCode(code))?;
        let first = Locator {
            residue,
            advance,
            start: -1,
        };
        let locator = self.locators[usize::from(residue)].get_or_insert(first);
        if locator.advance != advance {
            (self.notify)(Notice::OtherAdvance(residue));
        }
        Ok(std::mem::replace(&mut locator.start, self.characters_end))
    }
}

fn bounds(
    Frame {
        width,
        height,
        x_offset,
        y_offset,
    }: Frame,
) -> Bounds {
    if width == 0 || height == 0 {
        return Bounds::default();
    }
    Bounds {
        min_m: x_offset.wrapping_neg(),
        max_m: width.wrapping_sub(x_offset),
        min_n: y_offset.wrapping_sub(height).wrapping_add(1).min(y_offset),
        max_n: y_offset,
    }
}
