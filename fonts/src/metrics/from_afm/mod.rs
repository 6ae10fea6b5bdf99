//! The work of `afm2tfm`: from an AFM file to the metrics of the raw font, and to the property list
//! of a virtual font on top of that.
//!
//! Numbers are rounded where afm2tfm.c rounds, in the same precision. Integers wrap as there.

mod built_in;
mod layout;
mod raw;
mod rules;
mod small_caps;
mod vpl;

pub use vpl::VirtualOptions;

use crate::format::afm::{Afm, Complaint, Encoding, Glyph, Preference};

/// For each code, the index of a glyph.
type Slots = [Option<usize>; 256];

/// The largest property list that is written: as much as `vptovf` reads.
const SIZE_LIMIT: usize = 256 << 20;

/// Why there is no font. The first two are in afm2tfm.c's words; on the others it crashes or
/// leaves its arrays.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    #[error("! no Adobe characters")]
    NoCharacters,
    #[error("! 256 chars with different widths")]
    TooManyWidths,
    #[error("! the dimensions are too extreme to be fitted into a TFM file")]
    ExtremeDimensions,
    #[error("! the name {0} is too long to make small capitals")]
    LongName(String),
    #[error("! code {0} is used in a kern or a composite, but no character is left there")]
    EmptySlot(u8),
    #[error("! the VPL file would be larger than the limit of {} MiB", SIZE_LIMIT >> 20)]
    TooLarge,
}

/// How the font is to be distorted.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub extension: f32,
    pub slant: f32,
}

impl Default for Shape {
    fn default() -> Self {
        Self {
            extension: 1.0,
            slant: 0.0,
        }
    }
}

impl Shape {
    /// The horizontal position that a point moves to.
    fn moved(self, x: i32, y: i32) -> i32 {
        truncated(f64::from(self.extension * x as f32 + self.slant * y as f32).round())
    }

    fn apply(self, glyph: &mut Glyph) {
        glyph.width = self.moved(glyph.width, 0);
        glyph.right = self.moved(glyph.right, glyph.top);
        // A negative height or depth would misplace TeX's accents.
        (glyph.bottom, glyph.top) = (glyph.bottom.min(0), glyph.top.max(0));
    }
}

/// C's conversion on x86-64, which gives the least integer for all that does not fit.
fn truncated(number: f64) -> i32 {
    match number < 2f64.powi(31) {
        true => number as i32,
        false => i32::MIN,
    }
}

/// A distorted font, with the codes that it has for a driver.
pub struct Font {
    afm: Afm,
    shape: Shape,
    slots: Slots,
    /// The width of a space between words.
    space: i32,
    /// The glyph that stands for a word's boundary, and its code.
    boundary: Option<(usize, u8)>,
    /// For each glyph, the others that share its kerns.
    followers: Vec<Vec<usize>>,
}

impl Font {
    pub fn new(mut afm: Afm, shape: Shape) -> Self {
        let mut slots = [None; 256];
        // The first glyph is only a placeholder, but can have kerns.
        for (index, glyph) in afm.glyphs.iter_mut().enumerate() {
            if index > 0 {
                shape.apply(glyph);
            }
            (glyph.kerns.iter_mut()).for_each(|kern| kern.amount = shape.moved(kern.amount, 0));
            (glyph.parts.iter_mut()).for_each(|part| part.x = shape.moved(part.x, part.y));
            if let Ok(code) = u8::try_from(glyph.code) {
                slots[usize::from(code)] = Some(index);
            }
        }
        let space = afm.names.find(b"space", Preference::Last).or(slots[32]);
        Self {
            space: space.map_or(shape.moved(500, 0), |glyph| afm.glyphs[glyph].width),
            followers: vec![Vec::new(); afm.glyphs.len()],
            boundary: None,
            afm,
            shape,
            slots,
        }
    }

    /// The name by which PostScript knows it.
    pub fn name(&self) -> &[u8] {
        &self.afm.font_name
    }

    /// The name of the encoding that it has for a driver.
    pub fn encoding_name(&self) -> &[u8] {
        &self.afm.encoding_scheme
    }

    /// Gives it the codes of an encoding file, as a driver will.
    pub fn reencode<'a>(&mut self, file: &'a [u8]) -> Result<(), Complaint<'a>> {
        let encoding = Encoding::parse(file, None)?;
        for glyph in self.slots.iter_mut().filter_map(Option::take) {
            self.afm.glyphs[glyph].code = -1;
        }
        for (code, name) in encoding.entries() {
            if let Some(glyph) = self.find(name) {
                self.afm.glyphs[glyph].code = code.into();
                self.slots[usize::from(code)] = Some(glyph);
            }
        }
        self.afm.encoding_scheme = encoding.name.into();
        Ok(())
    }

    /// Reads the encoding for a virtual font, by default TeX's own. The font's ligatures and kerns
    /// change by the file's rules, or if it has none by the built-in ones.
    pub fn adopt<'a>(&mut self, file: Option<&'a [u8]>) -> Result<Encoding<'a>, Complaint<'a>> {
        let encoding = match file {
            Some(file) => Encoding::parse(file, Some(&mut |rule| self.obey(rule)))?,
            None => built_in::encoding(),
        };
        if !encoding.has_rules {
            self.obey_built_in_rules();
        }
        Ok(encoding)
    }

    fn find(&self, name: &[u8]) -> Option<usize> {
        self.afm.names.find(name, Preference::Last)
    }

    /// The first parameter of both fonts.
    fn slant(&self) -> f64 {
        // The value of pi in afm2tfm.c's `buildtfm`.
        #[allow(clippy::approx_constant)]
        const DEGREE: f64 = 3.1415926535 / 180.0;
        let own = (f64::from(self.afm.italic_angle) * DEGREE).tan();
        let (slant, extension) = (f64::from(self.shape.slant), f64::from(self.shape.extension));
        let total = slant - extension * own;
        // The sign of a NaN is printed, and processors differ in it. This is x86-64's.
        let given = [slant, extension, own].into_iter().find(|it| it.is_nan());
        match total.is_nan() {
            true => given.unwrap_or(-f64::NAN),
            false => total,
        }
    }
}
