//! The characters, with their lists of larger sizes and their extensible recipes.

use super::virtual_font::VirtualFont;
use super::{Diagnostic, Failure, JfmFault, Progress, Reference, Sink, Table, Walk};
use crate::format::pl::{Item, Keyword};
use crate::format::tfm::{CharInfo, Dimension, Octal, Piece, Tag, closes_cycle};

impl<S: Sink> Walk<'_, S> {
    pub(super) fn check_recipes(&mut self) {
        for index in 0..self.font.recipes.len() {
            for (piece, code) in self.font.recipes[index].pieces() {
                if !self.font.has(code) {
                    self.report(Diagnostic::Nonexistent(Reference::Piece, Octal(code)));
                    if piece != Piece::Repeated {
                        self.font.recipes[index].set(piece, 0);
                    }
                }
            }
        }
    }

    pub(super) fn characters(&mut self, virtual_font: Option<&VirtualFont>) -> Result<(), Failure> {
        for code in self.font.codes() {
            let info = self.font.info(code);
            if !info.exists() {
                if self.is_japanese() {
                    self.report_japanese(JfmFault::NoWidth(code));
                }
                continue;
            }
            self.sink.progress(Progress::Character(code));
            self.open_character(code);
            self.measures(code, info);
            match info.tag {
                Tag::Program if S::WANTS_LISTING => self.program_comment(info.remainder),
                Tag::None | Tag::Program => {}
                _ if self.is_japanese() => self.report_japanese(JfmFault::Tag(code)),
                Tag::NextLarger => self.next_larger(code, info.remainder),
                Tag::Extensible => self.recipe(code, info.remainder),
            }
            if let Some(virtual_font) = virtual_font {
                self.packet(code, virtual_font)?;
            }
            self.emit(Item::Close);
        }
        Ok(())
    }

    fn open_character(&mut self, code: u8) {
        if self.is_japanese() {
            self.emit(Item::Open(Keyword::Type));
            self.emit(Item::Octal(code.into()));
        } else {
            self.emit(Item::Open(Keyword::Character));
            self.emit_code(code);
        }
        self.emit(Item::LineEnd);
    }

    fn measures(&mut self, code: u8, info: CharInfo) {
        for dimension in Dimension::ALL
            .into_iter()
            .filter(|&dimension| info.indices[dimension] != 0)
        {
            let keyword = Keyword::Measure(dimension);
            let too_large = Diagnostic::IndexTooLarge(Table::Of(dimension), Octal(code));
            match self.font.dimensions[dimension].get(usize::from(info.indices[dimension])) {
                Some(&value) => self.real_property(keyword, value),
                None if dimension == Dimension::Width => {
                    self.emit(Item::Open(keyword));
                    self.report(too_large);
                    self.emit(Item::Close);
                }
                None => self.report(too_large),
            }
        }
    }

    fn next_larger(&mut self, code: u8, larger: u8) {
        if !self.font.has(larger) {
            self.report(Diagnostic::Nonexistent(
                Reference::NextLarger,
                Octal(larger),
            ));
        } else if closes_cycle(code, |code| self.font.info(code).next_larger()) {
            self.report(Diagnostic::ListCycle(Octal(code)));
        } else {
            return self.code_property(Keyword::NextLarger, larger);
        }
        self.font.remove_tag(code);
    }

    fn recipe(&mut self, code: u8, index: u8) {
        let Some(&recipe) = self.font.recipes.get(usize::from(index)) else {
            return self.report(Diagnostic::IndexTooLarge(Table::Recipes, Octal(code)));
        };
        self.open_list(Keyword::VarChar);
        for (piece, part) in recipe.pieces() {
            self.code_property(
                Keyword::Part(piece),
                if self.font.has(part) { part } else { code },
            );
        }
        self.emit(Item::Close);
    }
}
