//! Records to bytes.

use super::Jfm;
use crate::format::tfm::{self, PerDimension, words};

impl Jfm {
    /// The twelve sizes that a TFM file has too, if the dimension tables claim these lengths.
    pub fn sizes(&self, lengths: PerDimension<usize>) -> [usize; 12] {
        let mut sizes = self.metrics.sizes(lengths);
        let [total, .., recipes, _] = &mut sizes;
        *total = *total - *recipes + 1 + self.types.len() + self.glues.len();
        *recipes = self.glues.len();
        sizes
    }

    /// The file, with these `sizes`. Recipes have no place in it, but `ppltotf` writes those that
    /// a faulty text has all the same, and does not count them.
    pub fn to_bytes(&self, sizes: [usize; 12]) -> Vec<u8> {
        let font = &self.metrics;
        let up_to_kerns = font.table_words().count() - font.recipes.len() - font.parameters.len();
        let content = words(&font.header)
            .chain(words(&self.types))
            .chain(words(&font.chars))
            .chain(font.table_words().take(up_to_kerns))
            .chain(words(&self.glues))
            .chain(font.table_words().skip(up_to_kerns));
        let start = [self.direction as usize, self.types.len()];
        tfm::file(&[&start[..], &sizes].concat(), content)
    }
}
