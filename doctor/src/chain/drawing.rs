//! How the characters of a real font get onto the page.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

use crate::read::map::Entry;

/// What is asked of a real font.
#[derive(Clone, Copy)]
pub struct Need<'a> {
    pub font: &'a OsStr,
    pub codes: &'a [u32],
    pub magnification: f64,
    /// Whether TeX has just had mktextfm make the font's metrics.
    pub has_new_metrics: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Drawing {
    pub font: OsString,
    /// The characters that are set in it, in order. Those of a Japanese font may be unknown.
    pub codes: Vec<u32>,
    /// The map file and the number of the line that decide it.
    pub line: Option<(PathBuf, usize)>,
    pub means: Means,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Means {
    Outline {
        file: PathBuf,
        /// Which font of a collection.
        index: u32,
        /// Without one, the font's own encoding or a CMap applies.
        encoding: Option<PathBuf>,
        slant: Option<f64>,
        extension: Option<f64>,
    },
    /// A PostScript program that dvips copies as it is.
    Type3 {
        file: PathBuf,
    },
    /// A PK file. Without `file`, it is made on demand.
    Bitmap {
        file: Option<PathBuf>,
        dpi: u32,
    },
    NotEmbedded {
        postscript_name: OsString,
    },
}

impl Means {
    pub(super) fn outline(file: PathBuf, encoding: Option<PathBuf>, entry: &Entry) -> Self {
        Self::Outline {
            file,
            index: entry.index,
            encoding,
            slant: entry.slant,
            extension: entry.extension,
        }
    }
}
