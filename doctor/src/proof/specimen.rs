//! Reading a whole GF or PK font, with its annotations.

use std::collections::HashMap;

use fonts::format::bitmap::{FontInfo, Raster, Stop};
use fonts::format::gf::{self, Boc, Bounds};
use fonts::format::pk;
use fonts::proof::geometry::{Point, Scaled};
use fonts::proof::source::{Annotations, Item, Mark, Request, Source, Special};

use super::DrawError;

const MOST_GLYPHS: usize = 100_000;
/// Each label of a character is compared with all the others.
const MOST_LABELS: usize = 2000;
/// A label can be repeated in every line of the overflow column.
const LONGEST_LABEL: usize = 255;

/// One character.
pub struct Glyph<'a> {
    pub character: Boc,
    pub annotations: Annotations<'a>,
    pub raster: Raster,
    /// In pixels.
    advance: Scaled,
}

/// A bitmap font.
#[derive(Default)]
pub struct Specimen<'a> {
    pub(super) comment: &'a [u8],
    pub(super) info: FontInfo,
    pub(super) glyphs: Vec<Glyph<'a>>,
    /// For the next glyph.
    annotations: Annotations<'a>,
}

impl<'a> Specimen<'a> {
    /// Tells the format by its first bytes. A font that has no rules or labels gets guide lines.
    pub fn read(bytes: &'a [u8]) -> Result<Self, DrawError> {
        let mut font = Self::default();
        match bytes {
            [gf::opcode::PRE, gf::ID, ..] => font.read_gf(bytes)?,
            [pk::opcode::PRE, pk::ID, ..] => font.read_pk(bytes)?,
            _ => return Err(DrawError::UnknownFormat),
        }
        if !font
            .glyphs
            .iter()
            .any(|glyph| glyph.annotations.points().next().is_some())
        {
            font.glyphs.iter_mut().for_each(Glyph::add_guides);
        }
        Ok(font)
    }

    /// The code of each character.
    pub fn codes(&self) -> impl Iterator<Item = i32> {
        self.glyphs.iter().map(|glyph| glyph.character.code)
    }

    fn read_gf(&mut self, bytes: &'a [u8]) -> Result<(), DrawError> {
        let mut advances = HashMap::new();
        let mut note = |_, event| match event {
            gf::check::Event::Font(info) => self.info = info,
            gf::check::Event::Locator(locator) => {
                advances.insert(locator.residue, Scaled(locator.advance.dx));
            }
            _ => {}
        };
        gf::check::check(bytes, &mut note).map_err(|stop| explain(stop, DrawError::Gf))?;
        let mut source = Source::open(bytes)?;
        self.comment = source.comment;
        while let Some(item) = source.next_item()? {
            match item {
                Item::Special(special) => self.add_request(special.request)?,
                Item::Character(character) => {
                    let advance = advances.get(&character.residue()).copied();
                    let raster = paint(source.painting())?;
                    self.add_glyph(character, raster, advance.unwrap_or_default())?;
                }
            }
        }
        Ok(())
    }

    /// `gftopk` keeps a font's specials, so a PK file can have annotations too.
    fn read_pk(&mut self, bytes: &'a [u8]) -> Result<(), DrawError> {
        pk::check::check(bytes, &mut |_, _| {}).map_err(|stop| explain(stop, DrawError::Pk))?;
        let mut reader = pk::Reader::new(bytes);
        let (preamble, info) = reader.preamble().ok_or(DrawError::UnknownFormat)?;
        (self.comment, self.info) = (preamble.comment, info);
        loop {
            match reader.command().1 {
                pk::Command::Special { text, .. } => {
                    if let Some(request) = Special::request_in(text, || pk_number(&mut reader)) {
                        self.add_request(request)?;
                    }
                }
                pk::Command::Character(flag) => {
                    let packet = reader.packet(flag, pk::MissingOffsets::Zero);
                    let mut raster = Raster::default();
                    pk::unpack(&mut reader, &packet, &mut raster, &mut 0)?;
                    if !reader.is_at_end_of(&packet) {
                        return Err(DrawError::Pk(pk::check::PkFault::PacketLength));
                    }
                    self.add_glyph(character_of(&packet), raster, Scaled(packet.advance.dx))?;
                }
                pk::Command::NumSpecial(_) | pk::Command::NoOp => {}
                pk::Command::Post | pk::Command::Unexpected(_) => return Ok(()),
            }
        }
    }

