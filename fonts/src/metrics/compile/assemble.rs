//! A checked draft to the bytes of its files.

use std::ops::RangeInclusive;

use super::dimensions::Table;
use super::{Compiled, Draft, Failure, JapaneseProgress, Notice};
use crate::format::jfm::Direction;
use crate::format::pl::Dialect;
use crate::format::tfm::{CharInfo, Dimension, FixWord, PerDimension, Tfm, Word, header};

impl Draft<'_, '_> {
    pub(super) fn assemble(mut self, dialect: Dialect) -> Result<Compiled, Failure> {
        let tables = self.shortened_tables()?;
        let mut widths = self.nominal_widths(&tables[Dimension::Width]);
        let codes = self.codes(&widths);
        widths.retain(|(code, _)| codes.contains(code));
        let mut font = self.unscaled_font(codes, &tables, &widths);
        let lengths = PerDimension(tables.0.each_ref().map(Table::stated_length));
        let (tfm, vf) = if let Some(direction) = self.japanese.direction() {
            (self.jfm_file(direction, font, lengths)?, Vec::new())
        } else {
            let sizes = stated_sizes(font.sizes(lengths), dialect)?;
            self.scale_all(&mut font, &mut []);
            let vf = (dialect == Dialect::Vpl).then(|| self.virtual_part.to_bytes(&font, &widths));
            (font.to_bytes(sizes), vf.unwrap_or_default())
        };
        Ok(Compiled {
            tfm,
            vf,
            has_syntax_errors: self.scanner.has_errors,
        })
    }

    fn codes(&self, widths: &[(u8, FixWord)]) -> RangeInclusive<u8> {
        match widths {
            _ if self.is_japanese() => 0..=self.japanese.last_type(),
            [] => RangeInclusive::new(1, 0),
            &[(only, _)] => only..=only,
            &[(first, _), .., (last, _)] => first..=last,
        }
    }

    fn unscaled_font(
        &mut self,
        codes: RangeInclusive<u8>,
        tables: &PerDimension<Table>,
        widths: &[(u8, FixWord)],
    ) -> Tfm {
        let (first, last) = (*codes.start(), *codes.end());
        let check_sum = (self.header.check_sum).unwrap_or_else(|| check_sum(first, last, widths));
        let entries = |table: &Table| [FixWord::ZERO].into_iter().chain(table.entries()).collect();
        Tfm {
            header: self.header_words(check_sum),
            first_code: first.into(),
            steps: self.addressable_steps(first, last),
            chars: codes.map(|code| self.char_info(code, tables)).collect(),
            dimensions: PerDimension(tables.0.each_ref().map(entries)),
            kerns: std::mem::take(&mut self.lig_table.kerns.values),
            recipes: std::mem::take(&mut self.recipes),
            parameters: std::mem::take(&mut self.parameters),
        }
    }

    fn jfm_file(
        &self,
        direction: Direction,
        metrics: Tfm,
        lengths: PerDimension<usize>,
    ) -> Result<Vec<u8>, Failure> {
        self.japanese_progress(JapaneseProgress::Direction(direction));
        let mut font = self.japanese.font(direction, metrics);
        let sizes = stated_sizes(font.sizes(lengths), Dialect::Jpl)?;
        for &entry in &font.types[1..] {
            self.japanese_progress(JapaneseProgress::Entry(entry));
        }
        self.scale_all(&mut font.metrics, &mut font.glues);
        Ok(font.to_bytes(sizes))
    }

    fn shortened_tables(&self) -> Result<PerDimension<Table>, Failure> {
        let mut tables = PerDimension::<Table>::default();
        for dimension in Dimension::ALL {
            let table = self.dimensions.table(dimension);
            tables[dimension] = table.map_err(|_| Failure::ExtremeDimensions(dimension))?;
            if let Some(amount) = tables[dimension].rounding() {
                self.notice(Notice::Rounded(dimension, amount));
            }
        }
        Ok(tables)
    }

    /// Each character that exists, with its width for checksums and packets.
    fn nominal_widths(&self, table: &Table) -> Vec<(u8, FixWord)> {
        let width = |entry| self.units.scale(table.nominal(entry));
        let characters = (0..=255).zip(&self.characters);
        characters
            .filter_map(|(code, c)| Some((code, width(c.measures[Dimension::Width]?))))
            .collect()
    }

    fn header_words(&mut self, check_sum: u32) -> Vec<Word> {
        let mut words = std::mem::take(&mut self.header.words);
        words[..2].copy_from_slice(&[check_sum.to_be_bytes(), self.header.design_size.into()]);
        if self.header.is_seven_bit_safe {
            words.as_flattened_mut()[header::SEVEN_BIT_FLAG] = 128;
        }
        words
    }

    fn char_info(&self, code: u8, tables: &PerDimension<Table>) -> CharInfo {
        let character = self.characters[usize::from(code)];
        let index = |dimension| tables[dimension].index(character.measures[dimension]);
        let indices = PerDimension(Dimension::ALL.map(index));
        CharInfo {
            indices,
            tag: character.tag,
            remainder: character.remainder as u8,
        }
    }

    fn scale_all(&self, font: &mut Tfm, glues: &mut [FixWord]) {
        let mut parameters = font.parameters.iter_mut();
        if let Some(slant) = parameters.next() {
            *slant = stored_slant(*slant);
        }
        let dimensions = font.dimensions.0.iter_mut().flatten();
        for value in dimensions
            .chain(&mut font.kerns)
            .chain(glues)
            .chain(parameters)
        {
            *value = self.scaled_dimension(*value);
        }
    }

    fn scaled_dimension(&self, value: FixWord) -> FixWord {
        const LARGEST: i32 = (1 << 24) - 1;
        if self.units.ratio(value).abs() >= 16.0 {
            self.notice(Notice::TooLarge {
                value,
                units: self.units.0,
            });
            return FixWord::ZERO;
        }
        FixWord(self.units.scale(value).0.clamp(-LARGEST, LARGEST))
    }
}

/// METAFONT's checksum, which is built from the codes and widths.
fn check_sum(first: u8, last: u8, widths: &[(u8, FixWord)]) -> u32 {
    let mut sum = [first, last, first, last];
    for &(code, width) in widths {
        let term = width.0.wrapping_add((i32::from(code) + 4) << 22);
        for (byte, modulus) in sum.iter_mut().zip([255, 253, 251, 247]) {
            *byte = (term.wrapping_add(2 * i32::from(*byte)) % modulus) as u8;
        }
    }
    u32::from_be_bytes(sum)
}

/// The total length is kept in 16 bits. If that comes out negative, `vptovf` writes what C's signed
/// division makes of it, and the others refuse.
fn stated_sizes(mut sizes: [usize; 12], dialect: Dialect) -> Result<[usize; 12], Failure> {
    let total = sizes[0] as i16;
    if total < 0 && dialect != Dialect::Vpl {
        return Err(Failure::TooLarge);
    }
    sizes[0] = u16::from_be_bytes([(total / 256) as u8, total as u8]).into();
    Ok(sizes)
}

/// The slant is not scaled. Below -1024, the bytes that PLtoTF writes in "The output phase" are not
/// its two's complement.
fn stored_slant(FixWord(slant): FixWord) -> FixWord {
    let (rest, high_bits) = if slant < 0 {
        (slant + (1 << 30), 192)
    } else {
        (slant, 0)
    };
    [
        rest / (1 << 24) + high_bits,
        rest / (1 << 16),
        rest / (1 << 8),
        rest,
    ]
    .map(|byte| byte as u8)
    .into()
}
