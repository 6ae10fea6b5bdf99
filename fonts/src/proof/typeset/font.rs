//! The metrics of a font at a size.

use std::cell::OnceCell;

use crate::format::tfm::{CharInfo, Dimension, FixWord, Step, Tag, Tfm, Word};
use crate::proof::geometry::Extent;
use crate::proof::{FontRole, Scaled};

/// A font has at least this many parameters; the missing ones are zero.
pub const LEAST_PARAMETERS: usize = 8;
/// Sizes are rounded down to this many bits, so that TeX's products fit in 32.
const SIZE_BITS: u32 = 23;

/// A font that [`super::load::font`] has accepted.
pub struct Font {
    pub role: FontRole,
    pub tfm: Tfm,
    /// Below 2048pt, unless the font has no dimensions.
    pub size: Scaled,
    /// By code, each scaled when it is first asked for.
    characters: Box<[OnceCell<Option<Character>>; 256]>,
    /// By code, whether any step names it as the right character.
    may_follow: [bool; 256],
}

/// What a font says about one code.
#[derive(Clone, Copy, Debug)]
pub struct Character {
    pub exists: bool,
    pub size: Extent,
    pub successor: Option<u8>,
}

/// What a font does to a pair of characters.
#[derive(Clone, Copy, Debug)]
pub enum Action {
    Kern(Scaled),
    Ligature { operation: u8, code: u8 },
}

impl Font {
    /// It has its design size unless `size` is positive.
    pub fn new(role: FontRole, tfm: Tfm, size: Scaled) -> Self {
        let mut may_follow = [false; 256];
        for step in &tfm.steps {
            may_follow[usize::from(step.next)] = true;
        }
        let mut font = Self {
            may_follow,
            role,
            tfm,
            size,
            characters: Box::new([const { OnceCell::new() }; 256]),
        };
        if size <= Scaled::ZERO {
            font.size = font.design_size();
        }
        font
    }

    /// Stands for a font that is not used.
    pub fn empty(role: FontRole) -> Self {
        Self::new(role, Tfm::default(), Scaled::ZERO)
    }

    pub fn design_size(&self) -> Scaled {
        Scaled(self.tfm.design_size().0 >> 4)
    }

    pub fn last_code(&self) -> u8 {
        (usize::from(self.tfm.first_code) + self.tfm.chars.len()).saturating_sub(1) as u8
    }

    /// A pure number.
    pub fn slant(&self) -> Scaled {
        self.parameter(1)
    }

    pub fn space(&self) -> Scaled {
        self.parameter(2)
    }

    pub fn x_height(&self) -> Scaled {
        self.parameter(5)
    }

    pub fn rule_thickness(&self) -> Scaled {
        self.parameter(8)
    }

    /// The code that stands for the end of a word.
    pub fn boundary(&self) -> Option<u8> {
        let first = self.tfm.steps.first()?;
        (first.skip == Step::BOUNDARY).then_some(first.next)
    }

    /// `None` outside the font's range of codes.
    #[inline]
    pub fn character(&self, code: u8) -> Option<Character> {
        *self.characters[usize::from(code)].get_or_init(|| self.scale_character(code))
    }

    fn scale_character(&self, code: u8) -> Option<Character> {
        let position = usize::from(code).checked_sub(self.tfm.first_code.into())?;
        let dimension = |dimension, index| self.scale(self.tfm.dimensions[dimension][index]);
        Some(Character::new(*self.tfm.chars.get(position)?, dimension))
    }

    /// Reads any code from a table in which this font's [`Font::words`] start at offset zero.
    pub fn character_among(&self, code: u8, word_at: impl Fn(isize) -> Word) -> Character {
        let info = word_at(isize::from(code) - self.tfm.first_code as isize);
        Character::new(info.into(), |dimension, index| {
            let earlier = self.tfm.dimensions.0[..dimension as usize].iter();
            let start = self.tfm.chars.len() + earlier.map(Vec::len).sum::<usize>();
            Scaled(i32::from_le_bytes(word_at((start + index) as isize)))
        })
    }

    /// The font as it lies in the memory of TeX Live's program on a little-endian machine.
    pub fn words(&self) -> impl Iterator<Item = Word> {
        let tfm = &self.tfm;
        let scaled = |&number: &FixWord| self.scale(number).0.to_le_bytes();
        let parameter = |number| self.parameter(number).0.to_le_bytes();
        (tfm.chars.iter().map(|&info| Word::from(info)))
            .chain(tfm.dimensions.0.iter().flatten().map(scaled))
            .chain(tfm.steps.iter().map(|&step| step.into()))
            .chain(tfm.kerns.iter().map(scaled))
            .chain(tfm.recipes.iter().map(|&recipe| recipe.into()))
            .chain((1..=tfm.parameters.len()).map(parameter))
    }

    /// True only if no ligature or kern touches `word`.
    pub fn leaves_alone(&self, word: &[u8]) -> bool {
        self.boundary().is_none() && !word.iter().any(|&code| self.may_follow[usize::from(code)])
    }

    /// `left` is `None` at the start of a word.
    #[inline]
    pub fn action(&self, left: Option<u8>, right: u8) -> Option<Action> {
        self.may_follow[usize::from(right)].then(|| self.search(left, right))?
    }

    fn search(&self, left: Option<u8>, right: u8) -> Option<Action> {
        let start = match left.map(|code| self.tfm.info(code)) {
            Some(info) if info.tag == Tag::Program => self.tfm.program_start(info.remainder),
            Some(_) => return None,
            None => self
                .tfm
                .steps
                .last()
                .filter(|last| last.skip == Step::BOUNDARY)?
                .redirection()?,
        };
        let mut program = Step::program(&self.tfm.steps, start);
        let step = program.find(|step| step.next == right && step.redirection().is_none())?;
        Some(match step.kern_index() {
            Some(index) => Action::Kern(self.scale(*self.tfm.kerns.get(index)?)),
            None => Action::Ligature {
                operation: step.operation,
                code: step.remainder,
            },
        })
    }

    /// Multiplies a dimension by the size. The result is rounded down.
    pub fn scale(&self, FixWord(number): FixWord) -> Scaled {
        let size = i64::from(self.size.0);
        let dropped_bits = (i64::BITS - size.leading_zeros()).saturating_sub(SIZE_BITS);
        let (sign, fraction) = (i64::from(number >> 24), i64::from(number & 0xff_ffff));
        let product = (fraction * (size >> dropped_bits << dropped_bits)) >> 20;
        Scaled((product + 16 * size * sign) as i32)
    }

    fn parameter(&self, number: usize) -> Scaled {
        let value = self
            .tfm
            .parameters
            .get(number - 1)
            .copied()
            .unwrap_or_default();
        if number == 1 {
            Scaled(value.0 >> 4)
        } else {
            self.scale(value)
        }
    }
}

impl Character {
    fn new(info: CharInfo, entry: impl Fn(Dimension, usize) -> Scaled) -> Self {
        let measure = |dimension| entry(dimension, info.indices[dimension].into());
        Self {
            exists: info.exists(),
            size: Extent {
                width: measure(Dimension::Width),
                height: measure(Dimension::Height),
                depth: measure(Dimension::Depth),
            },
            successor: (info.tag == Tag::NextLarger).then_some(info.remainder),
        }
    }
}
