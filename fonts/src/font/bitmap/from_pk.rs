//! The glyphs of a PK file.

use std::collections::BTreeMap;
use std::ops::Range;

use super::pixels::{Bitmap, Block, Sketch};
use crate::font::error::FontError;
use crate::format::bitmap::{FontInfo, Raster, Refusal};
use crate::format::pk::check::{Event, check};
use crate::format::pk::{Command, MissingOffsets, Packet, Reader, unpack};

pub fn read(file: &[u8]) -> Result<(FontInfo, BTreeMap<u32, Bitmap>), FontError> {
    check(file, &mut |_, _: Event| {}).map_err(FontError::stopped)?;
    let mut reader = Reader::new(file);
    let info = reader.preamble().map(|(_, info)| info).unwrap_or_default();
    Ok((info, glyphs(reader).map_err(FontError::new)?))
}

fn glyphs(mut reader: Reader) -> Result<BTreeMap<u32, Bitmap>, Refusal> {
    let (mut glyphs, mut raster) = (BTreeMap::new(), Raster::default());
    loop {
        let packet = match reader.command().1 {
            Command::Character(flag) => reader.packet(flag, MissingOffsets::Zero),
            Command::Post => return Ok(glyphs),
            _ => continue,
        };
        unpack(&mut reader, &packet, &mut raster, &mut 0)?;
        if !reader.is_at_end_of(&packet) {
            return Err(Refusal::CutOffGlyph);
        }
        sketch(&packet, &raster).finish(packet.advance, &mut glyphs)?;
    }
}

fn sketch(packet: &Packet, raster: &Raster) -> Sketch {
    let signed = |range: &Range<u64>| range.start.cast_signed()..range.end.cast_signed();
    let reference_point = (packet.frame.x_offset.into(), packet.frame.y_offset.into());
    let mut sketch = Sketch::new(packet.code, reference_point);
    for band in raster.bands() {
        for columns in band.black_runs() {
            sketch.paint(Block {
                rows: signed(&band.rows),
                columns: signed(&columns),
            });
        }
    }
    sketch
}