    fn add_request(&mut self, request: Request<'a>) -> Result<(), DrawError> {
        if let Request::Mark(mark) = request {
            if let Mark::Label(label) = mark {
                at_most(LONGEST_LABEL, "bytes in a label", label.text.len())?;
            }
            self.annotations.add(mark);
        }
        at_most(
            MOST_LABELS,
            "labels on a character",
            self.annotations.labels.len(),
        )
    }

    fn add_glyph(
        &mut self,
        character: Boc,
        raster: Raster,
        advance: Scaled,
    ) -> Result<(), DrawError> {
        self.glyphs.push(Glyph {
            character,
            annotations: std::mem::take(&mut self.annotations),
            raster,
            advance,
        });
        at_most(MOST_GLYPHS, "characters", self.glyphs.len())
    }
}

impl Glyph<'_> {
    /// How many columns and rows the bounds and the marks take together. Neither is below one.
    pub fn span(&self) -> (f64, f64) {
        let bounds = self.character.bounds;
        let along = |ends: [i32; 2], coordinate: fn(Point) -> Scaled| {
            let marks = self
                .annotations
                .points()
                .map(|point| coordinate(point).units());
            let places = marks.chain(ends.map(f64::from));
            let widen = |(least, most): (f64, f64), place| (least.min(place), most.max(place));
            let (least, most) = places.fold((f64::MAX, f64::MIN), widen);
            most - least + 1.0
        };
        (
            along([bounds.min_m, bounds.max_m], |point| point.x),
            along([bounds.min_n, bounds.max_n], |point| point.y),
        )
    }

    /// Draws the baseline, and an upright at the reference point and at the next character's.
    fn add_guides(&mut self) {
        let bounds = self.character.bounds;
        let bottom = Scaled::whole(bounds.min_n.min(0));
        let top = Scaled::whole(bounds.max_n.saturating_add(1).max(0));
        let at = |x, y| Point { x, y };
        let (left, right) = (Scaled::ZERO, self.advance);
        self.annotations
            .add(Mark::Rule(at(left, Scaled::ZERO), at(right, Scaled::ZERO)));
        for x in [left, right] {
            self.annotations.add(Mark::Rule(at(x, bottom), at(x, top)));
        }
    }
}

fn paint(
    instructions: impl Iterator<Item = Result<gf::Instruction, fonts::proof::Error>>,
) -> Result<Raster, DrawError> {
    let mut raster = Raster::default();
    let mut painter = gf::Painter::new(&mut raster);
    for instruction in instructions {
        painter.apply(instruction?)?;
    }
    Ok(raster)
}

/// The beginning that the packet's character would have in a GF file.
fn character_of(packet: &pk::Packet) -> Boc {
    let frame = packet.frame;
    let (min_m, max_n) = (frame.x_offset.wrapping_neg(), frame.y_offset);
    let bounds = Bounds {
        min_m,
        max_m: min_m.saturating_add(frame.width),
        min_n: max_n.saturating_sub(frame.height.max(1) - 1),
        max_n,
    };
    Boc {
        code: packet.code,
        previous: -1,
        bounds,
    }
}

/// A number that is left out is zero.
fn pk_number(reader: &mut pk::Reader) -> Scaled {
    if reader.rest().first() == Some(&pk::opcode::YYY)
        && let (_, pk::Command::NumSpecial(number)) = reader.command()
    {
        return Scaled(number);
    }
    Scaled::ZERO
}

fn at_most(limit: usize, what: &'static str, count: usize) -> Result<(), DrawError> {
    (count <= limit)
        .then_some(())
        .ok_or(DrawError::Limit(limit, what))
}

fn explain<F>(stop: Stop<F>, damaged: fn(F) -> DrawError) -> DrawError {
    match stop {
        Stop::Fault(fault) => damaged(fault),
        Stop::Refused(refusal) => refusal.into(),
    }
}
