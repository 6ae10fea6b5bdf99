//! Records to bytes.

use super::{PerDimension, Tfm, Word};

impl Tfm {
    /// The words from the width table on, in the order of the file.
    pub fn table_words(&self) -> impl Iterator<Item = Word> {
        (self.dimensions.0.iter().flat_map(|table| words(table)))
            .chain(words(&self.steps))
            .chain(words(&self.kerns))
            .chain(words(&self.recipes))
            .chain(words(&self.parameters))
    }

    /// The twelve numbers that start the file, if its dimension tables claim these lengths.
    pub fn sizes(&self, lengths: PerDimension<usize>) -> [usize; 12] {
        let (header, chars) = (self.header.len(), self.chars.len());
        let first = usize::from(self.first_code);
        let [widths, heights, depths, italics] = lengths.0;
        let (steps, kerns) = (self.steps.len(), self.kerns.len());
        let (recipes, parameters) = (self.recipes.len(), self.parameters.len());
        let dimensions = widths + heights + depths + italics;
        let total = 6 + header + chars + dimensions + steps + kerns + recipes + parameters;
        let last = (first + chars).saturating_sub(1);
        [
            total, header, first, last, widths, heights, depths, italics, steps, kerns, recipes,
            parameters,
        ]
    }

    /// The file, starting with `sizes`.
    pub fn to_bytes(&self, sizes: [usize; 12]) -> Vec<u8> {
        let content = words(&self.header)
            .chain(words(&self.chars))
            .chain(self.table_words());
        file(&sizes, content)
    }
}

/// Two bytes for each of `sizes`, and then `content`.
pub fn file(sizes: &[usize], content: impl Iterator<Item = Word>) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(2 * sizes.len() + 4 * content.size_hint().0);
    bytes.extend(sizes.iter().flat_map(|&size| (size as u16).to_be_bytes()));
    content.for_each(|word| bytes.extend_from_slice(&word));
    bytes
}

pub fn words<T: Copy + Into<Word>>(table: &[T]) -> impl Iterator<Item = Word> {
    table.iter().map(|&record| record.into())
}
