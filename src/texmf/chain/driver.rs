//! The drivers, and the ways in which they differ beyond the syntax of their files.

use kpse::Format;

use crate::format::map::{Entry, Reader, Syntax};

pub const TRUETYPE: &[&str] = &[".ttf", ".ttc"];
pub const OPENTYPE: &[&str] = &[".otf"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Driver {
    Pdftex,
    Dvips,
    Dvipdfmx,
    /// With TFM fonts.
    Luatex,
    /// With TFM fonts, which it hands to dvipdfmx.
    Xetex,
}

impl Driver {
    pub const ALL: [Self; 5] = [
        Self::Pdftex,
        Self::Dvips,
        Self::Dvipdfmx,
        Self::Luatex,
        Self::Xetex,
    ];

    pub fn name(self) -> &'static str {
        ["pdftex", "dvips", "dvipdfmx", "luatex", "xetex"][self as usize]
    }

    /// The name under which it searches for map files and glyphs.
    pub fn program(self) -> &'static str {
        match self {
            Self::Xetex => Self::Dvipdfmx.name(),
            _ => self.name(),
        }
    }

    pub fn reader(self) -> Reader {
        match self {
            Self::Pdftex => Reader::Pdftex,
            Self::Luatex => Reader::Luatex,
            Self::Dvips => Reader::Dvips,
            Self::Dvipdfmx | Self::Xetex => Reader::Dvipdfmx,
        }
    }

    /// The file of updmap's from which it usually takes its lines.
    pub fn main_map(self) -> &'static str {
        match self {
            Self::Dvips => "psfonts.map",
            _ => "pdftex.map",
        }
    }

    /// Whether the program that loads the metrics also draws the glyphs.
    pub fn is_engine(self) -> bool {
        self.reader().is_engine()
    }

    /// Whether it can follow pTeX or upTeX.
    pub fn takes_japanese_fonts(self) -> bool {
        matches!(self, Self::Dvips | Self::Dvipdfmx)
    }

    /// How many virtual fonts may lie above one another.
    pub fn deepest_nesting(self) -> usize {
        match self.reader() {
            Reader::Pdftex => 10,
            Reader::Luatex => 6,
            Reader::Dvips => 49,
            Reader::Dvipdfmx => 16,
        }
    }

    /// Whether it looks on the disk for a file that ls-R lacks.
    pub fn searches_disk_for(self, format: Format) -> bool {
        match self.reader() {
            Reader::Dvips => !matches!(format, Format::Vf | Format::Ofm),
            Reader::Dvipdfmx => matches!(format, Format::Vf | Format::Ovf | Format::Tfm),
            Reader::Pdftex => !matches!(format, Format::Vf | Format::Type1),
            Reader::Luatex => matches!(format, Format::Tfm | Format::Ofm),
        }
    }

    /// What a line says to the driver, if it stands by itself.
    pub fn entry(self, line: &[u8]) -> Entry<'_> {
        Entry::read(line, self.reader(), Syntax::of(line).unwrap_or_default())
    }

    /// Why the driver passes over a line, if it does. The engines have `check_fm_entry` for this.
    pub fn objection(self, entry: &Entry) -> Option<&'static str> {
        if entry.fault.is_some() || !self.is_engine() {
            return entry.fault;
        }
        let is_pdftex = self == Self::Pdftex;
        let is_truetype = entry.outline_ends_in(TRUETYPE);
        let is_type1 = entry.outline.is_some() && !is_truetype && !entry.outline_ends_in(OPENTYPE);
        let (most_slant, most_extension) = if is_pdftex { (1e3, 2e3) } else { (2e3, 5e3) };
        let exceeds = |factor: Option<f64>, limit| {
            factor.is_some_and(|factor| (factor * 1e3).round().abs() > limit)
        };
        Some(match () {
            () if is_truetype && entry.is_whole && entry.encoding.is_some() => {
                "a whole TrueType font cannot be reencoded"
            }
            () if is_pdftex && entry.slant.or(entry.extension).is_some() && !is_type1 => {
                "only an embedded Type 1 font can be slanted or extended"
            }
            () if exceeds(entry.slant, most_slant) || exceeds(entry.extension, most_extension) => {
                "the font is slanted or extended too far"
            }
            () if entry.has_charmap
                && (!is_truetype || entry.is_whole || entry.encoding.is_some()) =>
            {
                "PidEid is only for part of a TrueType font without an encoding"
            }
            () if !is_pdftex && entry.outline.or(entry.postscript_name).is_none() => {
                "it names neither a font nor a font file"
            }
            () => return None,
        })
    }
}
