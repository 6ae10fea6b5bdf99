//! A compact hash index over keys that are stored elsewhere.

use std::hash::Hasher;

const END: u32 = u32::MAX;

/// Finds the numbers of the items that may have a given key, at eight bytes an item.
#[derive(Default)]
pub struct Chains {
    first: Vec<u32>,
    next: Vec<u32>,
}

pub fn hash(key: &[u8]) -> u32 {
    let mut hasher = rustc_hash::FxHasher::default();
    hasher.write(key);
    hasher.finish() as u32
}

impl Chains {
    /// Takes each item's [`hash`], and reuses their space for the links.
    pub fn new(hashes: Vec<u32>) -> Self {
        let mut first = vec![END; (hashes.len() / 2).next_power_of_two()];
        let mask = first.len() - 1;
        let mut next = hashes;
        // Linking backwards leaves each chain in the items' order.
        for (item, link) in next.iter_mut().enumerate().rev() {
            *link = std::mem::replace(&mut first[*link as usize & mask], item as u32);
        }
        Self { first, next }
    }

    /// The items whose hash falls together with that of `key`, in their order.
    pub fn candidates(&self, key: &[u8]) -> impl Iterator<Item = usize> + use<'_> {
        let bucket = hash(key) as usize & self.first.len().wrapping_sub(1);
        let item = |link: u32| (link != END).then_some(link as usize);
        let first = self.first.get(bucket).copied().and_then(item);
        std::iter::successors(first, move |&previous| item(self.next[previous]))
    }
}
