//! Conversions in memory, for property tests and fuzzing.

use std::ffi::OsStr;

use crate::format::kanji::{self, Decoder, Encoding, Internal};
use crate::format::pl::{Dialect, Item, Place, SyntaxError, Writer};
use crate::metrics::compile::{self, Compiled, Notice, Settings};
use crate::metrics::decompile::{
    self, CodeFormat, Diagnostic, Failure, FontSource, MappedFile, Progress,
};
use crate::{Action, BitmapFont, VirtualFont};

/// Keeps the text and the wording of every message.
#[derive(Default)]
pub struct Record<'a> {
    pub writer: Writer,
    pub messages: Vec<String>,
    /// The TFM file of every font that is asked for.
    mapped_font: &'a [u8],
    coding: Option<Coding>,
}

/// Lists a TFM file, or a virtual font whose mapped fonts all have the metrics `mapped_font`.
pub fn list<'a>(tfm: &[u8], virtual_part: Option<(&[u8], &'a [u8])>) -> Record<'a> {
    let mut record = Record::default();
    let outcome = match virtual_part {
        None => decompile::metrics(tfm, CodeFormat::Ascii, &mut record),
        Some((vf, mapped_font)) => {
            record.mapped_font = mapped_font;
            decompile::virtual_font(vf, tfm, CodeFormat::Ascii, &mut record)
        }
    };
    record
        .messages
        .extend(outcome.err().map(|failure| failure.to_string()));
    record
}

pub fn compile(mut text: &[u8], dialect: Dialect) -> (Option<Compiled>, Vec<String>) {
    let mut record = Record::default();
    let outcome = compile::compile(
        &mut text,
        Settings {
            dialect,
            is_lenient: true,
        },
        &mut record,
    );
    let compiled = outcome
        .map_err(|failure| record.messages.push(failure.to_string()))
        .ok();
    (compiled, record.messages)
}

impl decompile::Sink for Record<'_> {
    fn item(&mut self, item: Item) {
        self.writer.write(item);
    }

    fn diagnostic(&mut self, diagnostic: Diagnostic) {
        self.messages.push(diagnostic.to_string());
    }

    fn progress(&mut self, _: Progress) {}

    fn kanji(&mut self, code: u32) {
        if let Some((encoding, internal)) = self.coding {
            kanji::encode(code, internal, encoding, &mut self.writer.text);
        }
    }
}

impl FontSource for Record<'_> {
    fn metrics(&mut self, name: &OsStr) -> Result<Option<MappedFile>, Failure> {
        Ok(Some(MappedFile {
            path: name.into(),
            bytes: self.mapped_font.to_vec(),
        }))
    }
}

impl compile::Sink for Record<'_> {
    fn syntax_error(&mut self, error: SyntaxError, _: Place) {
        self.messages.push(error.to_string());
    }

    fn notice(&mut self, notice: Notice) {
        self.messages.push(notice.to_string());
    }

    fn character(&mut self, _: u8) {}

    fn end_of_text(&mut self) {}
}

/// How a Japanese text is written, and what its font's codes mean.
pub type Coding = (Encoding, Internal);

pub fn list_japanese(file: &[u8], coding: Coding) -> Record<'static> {
    let mut record = Record {
        coding: Some(coding),
        ..Record::default()
    };
    let outcome = decompile::japanese(file, coding.1, CodeFormat::default(), &mut record);
    (record.messages).extend(outcome.err().map(|failure| failure.to_string()));
    record
}

pub fn compile_japanese(text: &[u8], coding: Coding) -> (Option<Compiled>, Vec<String>) {
    let mut record = Record::default();
    let outcome = compile::japanese(
        &mut Decoder::new(text, coding.0, coding.1),
        true,
        &mut record,
    );
    let compiled = outcome.map_err(|failure| record.messages.push(failure.to_string()));
    (compiled.ok(), record.messages)
}

/// Reads any bytes as a virtual and as a bitmap font, and holds one that is accepted to the
/// library's promises.
pub fn use_fonts(file: &[u8]) {
    if let Ok(font) = VirtualFont::parse(file) {
        let packets = font.codes().filter_map(|code| font.packet(code));
        for action in packets.flat_map(|packet| packet.actions()) {
            let count = font.mapped_fonts().len();
            assert!(!matches!(action, Action::Character { font, .. } if font >= count));
        }
    }
    if let Ok(font) = BitmapFont::parse(file) {
        for glyph in font.codes().filter_map(|code| font.glyph(code)) {
            for row in 0..glyph.height().min(100) {
                for run in glyph.black_runs(row) {
                    assert!(run.end <= glyph.width());
                    assert!(glyph.is_black(run.start, row) && !glyph.is_black(run.end, row));
                }
            }
        }
    }
}
