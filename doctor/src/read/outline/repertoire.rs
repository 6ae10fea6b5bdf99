//! All that a font offers to a Unicode engine: its characters, its glyphs' names and its measures.

use read_fonts::types::{GlyphId, NameId};

use super::Outline;

impl Outline {
    /// Every character with its glyph, in the order of Unicode.
    pub fn repertoire(&self) -> Vec<(char, GlyphId)> {
        // A damaged map can list the same range any number of times.
        let pairs = self.font.charmap().unicodes().take(char::MAX as usize);
        let pairs = pairs.filter(|(_, glyph)| (1..self.glyph_count()).contains(&glyph.to_u32()));
        let pairs = pairs.filter_map(|(code, glyph)| Some((char::from_u32(code)?, glyph)));
        let mut pairs = Vec::from_iter(pairs);
        pairs.sort();
        pairs.dedup_by_key(|pair| pair.0);
        pairs
    }

    /// The names that the file itself gives, with their glyphs.
    pub fn named_glyphs(&self) -> impl Iterator<Item = (GlyphId, String)> {
        let names = self
            .font
            .glyph_names()
            .filter(|(_, name)| !name.is_synthesized());
        names.map(|(glyph, name)| (glyph, name.as_str().into()))
    }

    /// Such as `Heron Bold Italic`.
    pub fn full_name(&self) -> Option<String> {
        let name = self.font.names().get(NameId::FULL_NAME)?;
        Some(name.english_or_first()?.name().chars().collect())
    }

    /// The measures that the font states, by name. Lengths are in ems.
    pub fn measures(&self) -> Vec<(&'static str, f64)> {
        let (metrics, em) = (self.font.metrics(), self.em());
        let (line, angle) = (metrics.h_line(), self.font.style_metrics().italic_angle);
        let measures = [
            ("units per em", Some(em)),
            ("italic angle", angle.map(|it| it.to_f64())),
            ("x-height", metrics.x_height.map(|it| it.to_f64() / em)),
            ("cap height", metrics.cap_height.map(|it| it.to_f64() / em)),
            ("ascender", line.map(|it| it.ascender.to_f64() / em)),
            ("descender", line.map(|it| it.descender.to_f64() / em)),
            ("line gap", line.map(|it| it.line_gap.to_f64() / em)),
        ];
        let stated = measures.into_iter();
        stated
            .filter_map(|(name, value)| Some((name, value?)))
            .collect()
    }
}
