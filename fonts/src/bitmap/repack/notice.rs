//! What the two conversions say along the way, which `-verbose` shows.

use std::fmt::{self, Display, Formatter};

use crate::format::bitmap::{Preamble, printable};

/// Progress or a warning. It is displayed with its line end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notice<'a> {
    GfPixelsNotSquare,
    /// The comment of a GF file, which is not `whole` if the file ends inside it.
    GfComment {
        text: &'a [u8],
        whole: bool,
    },
    /// The postamble locates a character that is not there.
    NoPixels(u8),
    Packed {
        from: usize,
        to: usize,
    },
    PkComment(Preamble<'a>),
    PkPixelsNotSquare,
    /// Characters that must share a locator differ in their advance.
    OtherAdvance(u8),
    Unpacked {
        from: usize,
        to: usize,
    },
    /// TeX Live would have enlarged an array.
    Grown {
        array: &'static str,
        from: u64,
        to: u64,
    },
}

impl Display for Notice<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match *self {
            Self::GfPixelsNotSquare => writeln!(f, "Odd aspect ratio!"),
            Self::GfComment { text, whole } => {
                let text: String = text
                    .iter()
                    .map(|&byte| char::from(printable(byte)))
                    .collect();
                write!(f, "'{text}{}", if whole { "'\n" } else { "" })
            }
            Self::NoPixels(code) => writeln!(f, "Character {code} missing raster information!"),
            Self::Packed { from, to } => writeln!(f, "{from} bytes packed to {to} bytes."),
            Self::PkComment(Preamble {
                length, comment, ..
            }) => {
                let shown = |&byte: &u8| match byte.is_ascii_control() {
                    true => ' ',
                    false => printable(byte).into(),
                };
                let text: String = comment.iter().map(shown).collect();
                writeln!(f, "{{{text:0$}}}", length.into())
            }
            Self::PkPixelsNotSquare => writeln!(f, "Warning:  aspect ratio not 1:1!"),
            Self::OtherAdvance(residue) => {
                writeln!(f, "Two characters mod {residue} have mismatched parameters")
            }
            Self::Unpacked { from, to } => writeln!(f, "{from} bytes unpacked to {to} bytes."),
            Self::Grown { array, from, to } => {
                writeln!(f, "Reallocated {array} array to {to} items from {from}.")
            }
        }
    }
}

/// Follows the size of an array of TeX Live's, only to say when it would grow.
#[derive(Debug)]
pub(super) struct Growth {
    array: &'static str,
    step: u64,
    last_index: u64,
}

impl Growth {
    pub fn new(array: &'static str, step: u64) -> Self {
        Self {
            array,
            step,
            last_index: step,
        }
    }

    pub fn reach(&mut self, index: u64, notify: &mut dyn FnMut(Notice)) {
        while index > self.last_index {
            let (array, from) = (self.array, self.last_index);
            self.last_index += self.step;
            notify(Notice::Grown {
                array,
                from,
                to: self.last_index,
            });
        }
    }
}
