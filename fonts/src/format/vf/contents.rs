//! A whole VF file as a driver takes it: of any size, and with codes past 255.

use super::{FontDefinition, PacketHead, ReadError, Reader, Record};
use crate::format::tfm::FixWord;

/// The records of a VF file. Nothing in them has been checked.
#[derive(Clone, Debug)]
pub struct Contents<'a> {
    pub title: &'a [u8],
    pub check_sum: u32,
    pub design_size: FixWord,
    pub fonts: Vec<FontDefinition<'a>>,
    /// In the file's order, each with its commands. A code may come twice.
    pub packets: Vec<(PacketHead, &'a [u8])>,
    pub has_postamble: bool,
    /// Nothing follows the postamble, which fills the last word.
    pub ends_cleanly: bool,
}

impl<'a> Contents<'a> {
    pub fn parse(file: &'a [u8]) -> Result<Self, ReadError> {
        let (contents, fault) = Self::parse_up_to_fault(file)?;
        fault.map_or(Ok(contents), Err)
    }

    /// Also gives the records before a byte that starts none.
    pub fn parse_up_to_fault(file: &'a [u8]) -> Result<(Self, Option<ReadError>), ReadError> {
        let (mut reader, title) = Reader::new(file)?;
        reader.lift_capacity();
        let (check_sum, design_size) = reader.check_sum_and_design_size()?;
        // A packet that sets one Japanese character takes 16 bytes, and real fonts have under 2¹⁷.
        let expected = (file.len() / 16).clamp(256, 1 << 17);
        let (mut fonts, mut packets) = (Vec::new(), Vec::with_capacity(expected));
        let (has_postamble, has_junk, fault) = loop {
            let record = match reader.record() {
                Err(fault @ ReadError::IllegalByte(_)) => break (false, true, Some(fault)),
                record => record?,
            };
            match record {
                _ if reader.is_past_end() => return Err(ReadError::CutOff),
                Record::Font(font) => fonts.push(font),
                Record::Packet(head) => packets.push((head, reader.packet(head)?)),
                Record::Postamble { has_junk } => break (true, has_junk, None),
                Record::EndOfFile => break (false, false, None),
            }
        };
        let contents = Self {
            title,
            check_sum,
            design_size,
            fonts,
            packets,
            has_postamble,
            ends_cleanly: !has_junk && reader.is_aligned(),
        };
        Ok((contents, fault))
    }
}
