//! A VF file, and what some of its characters need of the fonts under it.

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::ops::Range;

use fonts::format::vf::{Action, Actions, Contents, ReadError};
use os::OsBytes;

use crate::world::drivers::Driver;

/// The special by which fontinst marks the black box that stands in for a character.
pub const STAND_IN: &[u8] = b"Warning: missing glyph";

pub struct VirtualFile {
    /// In points.
    pub design_size: f64,
    pub fonts: Vec<BaseFont>,
    /// In the order of their codes.
    packets: Vec<Packet>,
    /// The characters that the packets set, each after the index of its font.
    settings: Vec<(u32, u32)>,
    /// The code of each faulty packet, and what is wrong with it.
    faults: BTreeMap<u32, String>,
    /// What stands where the postamble should.
    stray: Option<ReadError>,
}

pub struct BaseFont {
    pub name: OsString,
    /// As a multiple of the virtual font's size.
    pub scale: f64,
    /// In points.
    pub design_size: f64,
}

/// A Japanese font has tens of thousands, so it is kept small.
struct Packet {
    code: u32,
    settings: Range<u32>,
    stand_ins: u32,
}

pub struct Uses {
    /// For each font defined, the codes that are set in it, in order.
    pub fonts: Vec<Vec<u32>>,
    pub stand_ins: usize,
    pub without_packet: Vec<u32>,
}

impl VirtualFile {
    pub fn read(bytes: &[u8]) -> Result<Self, String> {
        let (font, stray) = Contents::parse_up_to_fault(bytes).map_err(|it| it.to_string())?;
        if !font.has_postamble && stray.is_none() {
            return Err("it ends before its postamble".into());
        }
        let numbers: Vec<_> = font.fonts.iter().map(|font| font.number).collect();
        let (mut settings, mut faults) = (Vec::with_capacity(font.packets.len()), BTreeMap::new());
        let packets = font.packets.iter().map(|(head, commands)| {
            let (code, start, mut stand_ins) = (head.code.cast_unsigned(), settings.len(), 0);
            for action in Actions::new(commands, &numbers) {
                match action {
                    Ok(Action::Character { font, code, .. }) => settings.push((font as u32, code)),
                    Ok(Action::Special(text)) if text.starts_with(STAND_IN) => stand_ins += 1,
                    Ok(_) => {}
                    Err(error) => {
                        _ = faults.insert(code, format!("character {} {error}", head.code))
                    }
                }
            }
            Packet {
                code,
                settings: start as u32..settings.len() as u32,
                stand_ins,
            }
        });
        let mut packets: Vec<_> = packets.collect();
        packets.sort_by_key(|packet| packet.code);
        let fonts = font.fonts.iter().map(|definition| BaseFont {
            name: OsStr::from_bytes(definition.name).into(),
            scale: definition.size.to_f64(),
            design_size: definition.design_size.to_f64(),
        });
        Ok(Self {
            design_size: font.design_size.to_f64(),
            fonts: fonts.collect(),
            packets,
            settings,
            faults,
            stray,
        })
    }

    pub fn codes(&self) -> impl Iterator<Item = u32> {
        self.packets.iter().map(|packet| packet.code)
    }

    /// `codes` is in order, and `None` stands for all that have a packet. The engines look into
    /// every packet when they load the file, and the others only into those that they need.
    pub fn uses(&self, codes: Option<&[u32]>, driver: Driver) -> Result<Uses, String> {
        match self.stray {
            Some(ReadError::IllegalByte(247..)) if driver.survives_stray_command => {}
            Some(error) => return Err(error.to_string()),
            None => {}
        }
        let needed = || {
            let mut is_among = codes.map(|codes| membership(codes.iter().copied()));
            move |code| is_among.as_mut().is_none_or(|is_among| is_among(code))
        };
        let (mut faults, mut is_needed) = (self.faults.iter(), needed());
        if let Some((_, fault)) = faults.find(|it| driver.is_engine || is_needed(*it.0)) {
            return Err(fault.clone());
        }
        let (mut fonts, mut stand_ins) = (vec![Vec::new(); self.fonts.len()], 0);
        let mut is_needed = needed();
        for packet in self.packets.iter().filter(|packet| is_needed(packet.code)) {
            stand_ins += packet.stand_ins as usize;
            let Range { start, end } = packet.settings;
            for &(font, code) in &self.settings[start as usize..end as usize] {
                fonts[font as usize].push(code);
            }
        }
        for codes in &mut fonts {
            codes.sort_unstable();
            codes.dedup();
        }
        let mut without_packet = codes.unwrap_or_default().to_vec();
        let mut has_packet = membership(self.codes());
        without_packet.retain(|&code| !has_packet(code));
        Ok(Uses {
            fonts,
            stand_ins,
            without_packet,
        })
    }
}

/// Tells whether a code is one of `codes`. Those are in order, and so must the questions be.
fn membership(codes: impl Iterator<Item = u32>) -> impl FnMut(u32) -> bool {
    let mut codes = codes.peekable();
    move |code| {
        while codes.next_if(|&it| it < code).is_some() {}
        codes.peek() == Some(&code)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn codes_and_questions_may_repeat() {
        let is_among = super::membership([2, 2, 5, 6].into_iter());
        let answers = [0, 2, 2, 3, 6, 6, 7].map(is_among);
        assert_eq!(answers, [false, true, true, false, true, true, false]);
    }
}
