//! The packets of virtual fonts and the names of fonts, end to end. Equal entries are kept once.
//!
//! The layout shows in the capacities, and in [`Store::find_twin`].

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::dvi::copy::notice::Capacity;
use crate::dvi::copy::packet::{Head, PacketId};
use crate::dvi::copy::{BYTES, PACKETS};
use crate::format::dvi::Command;

/// The entry with no bytes. As a packet, it stands for the same character of the first font.
pub const EMPTY: PacketId = 0;
/// What TeX Live has after that.
const WORDS: &str =
    "fonts chars widths packets bytes recursion stack namelength .tfm .vf mag select";

pub struct Store {
    bytes: Vec<u8>,
    /// Where each entry begins, and where the next will.
    starts: Vec<usize>,
    ids: FxHashMap<Box<[u8]>, PacketId>,
    /// The place in the packet that is being followed, or was last.
    pub cursor: usize,
}

impl Default for Store {
    fn default() -> Self {
        let (mut bytes, mut starts) = (vec![0], vec![1, 1]);
        for word in WORDS.split(' ') {
            bytes.extend(word.as_bytes());
            starts.push(bytes.len());
        }
        Self {
            bytes,
            starts,
            ids: FxHashMap::default(),
            cursor: 0,
        }
    }
}

impl Store {
    pub fn room(&self) -> usize {
        BYTES.1.saturating_sub(self.bytes.len())
    }

    pub fn require_room(&self, bytes: usize) -> Result<(), Capacity> {
        if bytes <= self.room() {
            Ok(())
        } else {
            Err(BYTES)
        }
    }

    pub fn require_entry(&self) -> Result<(), Capacity> {
        if self.starts.len() <= PACKETS.1 {
            Ok(())
        } else {
            Err(PACKETS)
        }
    }

    pub fn add(&mut self, entry: &[u8]) -> Result<PacketId, Capacity> {
        self.require_room(entry.len())?;
        if let Some(&id) = self.ids.get(entry) {
            return Ok(id);
        }
        self.require_entry()?;
        let id = (self.starts.len() - 1) as PacketId;
        self.bytes.extend(entry);
        self.starts.push(self.bytes.len());
        self.ids.insert(entry.into(), id);
        Ok(id)
    }

    /// An entry that does not exist is empty.
    pub fn entry(&self, id: PacketId) -> &[u8] {
        &self.bytes[self.range(id)]
    }

    /// Goes to the commands of the packet with this extension in the chain that ends with `id`, or
    /// else of the first in it. Returns the head, and where the commands end.
    #[inline(always)]
    pub fn open(&mut self, mut id: PacketId, extension: i32) -> (PacketId, Head, usize) {
        loop {
            let range = self.range(id);
            self.cursor = range.start;
            let flags = if range.is_empty() {
                0
            } else {
                self.number(1) as u8
            };
            let head = Head::read(flags, |size| self.number(size));
            match head.previous {
                Some(previous) if head.extension != extension => id = previous,
                _ => return (id, head, range.end),
            }
        }
    }

    /// Looks for an earlier packet with this extension, in the chain that ends with `last`.
    /// Returns it, and what precedes it.
    ///
    /// dvicopy.web's `start_packet` takes only the flags from each packet, and the rest of its head
    /// from wherever the cursor is. So beyond one packet without an extension, it misses twins and
    /// finds false ones; and a packet that is being followed meanwhile loses bytes.
    pub fn find_twin(
        &mut self,
        last: Option<PacketId>,
        extension: i32,
    ) -> Option<(PacketId, Option<PacketId>)> {
        let mut id = last?;
        loop {
            let flags = self.entry(id).first().copied().unwrap_or(0);
            let head = Head::read(flags, |size| self.number(size));
            let previous = head.previous.filter(|&id| usize::from(id) != PACKETS.1);
            if head.extension == extension {
                return Some((id, previous));
            }
            id = previous?;
        }
    }

    /// The byte at the cursor.
    #[inline(always)]
    pub fn peek(&self) -> u8 {
        self.bytes.get(self.cursor).copied().unwrap_or(0)
    }

    #[inline(always)]
    pub fn command(&mut self) -> Command {
        let opcode = self.number(1) as u8;
        Command::with_parameter(opcode, |size, is_signed| {
            let unused_bits = if is_signed { 32 - 8 * size } else { 0 };
            self.number(size) << unused_bits >> unused_bits
        })
    }

    /// The next `length` bytes. TeX Live copies them to the end of the store, so a text that runs
    /// past that end repeats itself.
    pub fn text(&mut self, length: usize) -> Vec<u8> {
        let rest = self.bytes.get(self.cursor..).unwrap_or_default();
        let rest = &rest[..length.min(rest.len())];
        let mut text = rest.repeat(length.div_ceil(rest.len().max(1)));
        text.resize(length, 0);
        self.cursor += length;
        text
    }

    /// A number of up to four bytes, which is signed only if it has all four.
    #[inline(always)]
    pub fn number(&mut self, size: u8) -> i32 {
        (0..size).fold(0, |number, _| {
            let byte = self.peek();
            self.cursor += 1;
            number << 8 | i32::from(byte)
        })
    }

    #[inline(always)]
    fn range(&self, id: PacketId) -> Range<usize> {
        match self.starts.get(id.into()..) {
            Some(&[start, end, ..]) => start..end,
            _ => 0..0,
        }
    }
}
