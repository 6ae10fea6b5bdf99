//! Binary fonts to property lists: the work of `tftopl`, `vftovp` and `ptftopl`.
//!
//! One walk over a font checks it, repairs it and lists it. Items, diagnostics and progress go to
//! one [`Sink`] in the order in which TeX Live's programs print them.

mod characters;
mod diagnostic;
mod header;
mod japanese;
mod jfm_fault;
mod lig_table;
mod overlooked;
mod packets;
mod parts;
mod verdict;
mod virtual_font;

pub use diagnostic::{Diagnostic, Failure, MappedFontFault, Preface};
pub use header::FontKind;
use japanese::JapanesePart;
pub use japanese::japanese;
pub use jfm_fault::JfmFault;
pub use parts::{Reference, Table};
pub use verdict::verdict;
pub use verdict::{first_sentence, refusal};
use virtual_font::VirtualFont;
pub use virtual_font::{FontSource, MappedFile};

use crate::format::jfm::Direction;
use crate::format::pl::{Item, Keyword};
use crate::format::tfm::{self, FixWord, Tfm};

/// Receives everything that a walk has to say.
pub trait Sink {
    /// False for a sink that wants a verdict and no listing. The walk then spares it the items
    /// that only repeat others, and also looks at what TeX Live's programs pass over.
    const WANTS_LISTING: bool = true;

    /// False for a sink that wants no listing, and knows that the lig/kern table is sound.
    fn wants_lig_table(&self) -> bool {
        true
    }

    fn item(&mut self, item: Item);
    fn diagnostic(&mut self, diagnostic: Diagnostic);
    fn progress(&mut self, progress: Progress);
    /// An item of a JFM file's listing: the character with this code, as itself.
    fn kanji(&mut self, _code: u32) {}
}

/// What `-verbose` shows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Progress<'a> {
    /// A JFM file starts. This is shown in any case.
    Direction(Direction),
    Title(&'a [u8]),
    MappedFont {
        index: usize,
        name: &'a [u8],
        points: f64,
    },
    Character(u8),
    Finished,
}

/// Which character codes are written as the character itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CodeFormat {
    #[default]
    LettersAndDigits,
    Ascii,
    Octal,
}

/// Lists a TFM file.
pub fn metrics(file: &[u8], format: CodeFormat, sink: &mut impl Sink) -> Result<(), Failure> {
    let font = read_metrics(file, sink)?;
    Walk::new(font, format, sink).run(None)
}

/// Lists a VF file together with its TFM file.
pub fn virtual_font(
    vf_file: &[u8],
    tfm_file: &[u8],
    format: CodeFormat,
    sink: &mut (impl Sink + FontSource),
) -> Result<(), Failure> {
    let font = read_metrics(tfm_file, sink)?;
    let virtual_font = VirtualFont::load(vf_file, &font, sink)?;
    Walk::new(font, format, sink).run(Some(&virtual_font))
}

fn read_metrics(file: &[u8], sink: &mut impl Sink) -> Result<Tfm, Failure> {
    let (_, junk) = tfm::split_off_junk(file)?;
    if !junk.is_empty() {
        sink.diagnostic(Diagnostic::JunkAfterTfm);
    }
    let font = Tfm::parse(file)?;
    if font.first_code > 255 {
        return Err(Failure::NoCodes);
    }
    Ok(font)
}

struct Walk<'a, S> {
    /// The font, with the repairs made so far.
    font: Tfm,
    japanese: Option<JapanesePart>,
    format: CodeFormat,
    boundary: Option<u8>,
    is_repaired: bool,
    sink: &'a mut S,
}

impl<'a, S: Sink> Walk<'a, S> {
    fn new(font: Tfm, format: CodeFormat, sink: &'a mut S) -> Self {
        Self {
            font,
            japanese: None,
            format,
            boundary: None,
            is_repaired: false,
            sink,
        }
    }

    fn run(mut self, virtual_font: Option<&VirtualFont>) -> Result<(), Failure> {
        if !S::WANTS_LISTING {
            self.check_unlisted_parts();
        }
        if let Some(virtual_font) = virtual_font {
            self.title(virtual_font.title);
        }
        let kind = self.header();
        self.parameters(kind);
        if let Some(virtual_font) = virtual_font {
            self.mapped_fonts(virtual_font);
        }
        self.check_tables();
        self.check_glues();
        if self.sink.wants_lig_table() {
            self.lig_table()?;
        }
        self.types();
        self.check_recipes();
        self.characters(virtual_font)?;
        self.sink.progress(Progress::Finished);
        if self.is_repaired {
            self.comment(match virtual_font {
                None => "THE TFM FILE WAS BAD, SO THE DATA HAS BEEN CHANGED!",
                Some(_) => "THE TFM AND/OR VF FILE WAS BAD, SO THE DATA HAS BEEN CHANGED!",
            });
        }
        Ok(())
    }

    #[cold]
    fn report(&mut self, diagnostic: Diagnostic) {
        self.is_repaired |= diagnostic.preface() != Preface::Remark;
        self.sink.diagnostic(diagnostic);
    }

    #[inline(always)]
    fn emit(&mut self, item: Item) {
        self.sink.item(item);
    }

    fn open_list(&mut self, keyword: Keyword) {
        self.emit(Item::Open(keyword));
        self.emit(Item::LineEnd);
    }

    /// A whole property on a line of its own.
    fn property(&mut self, keyword: Keyword, values: &[Item]) {
        self.emit(Item::Open(keyword));
        values.iter().for_each(|&value| self.emit(value));
        self.emit(Item::Close);
    }

    fn real_property(&mut self, keyword: Keyword, value: FixWord) {
        self.emit(Item::Open(keyword));
        self.emit(Item::Real(value));
        self.emit(Item::Close);
    }

    fn comment(&mut self, text: &str) {
        self.property(Keyword::Comment, &[Item::Text(text.as_bytes())]);
    }

    fn emit_code(&mut self, code: u8) {
        let is_letter = match self.format {
            CodeFormat::LettersAndDigits => code.is_ascii_alphanumeric(),
            CodeFormat::Ascii => code.is_ascii_graphic() && !matches!(code, b'(' | b')'),
            CodeFormat::Octal => false,
        };
        if is_letter {
            self.emit(Item::Letter(code))
        } else {
            self.emit(Item::Octal(code.into()))
        }
    }

    fn code_property(&mut self, keyword: Keyword, code: u8) {
        self.emit(Item::Open(keyword));
        self.emit_code(code);
        self.emit(Item::Close);
    }
}
