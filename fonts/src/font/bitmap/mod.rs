//! A checked view of a GF or PK file, for programs that draw characters.

mod from_gf;
mod from_pk;
mod pixels;

use std::collections::BTreeMap;

pub use pixels::Bitmap;

use super::error::FontError;
use crate::format::bitmap::FontInfo;
use crate::format::tfm::FixWord;
use crate::format::{gf, pk};

/// A font as pixels, at one resolution.
///
/// Its memory is in proportion to its file, however large the file says that a glyph is.
///
/// ```
/// # use fontware_fonts as fontware;
/// use fontware::BitmapFont;
///
/// let font = BitmapFont::parse(include_bytes!("../../../../examples/pebble.300pk"))?;
/// assert_eq!(font.dots_per_inch().0.round(), 300.0);
///
/// let o = font.glyph(b'o'.into()).unwrap();
/// for row in 0..o.height() {
///     let pixel = |column| if o.is_black(column, row) { '#' } else { ' ' };
///     println!("{}", String::from_iter((0..o.width()).map(pixel)));
/// }
/// assert!(o.is_black(0, o.height() / 2));
/// assert!(!o.is_black(o.width() / 2, o.height() / 2));
/// # Ok::<(), fontware::FontError>(())
/// ```
#[derive(Clone, Debug)]
pub struct BitmapFont {
    info: FontInfo,
    glyphs: BTreeMap<u32, Bitmap>,
}

impl BitmapFont {
    /// Reads a GF or a PK file, whichever it is. It fails for the damage that `gftype` or `pktype`
    /// reports, and for a negative code. Of two glyphs with one code, the later holds.
    pub fn parse(file: &[u8]) -> Result<Self, FontError> {
        let (info, glyphs) = match file.get(..2) {
            Some([gf::opcode::PRE, gf::ID]) => from_gf::read(file)?,
            Some([pk::opcode::PRE, pk::ID]) => from_pk::read(file)?,
            _ => return Err(FontError::new("This is neither a GF nor a PK file.")),
        };
        Ok(Self { info, glyphs })
    }

    /// The checksum of the metrics that it belongs to.
    pub fn check_sum(&self) -> u32 {
        self.info.check_sum.cast_unsigned()
    }

    /// The size that the font was drawn for, in points.
    pub fn design_size(&self) -> FixWord {
        FixWord(self.info.design_size)
    }

    /// The horizontal and the vertical resolution at which it has its design size.
    pub fn dots_per_inch(&self) -> (f64, f64) {
        const POINTS_PER_INCH: f64 = 72.27;
        let convert = |per_point| pixels::unscaled(per_point) * POINTS_PER_INCH;
        (convert(self.info.hppp), convert(self.info.vppp))
    }

    /// The codes that have a glyph, in ascending order.
    pub fn codes(&self) -> impl Iterator<Item = u32> {
        self.glyphs.keys().copied()
    }

    /// The glyph with this code, if the font has one.
    pub fn glyph(&self, code: u32) -> Option<&Bitmap> {
        self.glyphs.get(&code)
    }
}
