//! `CHARACTER` lists, and JPL's `TYPE` lists, which have only dimensions.

use super::Draft;
use super::dimensions::Entry;
use crate::format::pl::{Keyword, SyntaxError};
use crate::format::tfm::{Dimension, FixWord, PerDimension, Recipe, Tag};

#[derive(Clone, Copy, Debug, Default)]
pub struct Character {
    /// A character exists if it has a width.
    pub measures: PerDimension<Option<Entry>>,
    pub tag: Tag,
    /// Wider than in the file: a program can start beyond step 255.
    pub remainder: u16,
}

impl Character {
    pub fn exists(&self) -> bool {
        self.measures[Dimension::Width].is_some()
    }

    pub fn next_larger(&self) -> Option<u8> {
        (self.tag == Tag::NextLarger).then_some(self.remainder as u8)
    }
}

impl Draft<'_, '_> {
    pub(super) fn read_character(&mut self, list: Keyword) {
        let code = self.scanner.byte();
        self.sink.borrow_mut().character(code);
        while let Some(keyword) = self.scanner.next_property() {
            match keyword {
                Keyword::Measure(dimension) => {
                    let value = self.scanner.real();
                    self.set_measure(code, dimension, value);
                }
                _ if list == Keyword::Type => {
                    self.scanner.reject_in("TYPE");
                    continue;
                }
                Keyword::NextLarger => {
                    self.set_tag(code, Tag::NextLarger, SyntaxError::AlreadyTagged);
                    self.character(code).remainder = self.scanner.byte().into();
                }
                Keyword::VarChar => self.read_recipe(code),
                Keyword::Map => self.read_packet(code),
                _ => {
                    self.scanner.reject_in("CHARACTER");
                    continue;
                }
            }
            self.scanner.finish_property();
        }
        self.ensure_exists(code);
        self.scanner.reopen();
    }

    /// Gives a missing character width zero, and tells whether it was missing.
    pub(super) fn ensure_exists(&mut self, code: u8) -> bool {
        let was_missing = !self.character(code).exists();
        if was_missing {
            self.set_measure(code, Dimension::Width, FixWord::ZERO);
        }
        was_missing
    }

    pub(super) fn set_tag(&mut self, code: u8, tag: Tag, if_tagged: fn(Tag) -> SyntaxError) {
        match std::mem::replace(&mut self.character(code).tag, tag) {
            Tag::None => {}
            earlier => self.scanner.error(if_tagged(earlier)),
        }
    }

    fn set_measure(&mut self, code: u8, dimension: Dimension, value: FixWord) {
        let needs_entry = dimension == Dimension::Width || value != FixWord::ZERO;
        self.character(code).measures[dimension] = needs_entry.then(|| {
            self.dimensions
                .enter(dimension, value)
                .unwrap_or_else(|stand_in| {
                    self.scanner.error(SyntaxError::TooManyDimensions);
                    stand_in
                })
        });
    }

    fn read_recipe(&mut self, code: u8) {
        let Ok(index) = u8::try_from(self.recipes.len()) else {
            return self.scanner.error(SyntaxError::TooManyRecipes);
        };
        self.set_tag(code, Tag::Extensible, SyntaxError::AlreadyTagged);
        self.character(code).remainder = index.into();
        let mut recipe = Recipe::default();
        while let Some(keyword) = self.scanner.next_property() {
            if let Keyword::Part(piece) = keyword {
                recipe.set(piece, self.scanner.byte());
                self.scanner.finish_property();
            } else {
                self.scanner.reject_in("VARCHAR");
            }
        }
        self.recipes.push(recipe);
        self.scanner.reopen();
    }
}
