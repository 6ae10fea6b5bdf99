//! Adobe font metrics and encoding files, as `afm2tfm` reads them.
//!
//! The records hold what that program uses, in the file's units: thousandths of an em.

mod encoding;
mod fault;
mod lines;
mod names;
mod read;
mod rules;

pub use encoding::Encoding;
pub use fault::{AfmFault, Complaint};
pub use names::{Name, Names, Preference};
pub use rules::{Operator, Rule};

/// The name that stands for the start or the end of a word.
pub const BOUNDARY: &[u8] = b"||";

/// The content of an AFM file.
#[derive(Debug)]
pub struct Afm {
    pub font_name: Vec<u8>,
    pub encoding_scheme: Vec<u8>,
    /// In degrees, counterclockwise.
    pub italic_angle: f32,
    pub is_fixed_pitch: bool,
    pub x_height: i32,
    /// The [`BOUNDARY`], and then the file's glyphs in their order.
    pub glyphs: Vec<Glyph>,
    pub names: Names,
}

impl Afm {
    /// Whether the file has a `C` line.
    pub fn has_glyphs(&self) -> bool {
        self.glyphs.len() > 1
    }
}

/// A `C` line, with the `KPX` and `CC` lines that belong to it. Lists are in the file's order.
#[derive(Debug)]
pub struct Glyph {
    pub name: Box<[u8]>,
    /// Negative if the font's own encoding leaves it out. It can be past 255.
    pub code: i32,
    pub width: i32,
    /// Three sides of its bounding box. Nothing depends on the fourth.
    pub bottom: i32,
    pub right: i32,
    pub top: i32,
    pub ligatures: Vec<Ligature>,
    pub kerns: Vec<Kern>,
    /// What it is composed of, if anything.
    pub parts: Vec<Part>,
}

/// What a glyph and the one after it turn into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ligature {
    pub next: Name,
    pub result: Name,
    pub operator: Operator,
    /// Whether a rule has made it for the end of a word.
    pub ends_word: bool,
}

/// The space between a glyph and the one after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kern {
    pub next: Name,
    pub amount: i32,
}

/// A glyph within a composite one, and its offset from that one's origin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part {
    pub name: Name,
    pub x: i32,
    pub y: i32,
}
