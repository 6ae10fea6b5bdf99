//! A checked view of a VF file, for programs that turn virtual characters into real ones.

use std::collections::BTreeMap;

use super::error::FontError;
use crate::format::tfm::FixWord;
use crate::format::vf::{Action, Actions, Contents, FontDefinition};

/// A font whose characters are made of rules and of other fonts' characters.
///
/// Its metrics are in a TFM file of the same name: see [`Font`](crate::Font). Japanese virtual
/// fonts, with their codes past 255, are read too.
///
/// ```
/// # use fontware_fonts as fontware;
/// use fontware::{Action, VirtualFont};
///
/// let font = VirtualFont::parse(include_bytes!("../../../examples/quill-caps.vf"))?;
/// assert_eq!(font.title(), "Quill with small capitals");
///
/// // Its small a is a capital A of Quill, at 80% of the size.
/// let packet = font.packet(b'a'.into()).unwrap();
/// let Some(Action::Character { font: index, code, .. }) = packet.actions().next() else {
///     panic!("no character");
/// };
/// let mapped = &font.mapped_fonts()[index];
/// assert_eq!((mapped.name.as_str(), code), ("quill", b'A'.into()));
/// assert!((mapped.size.to_f64() - 0.8).abs() < 1e-6);
/// # Ok::<(), fontware::FontError>(())
/// ```
#[derive(Clone, Debug)]
pub struct VirtualFont {
    title: String,
    check_sum: u32,
    design_size: FixWord,
    fonts: Vec<MappedFont>,
    /// What the packets call each of `fonts`.
    font_numbers: Vec<i32>,
    packets: BTreeMap<u32, (FixWord, Box<[u8]>)>,
}

/// A font that a [`VirtualFont`] takes characters from. It may be virtual itself.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MappedFont {
    /// Its files' name without a suffix, after a directory in the rare case that one is given.
    /// Bytes that are not UTF-8 become U+FFFD.
    pub name: String,
    /// The checksum that it should have, or 0 for any.
    pub check_sum: u32,
    /// The size to use it at, as a multiple of the size that the virtual font is used at.
    pub size: FixWord,
    /// The design size that it should have, in points.
    pub design_size: FixWord,
}

/// One character of a [`VirtualFont`].
#[derive(Clone, Copy, Debug)]
pub struct Packet<'a> {
    width: FixWord,
    commands: &'a [u8],
    font_numbers: &'a [i32],
}

impl VirtualFont {
    /// Reads a VF file. It fails if the file is cut off, or a packet cannot be followed to its end.
    /// Of two packets for one code, the later holds.
    pub fn parse(file: &[u8]) -> Result<Self, FontError> {
        let contents = Contents::parse(file).map_err(FontError::new)?;
        if !contents.has_postamble {
            return Err(FontError::new("The file ends without a postamble."));
        }
        let font_numbers: Vec<_> = contents.fonts.iter().map(|font| font.number).collect();
        let mut packets = BTreeMap::new();
        for (head, commands) in contents.packets {
            let refuse = |fault: &dyn std::fmt::Display| {
                FontError::new(format_args!("The packet of code {} {fault}.", head.code))
            };
            let code = u32::try_from(head.code).map_err(|_| refuse(&"is for no character"))?;
            if let Some(fault) = Actions::new(commands, &font_numbers).find_map(Result::err) {
                return Err(refuse(&fault));
            }
            packets.insert(code, (head.width, commands.into()));
        }
        Ok(Self {
            title: String::from_utf8_lossy(contents.title).into_owned(),
            check_sum: contents.check_sum,
            design_size: contents.design_size,
            fonts: contents.fonts.iter().map(MappedFont::new).collect(),
            font_numbers,
            packets,
        })
    }

    /// The comment at the start of the file. Bytes that are not UTF-8 become U+FFFD.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// The checksum that its TFM file should have.
    pub fn check_sum(&self) -> u32 {
        self.check_sum
    }

    /// The size that the font was drawn for, in points.
    pub fn design_size(&self) -> FixWord {
        self.design_size
    }

    /// The fonts that [`Action::Character`] has an index into.
    pub fn mapped_fonts(&self) -> &[MappedFont] {
        &self.fonts
    }

    /// The codes that have a packet, in ascending order.
    pub fn codes(&self) -> impl Iterator<Item = u32> {
        self.packets.keys().copied()
    }

    /// The character with this code, if the font has one.
    pub fn packet(&self, code: u32) -> Option<Packet<'_>> {
        let (width, commands) = self.packets.get(&code)?;
        Some(Packet {
            width: *width,
            commands,
            font_numbers: &self.font_numbers,
        })
    }
}

impl MappedFont {
    fn new(definition: &FontDefinition) -> Self {
        let name = [definition.area, definition.name].concat();
        Self {
            name: String::from_utf8_lossy(&name).into_owned(),
            check_sum: definition.check_sum,
            size: definition.size,
            design_size: definition.design_size,
        }
    }
}

impl<'a> Packet<'a> {
    /// How far the character advances, wherever its actions leave the position.
    pub fn width(&self) -> FixWord {
        self.width
    }

    /// What to do, starting at the character's reference point. Pushes and pops are balanced.
    pub fn actions(&self) -> impl Iterator<Item = Action<'a>> + use<'a> {
        Actions::new(self.commands, self.font_numbers).map_while(Result::ok)
    }
}
