//! The property list of the virtual font.

mod characters;
mod lig_table;
mod text;

use text::Text;

use super::layout::Layout;
use super::small_caps::SmallCaps;
use super::{Failure, Font, truncated};
use crate::format::afm::{Encoding, Glyph, Name};
use crate::format::pl::{Item, Keyword};

const LONGEST_CODING_SCHEME: usize = 39;

/// The choices that only the virtual font depends on.
#[derive(Clone, Debug)]
pub struct VirtualOptions {
    /// The command line, for the title.
    pub command: Vec<u8>,
    /// The name of the raw font.
    pub raw_name: Vec<u8>,
    pub has_small_caps: bool,
    /// The size of small capitals, as a part of the font's.
    pub small_size: f32,
    /// Whether glyphs that the encoding does not name are left out.
    pub keeps_to_encoding: bool,
    /// Whether a letter may be made higher, so that an accent lands where the font has it.
    pub fits_accents: bool,
    /// Whether letters and digits, too, are given by their octal codes.
    pub is_all_octal: bool,
}

impl Default for VirtualOptions {
    fn default() -> Self {
        Self {
            command: Vec::new(),
            raw_name: Vec::new(),
            has_small_caps: false,
            small_size: 0.8,
            keeps_to_encoding: false,
            fits_accents: true,
            is_all_octal: false,
        }
    }
}

/// A virtual property list.
pub struct Vpl {
    pub text: Vec<u8>,
    pub family: Vec<u8>,
    /// Whether the names of the two encodings did not fit.
    pub has_cut_coding_scheme: bool,
}

impl Font {
    /// `encoding` is the one that [`Font::adopt`] gave.
    pub fn into_vpl(
        mut self,
        encoding: &Encoding,
        options: &VirtualOptions,
    ) -> Result<Vpl, Failure> {
        let layout = Layout::new(&self, encoding, options.keeps_to_encoding);
        let small_caps = match options.has_small_caps {
            true => SmallCaps::new(&mut self.afm, &layout)?,
            false => SmallCaps::NONE,
        };
        let font = Virtual {
            font: self,
            layout,
            small_caps,
            options,
        };
        let (family, scheme) = (font.family(), font.coding_scheme(encoding));
        let mut out = Text::new(options.is_all_octal);
        font.write_header(
            &mut out,
            &family,
            &scheme[..scheme.len().min(LONGEST_CODING_SCHEME)],
        );
        font.write_parameters(&mut out);
        font.write_mapped_fonts(&mut out);
        font.write_lig_table(&mut out)?;
        font.write_characters(&mut out)?;
        Ok(Vpl {
            text: out.into_bytes(),
            family,
            has_cut_coding_scheme: scheme.len() > LONGEST_CODING_SCHEME,
        })
    }
}

/// A virtual font that is ready to be written.
struct Virtual<'a> {
    font: Font,
    layout: Layout,
    small_caps: SmallCaps,
    options: &'a VirtualOptions,
}

impl Virtual<'_> {
    fn glyph(&self, index: usize) -> &Glyph {
        &self.font.afm.glyphs[index]
    }

    fn named(&self, name: Name) -> Option<usize> {
        self.font.afm.names.glyph(name, self.layout.preference)
    }

    fn find(&self, name: &[u8]) -> Option<usize> {
        self.font.afm.names.find(name, self.layout.preference)
    }

    /// The glyph in the slot of a code that is in use.
    fn occupant(&self, code: u8) -> Result<&Glyph, Failure> {
        let glyph = self.layout.slots[usize::from(code)];
        Ok(self.glyph(glyph.ok_or(Failure::EmptySlot(code))?))
    }

    /// Each code that has a glyph, with that glyph.
    fn slots(&self) -> impl Iterator<Item = (u8, usize)> {
        let slots = (0..=255).zip(&self.layout.slots);
        slots.filter_map(|(code, &glyph)| Some((code, glyph?)))
    }

    /// A long one loses its middle.
    fn family(&self) -> Vec<u8> {
        let mut family = [b"TeX-", &self.options.raw_name[..]].concat();
        for (suffix, applies) in [
            ("-E", self.font.shape.extension != 1.0),
            ("-S", self.font.shape.slant != 0.0),
            ("-CSC", self.options.has_small_caps),
        ] {
            family.extend(suffix.bytes().filter(|_| applies));
        }
        if family.len() > 19 {
            family.drain(9..family.len() - 10);
        }
        family
    }

    fn coding_scheme(&self, encoding: &Encoding) -> Vec<u8> {
        match self.font.encoding_name() {
            raw if raw == encoding.name => raw.into(),
            raw => [raw, b" + ", encoding.name].concat(),
        }
    }

    fn write_header(&self, out: &mut Text, family: &[u8], coding_scheme: &[u8]) {
        let title = [b"Created by ", &self.options.command[..]].concat();
        for (keyword, text) in [
            (Keyword::Title, &title[..]),
            (
                Keyword::Comment,
                b"Please edit that VTITLE if you edit this file",
            ),
            (Keyword::Family, family),
            (Keyword::CodingScheme, coding_scheme),
            (Keyword::DesignSize, b"R 10.0"),
            (Keyword::DesignUnits, b"R 1000"),
            (Keyword::Comment, b"DESIGNSIZE (1 em) IS IN POINTS"),
            (
                Keyword::Comment,
                b"OTHER DIMENSIONS ARE MULTIPLES OF DESIGNSIZE/1000",
            ),
        ] {
            out.property(keyword, Item::Text(text));
        }
        if let Some((_, code)) = self.font.boundary {
            out.property(Keyword::BoundaryChar, Item::Octal(code.into()));
        }
    }

    fn write_parameters(&self, out: &mut Text) {
        let Font {
            afm, shape, space, ..
        } = &self.font;
        out.open_list(Keyword::FontDimen, None);
        if self.font.slant() != 0.0 {
            out.slant(self.font.slant());
        }
        let flexible = |units| (!afm.is_fixed_pitch).then(|| shape.moved(units, 0));
        let values = [
            Some(*space),
            flexible(200),
            flexible(100),
            Some(afm.x_height),
            Some(shape.moved(1000, 0)),
            flexible(111).or(Some(*space)),
        ];
        for (number, value) in (2..).zip(values) {
            if let Some(value) = value {
                out.decimal(Keyword::TextParameter(number), value);
            }
        }
        out.close();
    }

    fn write_mapped_fonts(&self, out: &mut Text) {
        for number in 0..=usize::from(self.options.has_small_caps) {
            out.open_list(Keyword::MapFont, Some(Item::Decimal(number)));
            out.property(Keyword::FontName, Item::Text(&self.options.raw_name));
            if number == 1 {
                let size = 1000.0 * f64::from(self.options.small_size);
                out.decimal(Keyword::FontAt, truncated(size + 0.5));
            }
            out.close();
        }
    }
}
