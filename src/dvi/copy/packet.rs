//! The packets of virtual fonts, scaled and tidied, and the room that TeX Live would need for them.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::notice::Capacity;
use super::{BYTES, FontId, PACKETS};
use crate::format::dvi::{Command, Move};

/// A command in a packet. Lengths are in DVI units.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    Character { code: i32, advances: bool },
    Rule { size: [i32; 2], advances: bool },
    Special(Rc<[u8]>),
    Move(Move, i32),
    Font(FontId),
    Push,
    Pop,
}

impl Step {
    /// Its size as a DVI command.
    pub fn size(&self) -> usize {
        match *self {
            Self::Character { code, advances } => Command::character(code, advances).size(),
            Self::Rule { .. } => 9,
            Self::Special(ref text) => Command::special(text.len() as i32).size() + text.len(),
            Self::Move(how, distance) => Command::movement(how, distance).size(),
            Self::Font(id) => Command::select_font(id as i32).size(),
            Self::Push | Self::Pop => 1,
        }
    }
}

pub type PacketId = u16;

/// Which of the packets for one last byte of a code this is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Link {
    /// The other bytes of the code.
    pub extension: i32,
    pub previous: Option<PacketId>,
}

impl Link {
    /// What TeX Live stores in front of the steps.
    pub fn size(self) -> usize {
        let extension = (32 - self.extension.leading_zeros()).div_ceil(8).min(3);
        1 + extension as usize + 2 * usize::from(self.previous.is_some())
    }
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Packet {
    pub link: Link,
    pub steps: Box<[Step]>,
    /// Whether the last character that it puts is as wide as the virtual one, and can stand for it.
    pub ends_in_its_width: bool,
    /// Of the link and the steps.
    pub size: usize,
}

/// All packets. Equal ones are kept once.
pub struct Store {
    packets: Vec<Rc<Packet>>,
    ids: FxHashMap<Rc<Packet>, PacketId>,
    entries: usize,
    bytes: usize,
}

impl Default for Store {
    /// TeX Live begins with some words of its own.
    fn default() -> Self {
        Self {
            packets: Vec::new(),
            ids: FxHashMap::default(),
            entries: 13,
            bytes: 69,
        }
    }
}

impl Store {
    pub fn room(&self) -> usize {
        BYTES.1.saturating_sub(self.bytes)
    }

    pub fn require_room(&self, bytes: usize) -> Result<(), Capacity> {
        if bytes <= self.room() {
            Ok(())
        } else {
            Err(BYTES)
        }
    }

    pub fn require_entry(&self) -> Result<(), Capacity> {
        if self.entries < PACKETS.1 {
            Ok(())
        } else {
            Err(PACKETS)
        }
    }

    /// Counts an entry of this size, for which there is room.
    pub fn account_for(&mut self, bytes: usize) -> Result<(), Capacity> {
        self.require_entry()?;
        (self.entries, self.bytes) = (self.entries + 1, self.bytes + bytes);
        Ok(())
    }

    pub fn add(&mut self, packet: Packet) -> Result<PacketId, Capacity> {
        if let Some(&id) = self.ids.get(&packet) {
            return Ok(id);
        }
        self.account_for(packet.size)?;
        let (id, packet) = (self.packets.len() as PacketId, Rc::new(packet));
        self.ids.insert(packet.clone(), id);
        self.packets.push(packet);
        Ok(id)
    }

    /// The packet with this extension among `last` and those before it, or else the first of them.
    #[inline]
    pub fn nearest(&self, last: PacketId, extension: i32) -> &Rc<Packet> {
        let mut packet = &self.packets[usize::from(last)];
        while packet.link.extension != extension
            && let Some(previous) = packet.link.previous
        {
            packet = &self.packets[usize::from(previous)];
        }
        packet
    }
}
