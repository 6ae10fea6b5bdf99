//! Two OpenType fonts, and which glyph of one is which of the other.

use std::collections::{BTreeMap, HashMap};

use read_fonts::FontRef;
use read_fonts::model::Font;
use read_fonts::types::{GlyphId, Tag};

use crate::read::outline::layout::{Glyph, Numbering};

pub struct Face<'a> {
    pub tables: FontRef<'a>,
    pub font: Font,
    pub characters: BTreeMap<char, GlyphId>,
    pub numbering: Numbering,
    /// The first character of each glyph that has one.
    character_of: HashMap<GlyphId, char>,
}

impl<'a> Face<'a> {
    pub fn new(tables: FontRef<'a>, font: Font) -> Self {
        // Ranges that overlap could go through all characters again and again.
        let all = font.charmap().unicodes().take(2 * char::MAX as usize);
        let all = all.filter(|(_, glyph)| (1..font.num_glyphs()).contains(&glyph.to_u32()));
        let characters =
            BTreeMap::from_iter(all.filter_map(|(code, it)| Some((char::from_u32(code)?, it))));
        let character_of = characters
            .iter()
            .rev()
            .map(|(&character, &glyph)| (glyph, character));
        Self {
            character_of: character_of.collect(),
            tables,
            font,
            characters,
            numbering: Numbering::default(),
        }
    }

    pub fn table(&self, tag: Tag) -> Option<&'a [u8]> {
        Some(self.tables.table_data(tag)?.as_bytes())
    }

    pub fn glyphs(&self) -> impl Iterator<Item = GlyphId> + use<> {
        (0..self.font.num_glyphs()).map(GlyphId::new)
    }

    pub fn ems(&self, units: impl Into<f64>) -> f64 {
        units.into() / f64::from(self.font.units_per_em().max(1))
    }

    /// In ems.
    pub fn width(&self, glyph: GlyphId) -> f64 {
        self.ems(self.font.glyph_metrics().h_advance(glyph))
    }

    pub fn character_of(&self, glyph: GlyphId) -> Option<char> {
        self.character_of.get(&glyph).copied()
    }

    /// The name that the file gives it.
    pub fn own_name(&self, glyph: GlyphId) -> Option<String> {
        let name = self
            .font
            .glyph_name(glyph)
            .filter(|it| !it.is_synthesized());
        Some(name?.as_str().into())
    }

    pub fn name(&self, glyph: GlyphId) -> String {
        let by_character = || self.character_of(glyph).map(spelled);
        (self.own_name(glyph).or_else(by_character))
            .unwrap_or_else(|| format!("glyph {}", glyph.to_u32()))
    }

    /// Its character if it has one that can be seen, and else its name.
    pub fn label(&self, glyph: GlyphId) -> String {
        let visible = self.character_of(glyph).filter(|&it| is_visible(it));
        visible.map_or_else(|| self.name(glyph), String::from)
    }
}

/// Whether it can stand by itself in a line of a report, which runs from left to right.
pub fn is_visible(character: char) -> bool {
    let is_mark = matches!(character, '\u{345}' | '\u{363}'..='\u{36f}');
    character.is_ascii_graphic() || character.is_alphabetic() && character < '\u{590}' && !is_mark
}

pub fn spelled(character: char) -> String {
    match is_visible(character) {
        true => character.into(),
        false => format!("U+{:04X}", u32::from(character)),
    }
}

/// Matches glyphs by name, then by character, and then by place. The shared ones are numbered in
/// the order of their characters, so that the plainest examples come first.
pub fn number_glyphs(faces: &mut [Face; 2]) {
    let [old, new] = &*faces;
    let mut partners: Vec<Option<GlyphId>> = vec![None; old.font.num_glyphs() as usize];
    let mut is_taken = vec![false; new.font.num_glyphs() as usize];
    let names = faces
        .each_ref()
        .map(|face| Vec::from_iter(face.glyphs().map(|it| face.own_name(it))));
    let named = names[1].iter().enumerate().rev();
    let by_name = HashMap::<_, _>::from_iter(
        named.filter_map(|(at, name)| Some((name.as_ref()?, at as u32))),
    );
    let name = |side: usize, id: GlyphId| names[side].get(id.to_u32() as usize)?.as_ref();
    let ways: [&dyn Fn(GlyphId) -> Option<GlyphId>; 4] = [
        &|id| Some(id).filter(|_| name(0, id).is_some() && name(0, id) == name(1, id)),
        &|id| by_name.get(name(0, id)?).copied().map(GlyphId::new),
        &|id| new.characters.get(&old.character_of(id)?).copied(),
        &|id| Some(id).filter(|_| old.character_of(id).is_none() && new.character_of(id).is_none()),
    ];
    for way in ways {
        for (id, partner) in old.glyphs().zip(&mut partners).filter(|it| it.1.is_none()) {
            // Whatever its name, the first glyph is the one for missing characters.
            let found = way(id).filter(|other| (other.to_u32() == 0) == (id.to_u32() == 0));
            if let Some(taken @ false) = found.and_then(|it| is_taken.get_mut(it.to_u32() as usize))
            {
                (*taken, *partner) = (true, found);
            }
        }
    }
    let mut shared = Vec::from_iter(
        old.glyphs()
            .zip(partners)
            .filter_map(|(id, other)| Some([id, other?])),
    );
    shared.sort_by_cached_key(|&[id, _]| {
        let character = old.character_of(id);
        (
            !character.is_some_and(|it| it.is_ascii_alphabetic()),
            character.unwrap_or(char::MAX),
        )
    });
    let mut next = shared.len() as Glyph;
    for (side, face) in faces.iter_mut().enumerate() {
        let shared = Vec::from_iter(shared.iter().map(|ids| ids[side]));
        let mut numbers = vec![None; face.font.num_glyphs() as usize];
        (0..)
            .zip(&shared)
            .for_each(|(number, id)| numbers[id.to_u32() as usize] = Some(number));
        let mut fresh = || {
            next += 1;
            next - 1
        };
        let numbers = numbers
            .into_iter()
            .map(|it| it.unwrap_or_else(&mut fresh))
            .collect();
        face.numbering = Numbering { numbers, shared };
    }
}

/// Each glyph that both fonts have, as each of them numbers it.
pub fn shared<'a>([old, new]: &'a [Face; 2]) -> impl Iterator<Item = [GlyphId; 2]> + use<'a> {
    let pairs = old.numbering.shared.iter().zip(&new.numbering.shared);
    pairs.map(|(&old, &new)| [old, new])
}

/// Whether the same bytes in a table speak of the same glyphs.
pub fn keep_their_places(faces: &[Face; 2]) -> bool {
    shared(faces).all(|[old, new]| old == new)
}
