//! A VF file, and what some of its characters need of the fonts under it.

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::sync::OnceLock;

use fonts::format::vf::{Action, Actions, Contents, ReadError};
use os::OsBytes;

use crate::world::drivers::Driver;

/// The special by which fontinst marks the black box that stands in for a character.
pub const STAND_IN: &[u8] = b"Warning: missing glyph";

pub struct VirtualFile {
    /// In points.
    pub design_size: f64,
    pub fonts: Vec<BaseFont>,
    /// The code of each packet. This list and the next two are in that order.
    codes: Vec<u32>,
    settings: Vec<Setting>,
    /// The code of the packet, for each black box.
    stand_ins: Vec<u32>,
    /// The code of each faulty packet, and what is wrong with it.
    faults: BTreeMap<u32, String>,
    /// What stands where the postamble should.
    stray: Option<ReadError>,
    /// What all the packets use, which each driver asks in turn.
    whole: OnceLock<Uses>,
}

pub struct BaseFont {
    pub name: OsString,
    /// As a multiple of the virtual font's size.
    pub scale: f64,
    /// In points.
    pub design_size: f64,
}

/// A packet sets a character of a font under it. A Japanese font has 100,000, so this is kept small.
struct Setting {
    packet: u32,
    font: u32,
    code: u32,
}

#[derive(Clone)]
pub struct Uses {
    /// For each font defined, the codes that are set in it, in order.
    pub fonts: Vec<Vec<u32>>,
    pub stand_ins: usize,
    pub without_packet: Vec<u32>,
}

impl VirtualFile {
    pub fn read(bytes: &[u8]) -> Result<Self, String> {
        let (mut font, stray) = Contents::parse_up_to_fault(bytes).map_err(|it| it.to_string())?;
        if !font.has_postamble && stray.is_none() {
            return Err("it ends before its postamble".into());
        }
        let numbers: Vec<_> = font.fonts.iter().map(|font| font.number).collect();
        let mut settings = Vec::with_capacity(font.packets.len());
        let (mut stand_ins, mut faults) = (Vec::new(), BTreeMap::new());
        font.packets
            .sort_by_key(|(head, _)| head.code.cast_unsigned());
        let codes = Vec::from_iter(font.packets.iter().map(|it| it.0.code.cast_unsigned()));
        for (&packet, (head, commands)) in codes.iter().zip(&font.packets) {
            for action in Actions::new(commands, &numbers) {
                match action {
                    Ok(Action::Character { font, code, .. }) => settings.push(Setting {
                        packet,
                        font: font as u32,
                        code,
                    }),
                    Ok(Action::Special(text)) if text.starts_with(STAND_IN) => {
                        stand_ins.push(packet)
                    }
                    Ok(_) => {}
                    Err(error) => {
                        _ = faults.insert(packet, format!("character {} {error}", head.code))
                    }
                }
            }
        }
        let fonts = font.fonts.iter().map(|definition| BaseFont {
            name: OsStr::from_bytes(definition.name).into(),
            scale: definition.size.to_f64(),
            design_size: definition.design_size.to_f64(),
        });
        Ok(Self {
            design_size: font.design_size.to_f64(),
            fonts: fonts.collect(),
            codes,
            settings,
            stand_ins,
            faults,
            stray,
            whole: OnceLock::new(),
        })
    }

    pub fn codes(&self) -> &[u32] {
        &self.codes
    }

    /// `codes` is in order, and `None` stands for all that have a packet. The engines look into
    /// every packet when they load the file, and the others only into those that they need.
    pub fn uses(&self, codes: Option<&[u32]>, driver: Driver) -> Result<Uses, String> {
        match self.stray {
            Some(ReadError::IllegalByte(247..)) if driver.survives_stray_command => {}
            Some(error) => return Err(error.to_string()),
            None => {}
        }
        let codes = codes.filter(|&codes| codes != self.codes);
        let is_needed = |code| codes.is_none_or(|codes| codes.binary_search(code).is_ok());
        let mut faults = self.faults.iter();
        if let Some((_, fault)) = faults.find(|it| driver.is_engine || is_needed(it.0)) {
            return Err(fault.clone());
        }
        Ok(match codes {
            None => self.whole.get_or_init(|| self.gather(None)).clone(),
            Some(_) => self.gather(codes),
        })
    }

    fn gather(&self, codes: Option<&[u32]>) -> Uses {
        let needed = || {
            let mut is_among = codes.map(membership);
            move |code| is_among.as_mut().is_none_or(|is_among| is_among(code))
        };
        let (mut fonts, mut is_needed) = (vec![Vec::new(); self.fonts.len()], needed());
        for setting in self.settings.iter().filter(|it| is_needed(it.packet)) {
            fonts[setting.font as usize].push(setting.code);
        }
        let mut is_needed = needed();
        let stand_ins = self.stand_ins.iter().filter(|&&it| is_needed(it)).count();
        for codes in &mut fonts {
            codes.sort_unstable();
            codes.dedup();
        }
        let mut without_packet = codes.unwrap_or_default().to_vec();
        let mut has_packet = membership(&self.codes);
        without_packet.retain(|&code| !has_packet(code));
        Uses {
            fonts,
            stand_ins,
            without_packet,
        }
    }
}

/// Tells whether a code is one of `codes`. Those are in order, and so must the questions be.
fn membership(codes: &[u32]) -> impl FnMut(u32) -> bool {
    let mut codes = codes.iter().copied().peekable();
    move |code| {
        while codes.next_if(|&it| it < code).is_some() {}
        codes.peek() == Some(&code)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packets_in_any_order_tell_what_the_needed_ones_use() {
        let mut file = vec![247, 202, 0, 0, 0, 0, 0, 0, 160, 0, 0];
        file.extend([243, 0, 0, 0, 0, 0, 0, 16, 0, 0, 0, 160, 0, 0, 0, 1, b'b']);
        let black_box = [&[239, STAND_IN.len() as u8], STAND_IN].concat();
        for (code, commands) in [(9, &[129, 1, 2, 70][..]), (4, &black_box), (2, &[128, 200])] {
            file.extend([commands.len() as u8, code, 0, 0, 0]);
            file.extend(commands);
        }
        file.push(248);
        let font = VirtualFile::read(&file).unwrap();
        let uses = |codes: &[u32]| {
            let mut uses = font.uses(Some(codes), Driver::Dvips).unwrap();
            (uses.fonts.remove(0), uses.stand_ins, uses.without_packet)
        };
        assert_eq!(uses(&[2, 4, 9]), (vec![70, 200, 258], 1, vec![]));
        assert_eq!(uses(&[2, 3, 9]), (vec![70, 200, 258], 0, vec![3]));
        assert_eq!(uses(&[2, 4]), (vec![200], 1, vec![]));
    }

    #[test]
    fn codes_and_questions_may_repeat() {
        let is_among = membership(&[2, 2, 5, 6]);
        let answers = [0, 2, 2, 3, 6, 6, 7].map(is_among);
        assert_eq!(answers, [false, true, true, false, true, true, false]);
    }
}
