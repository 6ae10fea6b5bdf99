//! What some characters of a virtual font need of the fonts under it.

use super::problem::Problem;
use crate::format::vf::{Action, Actions, Contents};

/// The special by which fontinst marks the black box that stands in for a character.
const STAND_IN: &[u8] = b"Warning: missing glyph";

pub struct Uses {
    /// For each font defined, the codes that are set in it, in order.
    pub fonts: Vec<Vec<u32>>,
    pub stand_ins: usize,
    pub without_packet: Vec<u32>,
}

impl Uses {
    /// `codes` is in order. `None` stands for all that have a packet. With `checks_all`, a fault
    /// in the packet of another character counts too.
    pub fn of(font: &Contents, codes: Option<&[u32]>, checks_all: bool) -> Result<Self, Problem> {
        let numbers: Vec<_> = font.fonts.iter().map(|font| font.number).collect();
        let mut fonts = vec![Vec::new(); numbers.len()];
        let (mut stand_ins, mut served) = (0, Vec::new());
        for (head, commands) in &font.packets {
            let own = head.code.cast_unsigned();
            let is_needed = codes.is_none_or(|codes| codes.binary_search(&own).is_ok());
            if is_needed {
                served.push(own);
            } else if !checks_all {
                continue;
            }
            for action in Actions::new(commands, &numbers) {
                match action
                    .map_err(|fault| Problem::Damaged(format!("character {own} {fault}")))?
                {
                    _ if !is_needed => {}
                    Action::Character { font, code, .. } => fonts[font].push(code),
                    Action::Special(text) => stand_ins += usize::from(text.starts_with(STAND_IN)),
                    _ => {}
                }
            }
        }
        for codes in fonts.iter_mut().chain([&mut served]) {
            codes.sort_unstable();
            codes.dedup();
        }
        let mut without_packet = codes.unwrap_or_default().to_vec();
        without_packet.retain(|code| served.binary_search(code).is_err());
        Ok(Self {
            fonts,
            stand_ins,
            without_packet,
        })
    }
}
