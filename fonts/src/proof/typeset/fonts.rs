//! The five fonts of a proof: choosing them, loading them, and looking into the gray and slant
//! ones.

use super::font::{Character, Font};
use super::{Host, load};
use crate::format::dvi::FontDefinition;
use crate::format::tfm::Word;
use crate::proof::{FontChange, FontRole, Scaled};

/// The most words of metrics in all fonts together.
const MAX_WORDS: usize = 2000;

#[derive(Clone, Debug, Default)]
struct Choice {
    area: Vec<u8>,
    name: Vec<u8>,
    /// The design size is used unless this is positive.
    size: Scaled,
}

impl Choice {
    fn named(name: &[u8]) -> Self {
        Self {
            name: name.to_vec(),
            ..Self::default()
        }
    }

    /// TeX Live searches for a C string, which ends at the first null.
    fn file_name(&self) -> Vec<u8> {
        let bytes = self.area.iter().chain(&self.name).chain(b".tfm");
        bytes.copied().take_while(|&byte| byte != 0).collect()
    }
}

/// The font for each role, in the order of loading.
pub struct Choices([(FontRole, Choice); 5]);

impl Default for Choices {
    fn default() -> Self {
        Self([
            (FontRole::Title, Choice::named(b"cmr8")),
            (FontRole::Label, Choice::named(b"cmtt10")),
            (FontRole::Gray, Choice::named(b"gray")),
            (FontRole::Slant, Choice::named(b"")),
            (FontRole::Logo, Choice::named(b"logo8")),
        ])
    }
}

impl Choices {
    fn wanted(&self) -> impl Iterator<Item = &(FontRole, Choice)> {
        let entries = self.0.iter();
        entries.filter(|(role, choice)| *role != FontRole::Slant || !choice.name.is_empty())
    }

    pub fn apply(&mut self, role: FontRole, change: FontChange) {
        let (_, choice) = &mut self.0[role.index()];
        match change {
            FontChange::Name(name) => *choice = Choice::named(name),
            FontChange::Area(area) => choice.area = area.to_vec(),
            FontChange::Size(size) => choice.size = size,
        }
    }
}

/// The loaded fonts. A slant font that nobody asked for is an empty one.
pub struct Fonts {
    choices: Choices,
    fonts: [Font; 5],
}

impl Fonts {
    pub fn load<H: Host>(choices: Choices, host: &mut H) -> Result<Self, H::Failure> {
        let mut fonts = choices.0.each_ref().map(|&(role, _)| Font::empty(role));
        let mut room = MAX_WORDS;
        for (role, choice) in choices.wanted() {
            let tfm = host.metrics(&choice.file_name())?;
            let font = load::font(&tfm, *role, choice.size, room)?;
            room -= font.words().count();
            fonts[role.index()] = font;
        }
        Ok(Self { choices, fonts })
    }

    pub fn get(&self, role: FontRole) -> &Font {
        &self.fonts[role.index()]
    }

    pub fn definitions(&self) -> impl Iterator<Item = FontDefinition<'_>> {
        self.choices.wanted().map(|(role, choice)| {
            let font = self.get(*role);
            FontDefinition {
                number: *role as u8,
                check_sum: font.tfm.check_sum(),
                size: font.size.0,
                design_size: font.design_size().0,
                area: &choice.area,
                name: &choice.name,
            }
        })
    }

    /// A character as `gftodvi` sees it when it does not check the code's range.
    ///
    /// All five fonts share one table there, so a code outside the font lands on other data. That
    /// decides the outcome when, say, a font of capital letters is named as the gray font.
    pub fn unchecked_character(&self, role: FontRole, code: u8) -> Character {
        let font = self.get(role);
        font.character(code).unwrap_or_else(|| {
            let earlier = &self.fonts[..role.index()];
            let start = earlier.iter().flat_map(Font::words).count();
            font.character_among(code, |offset| self.word(start.checked_add_signed(offset)))
        })
    }

    fn word(&self, index: Option<usize>) -> Word {
        let mut words = self.fonts.iter().flat_map(Font::words);
        index.and_then(|index| words.nth(index)).unwrap_or_default()
    }
}

impl FontRole {
    fn index(self) -> usize {
        self as usize - 1
    }
}
