//! What leads a driver from a font's name to its glyphs: map lines, encodings and configuration
//! files.

pub mod configuration;
mod dvipdfm;
mod encoding;
mod entry;
mod fields;
pub mod postscript;

pub use encoding::{BLANK, Encoding};
pub use entry::{Entry, Syntax, entry_name, has_suffix};

/// Whose way of reading is meant. The same text can mean something else to each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Reader {
    Pdftex,
    Luatex,
    Dvips,
    Dvipdfmx,
}

impl Reader {
    /// Whether its map lines are read by pdfTeX's `fm_scan_line`, or LuaTeX's copy of it.
    pub fn is_engine(self) -> bool {
        matches!(self, Self::Pdftex | Self::Luatex)
    }
}

fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(u8::is_ascii_whitespace)
        .filter(|word| !word.is_empty())
}

/// Takes the bytes from the start of `text` up to the first that `ends` them.
fn take_until<'a>(text: &mut &'a [u8], ends: impl Fn(u8) -> bool) -> &'a [u8] {
    let end = text.iter().position(|&byte| ends(byte));
    let taken;
    (taken, *text) = text.split_at(end.unwrap_or(text.len()));
    taken
}

/// Takes a decimal number from the start of `text`, whatever follows it.
fn take_number(text: &mut &[u8]) -> Option<f64> {
    let mut rest = *text;
    let start = take_until(&mut rest, |byte| !b"+-.0123456789".contains(&byte));
    let number = str::from_utf8(start).ok()?.parse().ok()?;
    *text = rest;
    Some(number)
}
