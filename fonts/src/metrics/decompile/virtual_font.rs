//! Loads a VF file, and holds it against its TFM file and those of the fonts that it maps to.

use std::ffi::{OsStr, OsString};
use std::ops::Range;
use std::path::PathBuf;

use super::{Diagnostic, Failure, MappedFontFault, Progress, Sink, Walk};
use crate::format::pl::{Item, Keyword, is_balanced};
use crate::format::tfm::{Dimension, FixWord, Tfm, Word};
use crate::format::vf::{FontDefinition, PacketHead, ReadError, Reader, Record};

/// The TFM file of a font that a virtual font maps to.
pub struct MappedFile {
    pub path: PathBuf,
    pub bytes: Vec<u8>,
}

/// Finds such files.
pub trait FontSource {
    fn metrics(&mut self, name: &OsStr) -> Result<Option<MappedFile>, Failure>;
}

pub struct MappedFont<'a> {
    pub definition: FontDefinition<'a>,
    pub has_character: [bool; 256],
}

pub struct VirtualFont<'a> {
    pub title: &'a [u8],
    pub fonts: Vec<MappedFont<'a>>,
    /// Every packet of the file, end to end.
    pub commands: Vec<u8>,
    /// Where `commands` would begin in the array that VFtoVP's `vf_input` fills.
    pub commands_address: usize,
    /// For each code, its part of `commands`.
    pub packets: Vec<Option<Range<usize>>>,
}

impl<'a> VirtualFont<'a> {
    pub fn load(
        file: &'a [u8],
        metrics: &Tfm,
        sink: &mut (impl Sink + FontSource),
    ) -> Result<Self, Failure> {
        let (mut reader, title) = Reader::new(file)?;
        sink.progress(Progress::Title(&printable(title)));
        if reader.check_sum_and_design_size()? != (metrics.check_sum(), metrics.design_size()) {
            sink.diagnostic(Diagnostic::HeaderMismatch);
        }
        let mut font = Self {
            title,
            fonts: Vec::new(),
            commands: Vec::new(),
            commands_address: 0,
            packets: vec![None; 256],
        };
        let ending = loop {
            match reader.record()? {
                Record::Font(definition) => {
                    font.add_font(definition, metrics, &mut reader, sink)?
                }
                Record::Packet(head) => font.add_packet(head, metrics, &mut reader, sink)?,
                Record::Postamble { has_junk } => {
                    break has_junk.then_some(Diagnostic::JunkAfterVf);
                }
                Record::EndOfFile => break Some(Diagnostic::NoPostamble),
            }
        };
        font.commands_address = reader.used() - font.commands.len();
        let alignment = (!reader.is_aligned()).then_some(Diagnostic::Unaligned);
        ending
            .into_iter()
            .chain(alignment)
            .for_each(|fault| sink.diagnostic(fault));
        Ok(font)
    }

    fn add_font(
        &mut self,
        definition: FontDefinition<'a>,
        metrics: &Tfm,
        reader: &mut Reader,
        sink: &mut (impl Sink + FontSource),
    ) -> Result<(), Failure> {
        let name = printable(&[definition.area, definition.name].concat());
        let points = definition.size.to_f64() * metrics.design_size().to_f64();
        sink.progress(Progress::MappedFont {
            index: self.fonts.len(),
            name: &name,
            points,
        });
        let name = String::from_utf8_lossy(&name);
        let name = OsStr::new(&*name);
        let mut font = MappedFont {
            definition,
            has_character: [false; 256],
        };
        let file = sink.metrics(name)?;
        let label: OsString = file
            .as_ref()
            .map_or(name, |file| file.path.as_os_str())
            .into();
        let mut report = |fault| sink.diagnostic(Diagnostic::MappedFont(fault, label.clone()));
        let last_fault = match file {
            Some(file) => {
                let words_read = font.read_metrics(&file.bytes, &mut report);
                (4 * words_read >= file.bytes.len()).then_some(MappedFontFault::CutOff)
            }
            None => Some(MappedFontFault::Missing),
        };
        reader.make_room_for_characters(font.has_character.iter().filter(|&&has| has).count())?;
        last_fault.into_iter().for_each(report);
        self.fonts.push(font);
        Ok(())
    }

