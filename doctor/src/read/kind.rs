//! What a file is, by its suffix.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use kpse::Format;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum FileKind {
    Tfm,
    Jfm,
    Vf,
    Pl,
    Jpl,
    Vpl,
    Afm,
    Gf,
    Pk,
    Metafont,
    Map,
    Encoding,
    Type1,
    OpenType,
    TrueType,
    TrueTypeCollection,
    OpenTypeCollection,
    Fd,
    Style,
    /// A class, or the definitions of an encoding or a driver.
    Macros,
    Tex,
    Log,
    Fls,
    Dvi,
    Xdv,
    Pdf,
    Zip,
    Other,
}

impl FileKind {
    pub const OUTLINES: &[Self] = &[
        Self::Type1,
        Self::OpenType,
        Self::TrueType,
        Self::TrueTypeCollection,
    ];

    /// The case of the letters does not count. A bitmap font may have its resolution in the suffix.
    pub fn of(name: impl AsRef<OsStr>) -> Self {
        let suffix = Path::new(&name)
            .extension()
            .unwrap_or_default()
            .as_encoded_bytes();
        let is_number = |digits: &[u8]| digits.iter().all(u8::is_ascii_digit);
        match &suffix.to_ascii_lowercase()[..] {
            b"tfm" => Self::Tfm,
            b"jfm" => Self::Jfm,
            b"vf" => Self::Vf,
            b"pl" => Self::Pl,
            b"jpl" => Self::Jpl,
            b"vpl" => Self::Vpl,
            b"afm" => Self::Afm,
            [dpi @ .., b'g', b'f'] if is_number(dpi) => Self::Gf,
            [dpi @ .., b'p', b'k'] if is_number(dpi) => Self::Pk,
            b"mf" => Self::Metafont,
            b"map" => Self::Map,
            b"enc" => Self::Encoding,
            b"pfb" | b"pfa" => Self::Type1,
            b"otf" => Self::OpenType,
            b"ttf" => Self::TrueType,
            b"ttc" => Self::TrueTypeCollection,
            b"otc" => Self::OpenTypeCollection,
            b"fd" => Self::Fd,
            b"sty" => Self::Style,
            b"cls" | b"def" => Self::Macros,
            b"tex" | b"ltx" | b"dtx" => Self::Tex,
            b"log" => Self::Log,
            b"fls" => Self::Fls,
            b"dvi" => Self::Dvi,
            b"xdv" => Self::Xdv,
            b"pdf" => Self::Pdf,
            b"zip" => Self::Zip,
            _ => Self::Other,
        }
    }

    /// The search path in which it is found, if it belongs to a font.
    pub fn format(self) -> Option<Format> {
        Some(match self {
            Self::Tfm | Self::Jfm => Format::Tfm,
            Self::Vf => Format::Vf,
            Self::Afm => Format::Afm,
            Self::Gf => Format::Gf,
            Self::Pk => Format::Pk,
            Self::Metafont => Format::Mf,
            Self::Map => Format::FontMap,
            Self::Encoding => Format::Enc,
            Self::Type1 => Format::Type1,
            Self::OpenType => Format::OpenType,
            Self::TrueType | Self::TrueTypeCollection => Format::TrueType,
            Self::Fd | Self::Style => Format::Tex,
            _ => return None,
        })
    }

    /// The branches of a tree in which TeX Live looks for it, with the proper one first.
    pub fn branches(self) -> &'static [&'static str] {
        match self {
            Self::Tfm => &["fonts/tfm"],
            Self::Vf => &["fonts/vf"],
            Self::Type1 => &["fonts/type1"],
            Self::OpenType => &["fonts/opentype", "fonts/truetype"],
            Self::TrueType | Self::TrueTypeCollection => &["fonts/truetype", "fonts/opentype"],
            Self::Encoding => &["fonts/enc"],
            Self::Map => &["fonts/map"],
            Self::Metafont => &["fonts/source", "metafont"],
            Self::Fd | Self::Style => &["tex"],
            _ => &[],
        }
    }

    pub fn has_branch(self) -> bool {
        !self.branches().is_empty()
    }

    pub fn is_outline(self) -> bool {
        Self::OUTLINES.contains(&self)
    }

    /// Whether XeTeX and LuaTeX load it without a TFM file.
    pub fn is_native(self) -> bool {
        self.is_outline() && self != Self::Type1 || self == Self::OpenTypeCollection
    }

    /// Whether TeX or a driver writes pages in it.
    pub fn is_output(self) -> bool {
        matches!(self, Self::Pdf | Self::Xdv | Self::Dvi)
    }
}

/// A font's name may have dots, so its suffix is always added.
pub fn file_name(font: impl AsRef<OsStr>, suffix: &str) -> OsString {
    [font.as_ref(), suffix.as_ref()].join(OsStr::new("."))
}
