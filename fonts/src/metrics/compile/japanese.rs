//! What a JPL text has beyond a PL text: a direction, types of characters, and glue.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::distinct::Distinct;
use super::{Draft, JapaneseProgress};
use crate::format::jfm::{Direction, Jfm, TypedCode};
use crate::format::kanji::LAST_CODE;
use crate::format::pl::{Dialect, Keyword, SyntaxError};
use crate::format::tfm::{FixWord, Step, Tfm};

/// What a text has turned out to describe. Its first property of either kind decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Target {
    Undecided,
    Tfm,
    Jfm(Direction),
}

pub struct JapanesePart {
    target: Target,
    types: BTreeMap<u32, u8>,
    glues: Distinct<[FixWord; 3]>,
    /// Whether a character has come with a variation selector.
    pub has_variant: bool,
}

impl JapanesePart {
    pub fn new(dialect: Dialect) -> Self {
        Self {
            target: match dialect {
                Dialect::Jpl => Target::Undecided,
                Dialect::Pl | Dialect::Vpl => Target::Tfm,
            },
            types: BTreeMap::new(),
            glues: Distinct::default(),
            has_variant: false,
        }
    }

    /// `None` if the text is for a TFM file.
    pub fn direction(&self) -> Option<Direction> {
        match self.target {
            Target::Tfm => None,
            Target::Undecided => Some(Direction::Horizontal),
            Target::Jfm(direction) => Some(direction),
        }
    }

    /// Types beyond the last that has a character are left out of the file.
    pub fn last_type(&self) -> u8 {
        self.types.values().copied().max().unwrap_or(0)
    }

    pub fn font(&self, direction: Direction, metrics: Tfm) -> Jfm {
        let entries = (self.types.iter()).map(|(&code, &kind)| TypedCode { code, kind });
        Jfm {
            direction,
            types: [TypedCode::default()].into_iter().chain(entries).collect(),
            metrics,
            glues: self.glues.values.as_flattened().to_vec(),
        }
    }
}

impl Draft<'_, '_> {
    pub(super) fn is_japanese(&self) -> bool {
        self.japanese.direction().is_some()
    }

    pub(super) fn japanese_progress(&self, progress: JapaneseProgress) {
        self.sink.borrow_mut().japanese_progress(progress);
    }

    /// Comes before a list that only TFM has. In a JFM text it is read all the same.
    pub(super) fn expect_tfm(&mut self) {
        match self.japanese.target {
            Target::Jfm(_) => self.scanner.error(SyntaxError::NotForKanji),
            _ => self.japanese.target = Target::Tfm,
        }
    }

    pub(super) fn read_japanese_property(&mut self, keyword: Keyword) {
        self.japanese.target = self.japanese.direction().map_or(Target::Tfm, Target::Jfm);
        match keyword {
            Keyword::Type => self.read_character(Keyword::Type),
            Keyword::GlueKern => self.read_steps(Keyword::GlueKern),
            Keyword::CharsInType => self.read_chars_in_type(),
            _ => self.read_direction(),
        }
    }

    pub(super) fn read_glue(&mut self) -> Step {
        let (next, glue) = (self.scanner.byte(), [(); 3].map(|()| self.scanner.real()));
        let index = self.japanese.glues.index(glue).unwrap_or_else(|stand_in| {
            self.scanner.error(SyntaxError::TooManyDifferent("glues"));
            stand_in
        });
        Step::glue(next, index)
    }

    fn read_direction(&mut self) {
        let direction = match self.scanner.skip_blanks() {
            b'T' => Direction::Vertical,
            b'Y' => Direction::Horizontal,
            _ => return self.scanner.reject_value(SyntaxError::DirectionExpected),
        };
        self.japanese_progress(JapaneseProgress::DirectionGiven(direction));
        self.japanese.target = Target::Jfm(direction);
        self.scanner.skip_to_parenthesis();
    }

    fn read_chars_in_type(&mut self) {
        let kind = self.scanner.byte();
        if kind == 0 {
            return self.scanner.reject_value(SyntaxError::DefaultType);
        }
        while let code @ 1.. = self.scanner.kanji() {
            match self.japanese.types.entry(code) {
                _ if code.cast_signed() > LAST_CODE => self.japanese.has_variant = true,
                Entry::Vacant(entry) => _ = entry.insert(kind),
                Entry::Occupied(entry) => self
                    .scanner
                    .error(SyntaxError::AlreadyTyped(code, *entry.get())),
            }
        }
        self.scanner.skip_to_parenthesis();
    }
}
