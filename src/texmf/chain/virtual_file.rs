//! A VF file, and what some of its characters need of the fonts under it.

use std::ffi::{OsStr, OsString};

use crate::format::map::Reader;
use crate::format::vf::{Action, Actions, Contents, ReadError};
use crate::os::OsBytes;

/// The special by which fontinst marks the black box that stands in for a character.
const STAND_IN: &[u8] = b"Warning: missing glyph";

pub struct VirtualFile {
    /// In points.
    pub design_size: f64,
    pub fonts: Vec<BaseFont>,
    /// In the order of their codes.
    packets: Vec<Packet>,
    /// The characters that the packets set, each after the index of its font.
    settings: Vec<(usize, u32)>,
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

struct Packet {
    code: u32,
    settings: std::ops::Range<usize>,
    stand_ins: usize,
    fault: Option<Box<str>>,
}

pub struct Uses {
    /// For each font defined, the codes that are set in it, in order.
    pub fonts: Vec<Vec<u32>>,
    pub stand_ins: usize,
    pub without_packet: Vec<u32>,
}

impl VirtualFile {
    pub fn read(bytes: Vec<u8>) -> Result<Self, String> {
        let (font, stray) = Contents::parse_up_to_fault(&bytes).map_err(|it| it.to_string())?;
        if !font.has_postamble && stray.is_none() {
            return Err("it ends before its postamble".into());
        }
        let numbers: Vec<_> = font.fonts.iter().map(|font| font.number).collect();
        let mut settings = Vec::new();
        let packets = font.packets.iter().map(|(head, commands)| {
            let (start, mut stand_ins, mut fault) = (settings.len(), 0, None);
            for action in Actions::new(commands, &numbers) {
                match action {
                    Ok(Action::Character { font, code, .. }) => settings.push((font, code)),
                    Ok(Action::Special(text)) if text.starts_with(STAND_IN) => stand_ins += 1,
                    Ok(_) => {}
                    Err(error) => fault = Some(format!("character {} {error}", head.code).into()),
                }
            }
            Packet {
                code: head.code.cast_unsigned(),
                settings: start..settings.len(),
                stand_ins,
                fault,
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
            stray,
        })
    }

    pub fn codes(&self) -> impl Iterator<Item = u32> {
        self.packets.iter().map(|packet| packet.code)
    }

    /// `codes` is in order, and `None` stands for all that have a packet. The engines look into every
    /// packet when they load the file, and the others only into those that they need.
    pub fn uses(&self, codes: Option<&[u32]>, reader: Reader) -> Result<Uses, String> {
        // dvipdfmx's `process_vf_file` and LuaTeX's `do_vf` only warn of a stray command.
        match (self.stray, reader) {
            (Some(ReadError::IllegalByte(247..)), Reader::Dvipdfmx | Reader::Luatex) => {}
            (Some(error), _) => return Err(error.to_string()),
            (None, _) => {}
        }
        let (mut fonts, mut stand_ins) = (vec![Vec::new(); self.fonts.len()], 0);
        for packet in &self.packets {
            let is_needed = codes.is_none_or(|codes| codes.binary_search(&packet.code).is_ok());
            if let Some(fault) = packet
                .fault
                .as_deref()
                .filter(|_| is_needed || reader.is_engine())
            {
                return Err(fault.into());
            }
            if is_needed {
                stand_ins += packet.stand_ins;
                for &(font, code) in &self.settings[packet.settings.clone()] {
                    fonts[font].push(code);
                }
            }
        }
        for codes in &mut fonts {
            codes.sort_unstable();
            codes.dedup();
        }
        let mut without_packet = codes.unwrap_or_default().to_vec();
        without_packet.retain(|code| {
            self.packets
                .binary_search_by_key(code, |it| it.code)
                .is_err()
        });
        Ok(Uses {
            fonts,
            stand_ins,
            without_packet,
        })
    }
}
