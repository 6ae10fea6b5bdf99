//! The fonts of a PDF file, read by `hayro-syntax`.
#![cfg(feature = "cli")]

mod font;
mod streams;
#[cfg(test)]
mod tests;
mod walk;
mod words;

use hayro_syntax::object::Dict;
use hayro_syntax::{DecryptionError, LoadPdfError, Pdf};
use memchr::memmem;

/// How far from its ends a file may have its two marks.
const MARGIN: usize = 2048;

/// What a PDF file says of its fonts.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Document {
    pub pages: usize,
    /// The programs that made it, as one text.
    pub makers: String,
    /// In the order in which the pages bring them in.
    pub fonts: Vec<Font>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Font {
    /// Without the tag of a subset. A Type 3 font often has none.
    pub name: Option<String>,
    pub technology: Technology,
    pub is_embedded: bool,
    /// Those whose resources have it, counted from 1. That is also what `pdffonts` goes by.
    pub pages: Vec<usize>,
    /// The included files that have it, where pdfTeX or LuaTeX has recorded them.
    pub figures: Vec<Figure>,
    /// Whether every page has it only inside a form, as an included figure is one.
    pub is_in_forms: bool,
    /// The first words set in it. They are read only if it is Type 3 or not embedded.
    pub words: Option<String>,
    /// Of a Type 3 font, the codes that have glyphs, in order.
    pub codes: Vec<u32>,
    /// Of a Type 3 font, the lowest number among the objects of its glyphs.
    pub first_glyph: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Technology {
    Type1,
    TrueType,
    /// Glyphs by number, as for OpenType and CJK fonts.
    Composite,
    /// Type 3, whose glyphs are images.
    Bitmap,
    /// Type 3, whose glyphs are paths.
    Drawn,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Figure {
    pub file: String,
    /// The programs that made it, as one text.
    pub makers: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("the PDF file is cut off")]
    CutOff,
    #[error("the PDF file is damaged: {0}")]
    Damaged(&'static str),
    #[error("the PDF file is encrypted, and needs a password")]
    Password,
    #[error("the PDF file is encrypted in a way that is not known here")]
    Encryption,
    #[error("the PDF file's compressed objects unpack to more than {} MiB", streams::OBJECT_BYTES >> 20)]
    TooLarge,
    #[error("the PDF file has forms nested more than {} deep", walk::DEEPEST)]
    TooDeep,
    #[error("the PDF file's pages refer to fonts and forms more than {} million times", walk::MOST_STEPS / 1_000_000)]
    TooIntricate,
}

/// Whether a file starts as a PDF file does.
pub fn is_pdf(file: &[u8]) -> bool {
    let start = &file[..file.len().min(MARGIN)];
    memmem::find(start, b"%PDF-").is_some_and(|at| {
        at == 0 || start[at - 1].is_ascii_whitespace() || !start[at - 1].is_ascii()
    })
}

impl Document {
    pub fn parse(file: Vec<u8>) -> Result<Self, Error> {
        let end = file.iter().rposition(|&byte| byte != 0).unwrap_or(0);
        memmem::find(&file[end.saturating_sub(MARGIN)..], b"%%EOF").ok_or(Error::CutOff)?;
        streams::check_object_streams(&file)?;
        let pdf = Pdf::new(file).map_err(|error| match error {
            LoadPdfError::Decryption(DecryptionError::PasswordProtected) => Error::Password,
            LoadPdfError::Decryption(_) => Error::Encryption,
            LoadPdfError::Invalid => Error::Damaged("its pages cannot be found"),
        })?;
        let (pages, metadata) = (pdf.pages().len(), pdf.metadata());
        let catalog = pdf.xref().get::<Dict>(pdf.xref().root_id());
        let promised = catalog.and_then(|it| it.get::<Dict>("Pages")?.get::<usize>("Count"));
        if pages == 0 || promised.is_some_and(|promised| promised > pages) {
            return Err(Error::Damaged("some of its pages cannot be read"));
        }
        let makers = [&metadata.creator, &metadata.producer]
            .into_iter()
            .flatten();
        Ok(Self {
            pages,
            makers: makers
                .map(|maker| text(maker))
                .collect::<Vec<_>>()
                .join(", "),
            fonts: walk::fonts_of(&pdf)?,
        })
    }
}

impl Font {
    pub fn is_type3(&self) -> bool {
        matches!(self.technology, Technology::Bitmap | Technology::Drawn)
    }
}

/// A text string, which may be in UTF-16.
fn text(string: &[u8]) -> String {
    String::from_utf8_lossy(&super::editors::to_plain_bytes(
        string,
        u8::is_ascii_alphabetic,
    ))
    .into_owned()
}
