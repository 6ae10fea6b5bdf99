//! Proof sheets as a PDF file, drawn as vectors. No TeX font is needed.

mod canvas;
mod document;
mod lettering;
mod sheet;
mod signature;
mod specimen;
pub mod table;
mod text;

use document::Document;
use fonts::format::bitmap::Refusal;
use fonts::format::{gf, pk};
use sheet::Design;
pub use signature::is_own_file;
pub use specimen::Specimen;

/// Why a font cannot be drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum DrawError {
    #[error("This is neither a GF nor a PK font")]
    UnknownFormat,
    #[error("This GF font is damaged: {0}")]
    Gf(gf::problem::GfFault),
    #[error("This PK font is damaged: {0}")]
    Pk(pk::check::PkFault),
    #[error(transparent)]
    Sheet(#[from] fonts::proof::Error),
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error("The font is past the limit of {0} {1}")]
    Limit(usize, &'static str),
}

/// A finished PDF file.
pub struct Proof {
    pub bytes: Vec<u8>,
    pub pages: usize,
}

/// Draws a page for each character whose code `is_wanted`, in the order of the font.
pub fn draw(
    font: &Specimen,
    title: &str,
    is_wanted: impl Fn(i32) -> bool,
) -> Result<Proof, DrawError> {
    let design = Design::suiting(font, title);
    let mut document = Document::new();
    let wanted = font
        .glyphs
        .iter()
        .filter(|glyph| is_wanted(glyph.character.code));
    for (page, glyph) in (1..).zip(wanted) {
        document.add_page(design.draw(glyph, page)?.finish(bookmark(glyph)));
    }
    Ok(document.finish(title))
}

/// The code, the ASCII character that has it, and the first title.
fn bookmark(glyph: &specimen::Glyph) -> String {
    let code = glyph.character.code;
    let mut name = code.to_string();
    if let Ok(ascii @ b'!'..=b'~') = u8::try_from(code) {
        name.extend([' ', '(', ascii.into(), ')']);
    }
    if let Some(title) = glyph.annotations.titles.first() {
        name = format!("{name} {}", text::decode(title));
    }
    name
}
