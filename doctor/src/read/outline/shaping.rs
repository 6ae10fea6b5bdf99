//! Text set in an OpenType or TrueType font as XeTeX sets it, by `harfrust`.

use std::collections::HashMap;

use harfrust::{
    Buffer, Direction, Feature, Font, Language, Script, ShapeOptions, ShapePlan, ShaperFont,
};
use read_fonts::types::{GlyphId, Tag};

/// So many plans are kept at a time.
const MOST_PLANS: usize = 256;

/// What a document can ask of a font beside the text. The default is plain text.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Style {
    /// Each with its value: 0 turns it off, 1 turns it on, and more chooses an alternate.
    pub features: Vec<(Tag, u32)>,
    /// As the font's tables name it. Without one, the text's own script counts.
    pub script: Option<Tag>,
    /// As the font's tables name it.
    pub language: Option<Tag>,
}

/// A glyph in a line of text. Lengths are in ems, with y upwards.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Positioned {
    pub glyph: GlyphId,
    /// Where its characters start in the text, in bytes.
    pub cluster: usize,
    /// From the pen to the glyph's origin.
    pub offset: [f64; 2],
    /// How far the pen then moves to the right.
    pub advance: f64,
}

pub struct Shaper {
    font: Font,
}

impl Shaper {
    /// `index` chooses a font of a collection.
    pub fn new(file: Vec<u8>, index: u32) -> Option<Self> {
        Font::new(file, index).map(Self::of)
    }

    pub fn of(font: Font) -> Self {
        Self { font }
    }

    /// See [`Setter::shape`].
    pub fn shape(&self, text: &str, style: &Style) -> Vec<Positioned> {
        Setter::new(&self.font).shape(text, style)
    }
}

/// For many texts in one font. Planning for a style takes far longer than setting a word.
pub struct Setter<'a> {
    font: &'a Font,
    prepared: ShaperFont<'a, 'a>,
    plans: HashMap<(Style, Option<Script>), ShapePlan>,
}

impl<'a> Setter<'a> {
    pub fn new(font: &'a Font) -> Self {
        Self {
            font,
            prepared: ShaperFont::new(font),
            plans: HashMap::new(),
        }
    }

    /// The glyphs from left to right, whichever way the script runs. The text is taken to be in
    /// one script.
    pub fn shape(&mut self, text: &str, style: &Style) -> Vec<Positioned> {
        let mut buffer = Buffer::new();
        buffer.push_str(text);
        buffer.set_language(style.private_language());
        buffer.guess_segment_properties();
        if buffer.direction() == Direction::Invalid {
            buffer.set_direction(Direction::LeftToRight);
        }
        let features = style.features.iter();
        let features = Vec::from_iter(features.map(|&(tag, value)| Feature::new(tag, value, ..)));
        if self.plans.len() == MOST_PLANS {
            self.plans.clear();
        }
        let (direction, script) = (buffer.direction(), buffer.script());
        let plan = || ShapePlan::new(self.font, direction, script, buffer.language(), &features);
        let plan = (self.plans.entry((style.clone(), script))).or_insert_with(plan);
        let options = ShapeOptions::new().features(&features).plan(Some(plan));
        if harfrust::shape(&self.prepared, &mut buffer, options).is_err() {
            return Vec::new();
        }
        let ems = |units: i32| f64::from(units) / f64::from(self.font.units_per_em().max(1));
        let glyphs = buffer.glyph_infos().iter().zip(buffer.glyph_positions());
        let positioned = glyphs.map(|(info, place)| Positioned {
            glyph: GlyphId::new(info.glyph_id),
            cluster: info.cluster as usize,
            offset: [place.x_offset, place.y_offset].map(ems),
            advance: ems(place.x_advance),
        });
        positioned.collect()
    }
}

impl Style {
    /// HarfBuzz takes the tags of a font's tables in the private part of a language's name.
    fn private_language(&self) -> Option<Language> {
        let part = |key, tag: Option<Tag>| {
            tag.map(|tag| format!("-{key}-{:08x}", u32::from_be_bytes(tag.to_be_bytes())))
        };
        let parts = [part("hbsc", self.script), part("hbot", self.language)];
        let parts = String::from_iter(parts.into_iter().flatten());
        Language::new(format!("x{parts}")).filter(|_| !parts.is_empty())
    }
}
