//! A checked draft to the bytes of its files.

use super::dimensions::Table;
use super::{Compiled, Draft, Failure, Notice};
use crate::format::pl::Dialect;
use crate::format::tfm::{
    CharInfo, Dimension, FixWord, PerDimension, Step, Tag, Tfm, Word, header,
};

impl Draft<'_, '_> {
    pub(super) fn assemble(mut self, dialect: Dialect) -> Result<Compiled, Failure> {
        let tables = self.shortened_tables()?;
        let widths = self.nominal_widths(&tables[Dimension::Width]);
        // A font without characters has the range 1..0.
        let (first, last) = widths
            .first()
            .zip(widths.last())
            .map_or((1, 0), |(a, b)| (a.0, b.0));
        let check_sum = self
            .header
            .check_sum
            .unwrap_or_else(|| check_sum(first, last, &widths));
        let mut font = Tfm {
            header: self.header_words(check_sum),
            first_code: first.into(),
            steps: self.addressable_steps(first, last),
            chars: (first..=last)
                .map(|code| self.char_info(code, &tables))
                .collect(),
            dimensions: PerDimension(tables.0.each_ref().map(|table| {
                std::iter::once(FixWord::ZERO)
                    .chain(table.entries())
                    .collect()
            })),
            kerns: std::mem::take(&mut self.lig_table.kerns),
            recipes: std::mem::take(&mut self.recipes),
            parameters: std::mem::take(&mut self.parameters),
        };
        let mut sizes = font.sizes(PerDimension(tables.0.each_ref().map(Table::stated_length)));
        sizes[0] = stated_total(sizes[0], dialect)?;
        self.scale_all(&mut font);
        let vf = match dialect {
            Dialect::Pl => Vec::new(),
            Dialect::Vpl => self.virtual_part.to_bytes(&font, &widths),
        };
        Ok(Compiled {
            tfm: font.to_bytes(sizes),
            vf,
            has_syntax_errors: self.scanner.has_errors,
        })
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

    /// Each character that exists, with its width for check sums and packets.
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

    /// The lig/kern program, after as many pointers as it takes for every character's start to
    /// fit in a byte. Changes the characters' remainders to match.
    fn addressable_steps(&mut self, first: u8, last: u8) -> Vec<Step> {
        let in_range = (0..=255)
            .zip(&mut self.characters)
            .filter(|(code, _)| (first..=last).contains(code));
        let mut labelled: Vec<_> = in_range
            .map(|(_, c)| c)
            .filter(|c| c.tag == Tag::Program)
            .collect();
        let starts = labelled
            .iter()
            .map(|character| usize::from(character.remainder))
            .collect();
        let table = &self.lig_table;
        let far = far_starts(starts, table.boundary.is_some());
        // The first pointer also names the boundary character; without any, that takes a step.
        let offset = far.len().max(table.boundary.is_some().into());
        for character in &mut labelled {
            let start = usize::from(character.remainder);
            character.remainder = far
                .iter()
                .position(|&far| far == start)
                .unwrap_or(start + offset) as u16;
        }
        let (skip, next) = table
            .boundary
            .map_or((Step::BOUNDARY - 1, 0), |code| (Step::BOUNDARY, code));
        let address = |index| far.get(index).map_or(0, |start| start + offset);
        let mut steps: Vec<_> = (0..offset)
            .map(|index| Step::pointer(skip, next, address(index)))
            .collect();
        steps.extend_from_slice(&table.steps);
        if let (Some(start), Some(last)) = (table.boundary_start, steps[offset..].last_mut()) {
            *last = Step::pointer(last.skip, last.next, start + offset);
        }
        steps
    }

    fn scale_all(&self, font: &mut Tfm) {
        let mut parameters = font.parameters.iter_mut();
        if let Some(slant) = parameters.next() {
            *slant = stored_slant(*slant);
        }
        for value in font
            .dimensions
            .0
            .iter_mut()
            .flatten()
            .chain(&mut font.kerns)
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

/// The starts that need a pointer, latest first. Each pointer moves all the programs on by one.
fn far_starts(mut starts: Vec<usize>, has_boundary: bool) -> Vec<usize> {
    starts.sort_unstable_by(|a, b| b.cmp(a));
    starts.dedup();
    let is_far =
        |&(pointers, start): &(usize, usize)| start + pointers.max(has_boundary.into()) > 255;
    starts
        .into_iter()
        .enumerate()
        .take_while(is_far)
        .map(|(_, start)| start)
        .collect()
}

/// METAFONT's check sum, which is built from the codes and widths.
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

/// `pltotf` refuses a length that does not fit in 15 bits; `vptovf` writes what C's signed
/// division makes of it.
fn stated_total(words: usize, dialect: Dialect) -> Result<usize, Failure> {
    match (words as i16, dialect) {
        (..0, Dialect::Pl) => Err(Failure::TooLarge),
        (total, _) => Ok(u16::from_be_bytes([(total / 256) as u8, total as u8]).into()),
    }
}

/// The slant is not scaled. Below -1024 the originals' bytes are not its two's complement.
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
