//! The metrics of the raw font, which has no ligatures and no kerns.

use super::{Failure, Font};
use crate::format::afm::Glyph;
use crate::format::tfm::{CharInfo, Dimension, FixWord, PerDimension, Tfm, Word, header};
use crate::metrics::compile::shorten;

/// Values that are to be merged must be below this. Near 2³¹ afm2tfm.c's `remap` runs off its
/// table.
const MERGING_LIMIT: i32 = 1 << 30;

impl Font {
    /// The TFM file.
    pub fn to_tfm(&self) -> Result<Vec<u8>, Failure> {
        let codes = || (0..256).filter(|&code| self.slots[code].is_some());
        let (first, last) =
            (codes().next().zip(codes().next_back())).ok_or(Failure::NoCharacters)?;
        let mut tfm = Tfm {
            header: self.header(),
            first_code: first as u16,
            chars: vec![CharInfo::default(); last - first + 1],
            parameters: self.parameters(),
            ..Tfm::default()
        };
        let twins = |code| {
            (self.slots.iter())
                .filter(|&&it| it == self.slots[code])
                .count()
        };
        let twins = Vec::from_iter(codes().map(twins));
        for dimension in Dimension::ALL {
            let values: Vec<_> = self.encoded().map(|it| measure(it, dimension)).collect();
            let table = Table::new(&values, dimension)?;
            for ((code, &value), &twins) in codes().zip(&values).zip(&twins) {
                tfm.chars[code - first].indices[dimension] = table.index(value, twins);
            }
            tfm.dimensions[dimension] = table.words();
        }
        let lengths = PerDimension(tfm.dimensions.0.each_ref().map(Vec::len));
        Ok(tfm.to_bytes(tfm.sizes(lengths)))
    }

    fn encoded(&self) -> impl Iterator<Item = &Glyph> {
        self.slots.iter().flatten().map(|&it| &self.afm.glyphs[it])
    }

    /// It ends with the family, where afm2tfm.c's `buildtfm` puts the font's name.
    fn header(&self) -> Vec<Word> {
        let mut words = vec![Word::default(); header::FAMILY.end / 4];
        words[..2].copy_from_slice(&[self.check_sum().to_be_bytes(), scaled(10_000).into()]);
        for (field, text) in [
            (header::CODING_SCHEME, &self.afm.encoding_scheme),
            (header::FAMILY, &self.afm.font_name),
        ] {
            let field = &mut words.as_flattened_mut()[field];
            let length = text.len().min(field.len() - 1);
            field[0] = length as u8;
            field[1..=length].copy_from_slice(&text[..length]);
        }
        words
    }

    fn check_sum(&self) -> u32 {
        let widths = self.encoded().map(|glyph| glyph.width.cast_unsigned());
        let letters = self.encoded().flat_map(|glyph| glyph.name.iter());
        let of_widths = widths.fold(0, |sum: u32, width| sum.rotate_left(1) ^ width);
        let of_names = letters.fold(0, |sum: u32, &it| {
            sum.wrapping_mul(3).wrapping_add(it.into())
        });
        of_widths << 1 ^ of_names
    }

    fn parameters(&self) -> Vec<FixWord> {
        let extended = |units: f32| scaled(rounded(f64::from(units * self.shape.extension)));
        let flexible = |units| match self.afm.is_fixed_pitch {
            true => FixWord::ZERO,
            false => extended(units),
        };
        vec![
            FixWord(rounded(self.slant() * f64::from(FixWord::ONE.0)) as i32),
            scaled(self.space.into()),
            flexible(300.0),
            flexible(100.0),
            scaled(self.afm.x_height.into()),
            extended(1000.0),
        ]
    }
}

fn measure(glyph: &Glyph, dimension: Dimension) -> i32 {
    match dimension {
        Dimension::Width => glyph.width,
        Dimension::Height => glyph.top,
        Dimension::Depth => glyph.bottom.wrapping_neg(),
        Dimension::Italic => glyph.right.wrapping_sub(glyph.width).max(0),
    }
}

/// Adds a half and converts as [`super::truncated`] does, to 64 bits.
fn rounded(number: f64) -> i64 {
    match number < 2f64.powi(63) {
        true => (number + 0.5) as i64,
        false => i64::MIN,
    }
}

/// Thousandths as a number of the file.
fn scaled(units: i64) -> FixWord {
    let fraction = (((units % 1000) << 20) + 500) / 1000;
    FixWord(((units / 1000) << 20).wrapping_add(fraction) as i32)
}

/// The values of one dimension, and the entries of the file that stand for them. The first entry,
/// which is zero, is left out of both.
struct Table {
    /// In the order of their first use.
    distinct: Vec<i32>,
    /// The least and greatest value of each entry. They are sorted only if some had to be merged.
    entries: Vec<(i32, i32)>,
}

impl Table {
    fn new(values: &[i32], dimension: Dimension) -> Result<Self, Failure> {
        let mut distinct = Vec::new();
        for &value in values {
            // A character with the first entry for its width would not exist.
            if (value != 0 || dimension == Dimension::Width) && !distinct.contains(&value) {
                distinct.push(value);
            }
        }
        let entries = match PerDimension([255, 15, 15, 63])[dimension] {
            room if distinct.len() <= room => distinct.iter().map(|&it| (it, it)).collect(),
            _ if dimension == Dimension::Width => return Err(Failure::TooManyWidths),
            room => merged(distinct.clone(), room).ok_or(Failure::ExtremeDimensions)?,
        };
        Ok(Self { distinct, entries })
    }

    /// After merging, afm2tfm's `buildtfm` renumbers a glyph's index once for each of its codes.
    /// A glyph with two, as the hyphen has in 8r.enc, so gets the dimension of some other glyph.
    fn index(&self, value: i32, count_of_codes: usize) -> u8 {
        let entry = |value| {
            let holds = |&(least, greatest): &(i32, i32)| (least..=greatest).contains(&value);
            self.entries.iter().position(holds)
        };
        let mut indices = std::iter::successors(entry(value), |&it| entry(self.distinct[it]));
        indices.nth(count_of_codes - 1).map_or(0, |it| it as u8 + 1)
    }

    fn words(&self) -> Vec<FixWord> {
        let middles = self
            .entries
            .iter()
            .map(|&(least, greatest)| least.midpoint(greatest));
        [0].into_iter()
            .chain(middles)
            .map(|it| scaled(it.into()))
            .collect()
    }
}

fn merged(mut values: Vec<i32>, room: usize) -> Option<Vec<(i32, i32)>> {
    if !values.iter().all(|it| (0..MERGING_LIMIT).contains(it)) {
        return None;
    }
    values.sort_unstable();
    let tolerance = shorten::tolerance(&values, room).ok()?;
    shorten::groups(&values, room, tolerance).ok()
}
