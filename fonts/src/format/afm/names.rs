//! Glyph names as numbers, so that a kern takes eight bytes and no search.

use rustc_hash::FxHashMap;

/// A name that has been mentioned, whether or not a glyph has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name(u32);

/// Which is meant, of several glyphs with one name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preference {
    First,
    Last,
}

/// The names of one font.
#[derive(Debug, Default)]
pub struct Names {
    known: FxHashMap<Box<[u8]>, Name>,
    /// For each name, the index of the first and of the last glyph that has it.
    glyphs: Vec<Option<[usize; 2]>>,
}

impl Names {
    /// The number of `text`, which is new at its first mention.
    pub fn mention(&mut self, text: &[u8]) -> Name {
        if let Some(&name) = self.known.get(text) {
            return name;
        }
        let name = Name(self.glyphs.len() as u32);
        self.known.insert(text.into(), name);
        self.glyphs.push(None);
        name
    }

    /// The index of the glyph that has `name`.
    pub fn glyph(&self, Name(name): Name, preference: Preference) -> Option<usize> {
        self.glyphs[name as usize].map(|both| both[preference as usize])
    }

    /// The index of the glyph that is called `text`.
    pub fn find(&self, text: &[u8], preference: Preference) -> Option<usize> {
        self.glyph(*self.known.get(text)?, preference)
    }

    pub(super) fn give(&mut self, text: &[u8], glyph: usize) {
        let Name(name) = self.mention(text);
        let [_, last] = self.glyphs[name as usize].get_or_insert([glyph; 2]);
        *last = glyph;
    }
}
