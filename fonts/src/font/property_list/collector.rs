//! The sink that keeps a conversion's text and diagnostics.

use std::ffi::OsStr;

use super::diagnostic::{Diagnostic, Message};
use crate::format::pl::{Item, Place, SyntaxError, Writer};
use crate::metrics::compile::{self, Notice};
use crate::metrics::decompile::{self, Failure, FontSource, MappedFile, MappedFontFault, Progress};

pub struct Collector<F> {
    pub writer: Writer,
    pub diagnostics: Vec<Diagnostic>,
    find_tfm: F,
}

impl<F> Collector<F> {
    pub fn new(find_tfm: F) -> Self {
        Self {
            writer: Writer::default(),
            diagnostics: Vec::new(),
            find_tfm,
        }
    }

    fn keep(&mut self, message: Message) {
        self.diagnostics.push(Diagnostic(message));
    }
}

impl<F> decompile::Sink for Collector<F> {
    #[inline(always)]
    fn item(&mut self, item: Item) {
        self.writer.write(item);
    }

    fn diagnostic(&mut self, diagnostic: decompile::Diagnostic) {
        match diagnostic {
            // That is no fault, and what most virtual fonts do.
            decompile::Diagnostic::MappedFont(MappedFontFault::UnstatedCheckSum, _) => {}
            _ => self.keep(Message::Listing(diagnostic)),
        }
    }

    fn progress(&mut self, _: Progress) {}
}

impl<F: FnMut(&str) -> Option<Vec<u8>>> FontSource for Collector<F> {
    fn metrics(&mut self, name: &OsStr) -> Result<Option<MappedFile>, Failure> {
        let path = name.into();
        Ok((self.find_tfm)(&name.to_string_lossy()).map(|bytes| MappedFile { path, bytes }))
    }
}

impl<F> compile::Sink for Collector<F> {
    fn syntax_error(&mut self, error: SyntaxError, Place { line, .. }: Place) {
        self.keep(Message::Syntax { error, line });
    }

    fn notice(&mut self, notice: Notice) {
        self.keep(Message::Notice(notice));
    }

    fn character(&mut self, _: u8) {}

    fn end_of_text(&mut self) {}
}
