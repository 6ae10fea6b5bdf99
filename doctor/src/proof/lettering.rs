//! The type of our own words: Noto Sans, of which each file embeds the letters that it uses.
//!
//! A letter's code in a page is its Unicode value, so a page can be written before the subset is
//! known.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Content, Filter, Name, Pdf, Rect, Ref, Str};
use read_fonts::model::Font;
use read_fonts::types::GlyphId;
use subsetter::GlyphRemapper;

use super::document::{Ids, compressed};

const IDENTITY: SystemInfo = SystemInfo {
    registry: Str(b"Adobe"),
    ordering: Str(b"Identity"),
    supplement: 0,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Weight {
    Regular,
    Bold,
}

impl Weight {
    pub fn name(self) -> &'static str {
        match self {
            Self::Regular => "NotoSans",
            Self::Bold => "NotoSans-Bold",
        }
    }

    fn file(self) -> &'static [u8] {
        match self {
            Self::Regular => ttf_noto_sans::REGULAR,
            Self::Bold => ttf_noto_sans::BOLD,
        }
    }

    fn font(self) -> &'static Font {
        static FONTS: LazyLock<[Font; 2]> = LazyLock::new(|| {
            [Weight::Regular, Weight::Bold]
                .map(|it| Font::new(it.file().to_vec(), 0).expect("the built-in font is sound"))
        });
        &FONTS[self as usize]
    }

    fn glyph(self, code: u16) -> Option<GlyphId> {
        self.font().charmap().map_unicode(code)
    }

    /// That of a question mark, if the font lacks the letter.
    fn code(self, letter: char) -> u16 {
        let code = u16::try_from(letter).ok().filter(|_| !letter.is_control());
        code.filter(|&it| self.glyph(it).is_some())
            .unwrap_or(b'?'.into())
    }

    /// In ems.
    fn width(self, code: u16) -> f32 {
        let (font, glyph) = (self.font(), self.glyph(code).unwrap_or_default());
        font.glyph_metrics().h_advance(glyph) / f32::from(font.units_per_em())
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Face {
    pub weight: Weight,
    /// In points.
    pub size: f32,
}

impl Face {
    pub const fn regular(size: f32) -> Self {
        Self {
            weight: Weight::Regular,
            size,
        }
    }

    pub const fn bold(size: f32) -> Self {
        Self {
            weight: Weight::Bold,
            size,
        }
    }

    pub fn width_of(self, text: &str) -> f32 {
        let widths = text
            .chars()
            .map(|it| self.weight.width(self.weight.code(it)));
        self.size * widths.sum::<f32>()
    }

    /// The text, or as much of it as fits before an ellipsis.
    pub fn cut(self, text: &str, room: f32) -> String {
        const ELLIPSIS: &str = "\u{2026}";
        // A face that was shrunk to fit may miss by a rounding error.
        if self.width_of(text) <= room + 0.01 {
            return text.into();
        }
        let mut left = room - self.width_of(ELLIPSIS);
        let fits = |&letter: &char| {
            left -= self.size * self.weight.width(self.weight.code(letter));
            left >= 0.0
        };
        String::from_iter(text.chars().take_while(fits)) + ELLIPSIS
    }
}

/// The letters that have been set.
#[derive(Default)]
pub struct Letters(BTreeSet<(Weight, u16)>);

impl Letters {
    /// Sets a text with this text matrix.
    pub fn show(&mut self, content: &mut Content, face: Face, matrix: [f32; 6], text: &str) {
        // Old readers take strings of up to 32,767 bytes.
        const LONGEST_STRING: usize = 32_766;
        let codes = Vec::from_iter(text.chars().map(|letter| face.weight.code(letter)));
        self.0.extend(codes.iter().map(|&code| (face.weight, code)));
        content.begin_text();
        content.set_font(Name(face.weight.name().as_bytes()), face.size);
        content.set_text_matrix(matrix);
        let bytes = Vec::from_iter(codes.into_iter().flat_map(u16::to_be_bytes));
        for piece in bytes.chunks(LONGEST_STRING) {
            content.show(Str(piece));
        }
        content.end_text();
    }

    pub fn extend(&mut self, more: Self) {
        self.0.extend(more.0);
    }

    /// Writes each font that was used.
    pub fn embed(&self, pdf: &mut Pdf, ids: &mut Ids) -> Vec<(Weight, Ref)> {
        let letters = Vec::from_iter(&self.0);
        let font = |letters: &[&(Weight, u16)]| {
            let (weight, codes) = (letters[0].0, Vec::from_iter(letters.iter().map(|it| it.1)));
            (weight, embed(weight, &codes, pdf, ids))
        };
        letters.chunk_by(|a, b| a.0 == b.0).map(font).collect()
    }
}

/// `codes` are in rising order.
fn embed(weight: Weight, codes: &[u16], pdf: &mut Pdf, ids: &mut Ids) -> Ref {
    let [font, descendant, descriptor, program, glyphs, meanings] = [(); 6].map(|()| ids.take());
    let (mut subset, mut glyph_of_code) = (GlyphRemapper::new(), Vec::new());
    let mut unicode = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
    for &code in codes {
        let glyph = weight.glyph(code).unwrap_or_default().to_u32() as u16;
        glyph_of_code.resize(2 * usize::from(code), 0);
        glyph_of_code.extend(subset.remap(glyph).to_be_bytes());
        unicode.pair(code, char::from_u32(code.into()).unwrap_or('?'));
    }
    let file = subsetter::subset(weight.file(), 0, &subset).expect("the built-in font is sound");
    (pdf.stream(program, &compressed(&file))
        .filter(Filter::FlateDecode))
    .pair(Name(b"Length1"), file.len() as i32);
    for (id, bytes) in [
        (glyphs, glyph_of_code),
        (meanings, unicode.finish().into_vec()),
    ] {
        pdf.stream(id, &compressed(&bytes))
            .filter(Filter::FlateDecode);
    }

    let name = format!("{}+{}", subset_tag(codes), weight.name());
    let name = Name(name.as_bytes());
    pdf.type0_font(font)
        .base_font(name)
        .encoding_predefined(Name(b"Identity-H"))
        .descendant_font(descendant)
        .to_unicode(meanings);
    pdf.font_descriptor(descriptor)
        .name(name)
        .flags(FontFlags::SYMBOLIC)
        .bbox(Rect::new(-700.0, -400.0, 2900.0, 1100.0))
        .italic_angle(0.0)
        .ascent(1069.0)
        .descent(-293.0)
        .cap_height(714.0)
        .stem_v(90.0)
        .font_file2(program);
    let mut descendant = pdf.cid_font(descendant);
    descendant
        .subtype(CidFontType::Type2)
        .base_font(name)
        .system_info(IDENTITY)
        .font_descriptor(descriptor)
        .cid_to_gid_map_stream(glyphs);
    let mut widths = descendant.widths();
    for run in codes.chunk_by(|a, b| b - a == 1) {
        widths.consecutive(
            run[0],
            run.iter().map(|&it| (1000.0 * weight.width(it)).round()),
        );
    }
    font
}

/// Six capitals that tell subsets apart, for a document that includes several proofs.
fn subset_tag(codes: &[u16]) -> String {
    let mix = |sum: u32, &code: &u16| sum.wrapping_mul(65_599).wrapping_add(code.into());
    let sum = codes.iter().fold(0, mix);
    String::from_iter((0..6).map(|place| char::from(b'A' + (sum / 26u32.pow(place) % 26) as u8)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_letter_that_the_font_lacks_is_a_question_mark() {
        for weight in [Weight::Regular, Weight::Bold] {
            let codes =
                ['\u{e9}', '\u{416}', '\u{6c38}', '\r', '\u{1d49c}'].map(|it| weight.code(it));
            assert_eq!(codes, [0xe9, 0x416, 63, 63, 63]);
        }
    }

    #[test]
    fn a_text_is_cut_to_its_room() {
        let face = Face::regular(10.0);
        assert_eq!(face.cut("quote", face.width_of("quote")), "quote");
        assert_eq!(
            face.cut("quotedblleft", face.width_of("quote\u{2026}") + 1.0),
            "quote\u{2026}"
        );
    }
}