    fn add_packet(
        &mut self,
        head: PacketHead,
        metrics: &Tfm,
        reader: &mut Reader,
        sink: &mut impl Sink,
    ) -> Result<(), ReadError> {
        let code = u8::try_from(head.code)
            .ok()
            .filter(|&code| metrics.has(code));
        let code = code.ok_or(ReadError::NoSuchCharacter(head.code))?;
        let packet = &mut self.packets[usize::from(code)];
        if packet.is_some() {
            sink.diagnostic(Diagnostic::RepeatedPacket(code));
        }
        if head.width != unchecked_width(metrics, code) {
            sink.diagnostic(Diagnostic::PacketWidth(code));
        }
        let start = self.commands.len();
        self.commands.extend_from_slice(reader.packet(head)?);
        *packet = Some(start..self.commands.len());
        Ok(())
    }
}

/// The indices have not been checked yet, so one that is too large reaches into a later table.
fn unchecked_width(metrics: &Tfm, code: u8) -> FixWord {
    let index = usize::from(metrics.info(code).indices[Dimension::Width]);
    let width = metrics.dimensions[Dimension::Width].get(index).copied();
    width
        .or_else(|| metrics.table_words().nth(index).map(FixWord::from))
        .unwrap_or_default()
}

fn printable(text: &[u8]) -> Vec<u8> {
    text.iter()
        .map(|&byte| {
            if matches!(byte, b' '..=b'~') {
                byte
            } else {
                b'?'
            }
        })
        .collect()
}

impl MappedFont<'_> {
    /// Takes the checksum, the design size and the characters from a TFM file, and returns how
    /// many words that took. Nothing else in the file matters, and it may be cut off anywhere.
    fn read_metrics(&mut self, file: &[u8], report: &mut impl FnMut(MappedFontFault)) -> usize {
        let word = |index: usize| -> Word {
            std::array::from_fn(|byte| file.get(4 * index + byte).copied().unwrap_or(0))
        };
        let halves =
            |[a, b, c, d]: Word| [[a, b], [c, d]].map(|half| usize::from(u16::from_be_bytes(half)));
        let ([_, header], [first, last]) = (halves(word(0)), halves(word(1)));
        let is_negative = |size| size >= 0x8000;
        if is_negative(header)
            || is_negative(first)
            || is_negative(last)
            || last > 255 && first <= last
        {
            report(MappedFontFault::Malformed);
            return if is_negative(header) { 1 } else { 2 };
        }
        if first > last {
            return 2;
        }
        let (check_sum, design_size) = (u32::from_be_bytes(word(6)), FixWord::from(word(7)));
        if header >= 1 && check_sum != 0 && check_sum != self.definition.check_sum {
            report(match self.definition.check_sum {
                0 => MappedFontFault::UnstatedCheckSum,
                _ => MappedFontFault::OtherCheckSum,
            });
            self.definition.check_sum = check_sum;
        }
        if header >= 2 && design_size != self.definition.design_size {
            report(MappedFontFault::OtherDesignSize);
            self.definition.design_size = design_size;
        }
        for (index, exists) in (6 + header..).zip(&mut self.has_character[first..=last]) {
            *exists = word(index)[0] != 0;
        }
        6 + header + last + 1 - first
    }
}

impl<S: Sink> Walk<'_, S> {
    pub(super) fn title(&mut self, title: &[u8]) {
        self.text_property(Keyword::Title, title, Diagnostic::Title);
    }

    pub(super) fn mapped_fonts(&mut self, virtual_font: &VirtualFont) {
        for (index, MappedFont { definition, .. }) in virtual_font.fonts.iter().enumerate() {
            self.emit(Item::Open(Keyword::MapFont));
            self.emit(Item::Decimal(index));
            self.emit(Item::LineEnd);
            if !definition.area.is_empty() {
                self.text_property(Keyword::FontArea, definition.area, Diagnostic::FontArea);
            }
            match definition.name {
                [] => self.report(Diagnostic::FontName),
                name => self.text_property(Keyword::FontName, name, Diagnostic::FontName),
            }
            if definition.check_sum != 0 {
                self.property(Keyword::FontCheckSum, &[Item::Octal(definition.check_sum)]);
            }
            self.real_property(Keyword::FontAt, definition.size);
            self.real_property(Keyword::FontDesignSize, definition.design_size);
            self.emit(Item::Close);
        }
    }

    fn text_property(&mut self, keyword: Keyword, text: &[u8], fault: Diagnostic) {
        if is_balanced(text) {
            self.property(keyword, &[Item::Text(text)])
        } else {
            self.report(fault)
        }
    }
}
