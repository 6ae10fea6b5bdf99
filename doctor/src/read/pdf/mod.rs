//! The fonts of a PDF file, read by `hayro-syntax`.

mod font;
mod frame;
mod graph;
mod notdef;
mod objects;
mod pages;
mod runs;
mod streams;
#[cfg(test)]
mod tests;
mod walk;
mod words;

pub use frame::is_pdf;
use hayro_syntax::object::{self, Dict};
use objects::Objects;
pub use runs::Runs;
use serde::{Deserialize, Serialize};

const LONGEST_TEXT: usize = 1024;

/// Does what [`Document::parse`] does, within a budget of time and memory. That takes a process of its
/// own, so the command line supplies it.
pub type Reader = fn(Vec<u8>) -> Result<Document, Error>;

/// What a PDF file says of its fonts.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
pub struct Document {
    pub pages: usize,
    /// The programs that made it, as one text.
    pub makers: String,
    /// In the order in which the pages bring them in.
    pub fonts: Vec<Font>,
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub struct Font {
    /// Without the tag of a subset. A Type 3 font often has none.
    pub name: Option<String>,
    pub technology: Technology,
    pub is_embedded: bool,
    /// Those whose resources have it, counted from 1. That is also what `pdffonts` goes by.
    pub pages: Runs,
    /// The included files that have it, where pdfTeX or LuaTeX has recorded them.
    pub figures: Vec<Figure>,
    /// Whether every page has it only inside a form, as an included figure is one.
    pub is_in_forms: bool,
    /// The first words set in it. They are read only if it is Type 3 or not embedded.
    pub words: Option<String>,
    /// The first pages that set its glyph for a character that it lacks.
    pub pages_with_notdef: Vec<usize>,
    /// Whether a limit has ended the search for that glyph.
    pub is_searched_in_part: bool,
    /// Of a Type 3 font, the codes that have glyphs, in order.
    pub codes: Vec<u32>,
    /// Of a Type 3 font, the lowest number among the objects of its glyphs.
    pub first_glyph: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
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

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
pub struct Figure {
    pub file: String,
    /// The programs that made it, as one text.
    pub makers: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize, thiserror::Error)]
pub enum Error {
    #[error("the PDF file is cut off")]
    CutOff,
    #[error("the PDF file is damaged: {0} cannot be read")]
    Damaged(Part),
    #[error("the PDF file is encrypted, and needs a password")]
    Password,
    #[error("the PDF file is encrypted in a way that is not supported")]
    Encryption,
    #[error("the PDF file's objects are packed with {0}, which is not supported")]
    Filter(String),
    #[error("the PDF file's pages list fonts more than {} million times", walk::MOST_LISTINGS / 1_000_000)]
    TooIntricate,
    #[error("the PDF file is past the limit of {} fonts", walk::MOST_FONTS)]
    TooManyFonts,
    #[error("the list of the PDF file's fonts is past the limit of {0} MiB")]
    LongList(u64),
    #[error(
        "the PDF file cannot be read within the limits of {seconds} seconds and {mebibytes} MiB of memory"
    )]
    OverBudget { seconds: u64, mebibytes: u64 },
    #[error("the process that reads PDF files cannot be started: {0}")]
    NoProcess(String),
    #[error("the PDF reader has failed on this file: {0}")]
    Failed(String),
}

/// What damage has hit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize, thiserror::Error)]
pub enum Part {
    #[error("its list of pages")]
    Catalog,
    #[error("some of its pages")]
    Page,
    #[error("the resources of a page")]
    Resources,
    #[error("a font")]
    Font,
    #[error("an embedded font")]
    Program,
}

impl Document {
    /// A hostile file can make this take any amount of time and memory, as the library has no limits.
    /// The caller must bound it from outside.
    pub fn parse(file: Vec<u8>) -> Result<Self, Error> {
        let objects = Objects::open(file)?;
        let (pages, fonts) = walk::pages_and_fonts(&objects).map_err(|error| {
            let is_damage = matches!(error, Error::Damaged(_));
            let filter = is_damage.then(|| objects.unsupported_filter()).flatten();
            filter.map_or(error, Error::Filter)
        })?;
        Ok(Self {
            pages,
            makers: makers(&objects.trailer().get("Info").unwrap_or_default()),
            fonts,
        })
    }
}

/// The programs that an information dictionary names.
fn makers(information: &Dict) -> String {
    let makers = ["Creator", "Producer"].map(|key| information.get::<object::String>(key));
    let makers: Vec<_> = makers.iter().flatten().map(|maker| text(maker)).collect();
    makers.join(", ")
}

impl Font {
    pub fn is_type3(&self) -> bool {
        matches!(self.technology, Technology::Bitmap | Technology::Drawn)
    }
}

/// The start of a text string, which may be in UTF-16. It may be repeated for every font.
fn text(string: &[u8]) -> String {
    let string = &string[..string.len().min(LONGEST_TEXT)];
    String::from_utf8_lossy(&fonts::format::editors::to_plain_bytes(string)).into_owned()
}
