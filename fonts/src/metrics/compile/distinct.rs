//! The tables of kerns and of glues, which hold each value once.

use std::hash::Hash;

use rustc_hash::FxHashMap;

const ROOM: u16 = 5000;

#[derive(Default)]
pub struct Distinct<T> {
    /// In the order of their first use.
    pub values: Vec<T>,
    indices: FxHashMap<T, u16>,
}

impl<T: Copy + Eq + Hash> Distinct<T> {
    /// If `value` is new and there is no room for it, the error is the index to use instead.
    pub fn index(&mut self, value: T) -> Result<u16, u16> {
        match (self.indices.get(&value), self.values.len() as u16) {
            (Some(&index), _) => Ok(index),
            (None, ROOM) => Err(ROOM - 1),
            (None, index) => {
                self.values.push(value);
                self.indices.insert(value, index);
                Ok(index)
            }
        }
    }
}
