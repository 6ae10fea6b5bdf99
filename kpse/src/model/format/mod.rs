//! File formats: their names, suffixes and variables.

mod table;

use std::ffi::OsStr;

pub use table::Format;
use table::{ROWS, Row, Suffix};

use crate::os::{SYNTAX, bytes_of};

impl Format {
    fn row(self) -> &'static Row {
        &ROWS[self as usize]
    }

    /// The name that `kpsewhich -format` takes.
    pub fn name(self) -> &'static str {
        self.row().name
    }

    /// Shorter names, for the formats whose name has a space.
    pub fn abbreviations(self) -> impl Iterator<Item = &'static str> {
        self.row().abbreviations.split_ascii_whitespace()
    }

    /// The suffixes that a lookup appends to a name that has none of the format's.
    pub fn suffixes(self) -> impl Iterator<Item = &'static str> {
        self.row().suffixes.split_ascii_whitespace()
    }

    /// The suffixes that mark a name as complete, but are never appended.
    pub fn other_suffixes(self) -> impl Iterator<Item = &'static str> {
        self.row().other_suffixes.split_ascii_whitespace()
    }

    /// Whether files of this format are bitmap fonts, for
    /// [`Kpse::find_glyph`](crate::Kpse::find_glyph).
    pub fn is_bitmap_font(self) -> bool {
        matches!(self, Self::Gf | Self::Pk | Self::AnyGlyph)
    }

    /// The format with this name, abbreviation or suffix.
    ///
    /// ```
    /// # use kpse::Format;
    /// assert_eq!(Format::from_name("opentype fonts"), Some(Format::OpenType));
    /// assert_eq!(Format::from_name("otf"), Some(Format::OpenType));
    /// assert_eq!(Format::from_name(".sty"), Some(Format::Tex));
    /// ```
    pub fn from_name(name: impl AsRef<OsStr>) -> Option<Self> {
        let name = name.as_ref().to_str()?;
        let is_named = |format: &Self| {
            let mut names = [format.name()].into_iter().chain(format.all_suffixes());
            format.abbreviations().any(|known| known == name)
                || names.any(|known| SYNTAX.same(known.as_bytes(), name.as_bytes()))
        };
        Self::of_well_known_file(name).or_else(|| Self::ALL.iter().copied().find(is_named))
    }

    /// The format that a file's name suggests. `kpsewhich` takes [`Format::Tex`] when there is
    /// none.
    ///
    /// ```
    /// # use kpse::Format;
    /// assert_eq!(Format::guess("cmr10.600pk"), Some(Format::Pk));
    /// assert_eq!(Format::guess("updmap.cfg"), Some(Format::Web2c));
    /// assert_eq!(Format::guess("README"), None);
    /// ```
    pub fn guess(file_name: impl AsRef<OsStr>) -> Option<Self> {
        let by_suffix = |format: &Self| format.has_suffix(bytes_of(&file_name));
        Self::of_well_known_file(&file_name).or_else(|| Self::ALL.iter().copied().find(by_suffix))
    }

    /// The format of one of the few files whose suffix would mislead.
    pub fn of_well_known_file(file_name: impl AsRef<OsStr>) -> Option<Self> {
        let is_among = |names: &str| {
            let mut names = names.split(' ');
            names.any(|name| SYNTAX.same(name.as_bytes(), bytes_of(&file_name)))
        };
        let known = [
            (Self::DvipsConfig, "config.ps"),
            (Self::Web2c, "fmtutil.cnf mktex.cnf updmap.cfg"),
            (
                Self::FontMap,
                "glyphlist.txt pdfglyphlist.txt texglyphlist.txt",
            ),
            (Self::PdftexConfig, "pdftex.cfg"),
            (Self::Cnf, "texmf.cnf"),
            (Self::ProgramText, "XDvi"),
        ];
        Some(known.into_iter().find(|(_, names)| is_among(names))?.0)
    }

    fn all_suffixes(self) -> impl Iterator<Item = &'static str> {
        self.suffixes().chain(self.other_suffixes())
    }

    fn has_suffix(self, name: &[u8]) -> bool {
        self.all_suffixes()
            .any(|suffix| SYNTAX.ends_with(name, suffix.as_bytes()))
    }

    /// Whether C programs open files of this format as binary.
    #[doc(hidden)]
    pub fn is_binary(self) -> bool {
        use Format::*;
        let fonts = [Gf, Pk, AnyGlyph, Tfm, Ofm, Vf, Ovf, TroffFont, MiscFonts];
        let outlines = [Type1, TrueType, Type42, OpenType, PostScriptHeader];
        let others = [Base, Fmt, Mem, Ocp, Picture, ProgramBinary];
        [&fonts[..], &outlines, &others]
            .iter()
            .any(|list| list.contains(&self))
    }

    /// The variables that may hold the search path, strongest first.
    pub(crate) fn variables(self, program: &[u8]) -> Vec<Vec<u8>> {
        match self {
            Self::ProgramText | Self::ProgramBinary => {
                vec![[&program.to_ascii_uppercase()[..], b"INPUTS"].concat()]
            }
            _ => self.row().variables.split(' ').map(Vec::from).collect(),
        }
    }

    /// Whether texfonts.map gives other names for files of this format.
    pub(crate) fn uses_font_map(self) -> bool {
        matches!(self, Self::Tfm | Self::Gf | Self::Pk | Self::Ofm)
    }

    /// The script that makes missing files of this format, and its unexpanded options.
    #[doc(hidden)]
    pub fn script(self) -> Option<impl Iterator<Item = &'static str>> {
        let command = match self {
            Self::Pk | Self::AnyGlyph => {
                "mktexpk --mfmode $MAKETEX_MODE --bdpi $MAKETEX_BASE_DPI \
                 --mag $MAKETEX_MAG --dpi $KPATHSEA_DPI"
            }
            Self::Tfm => "mktextfm",
            Self::Base | Self::Fmt | Self::Mem => "mktexfmt",
            Self::Mf => "mktexmf",
            Self::Ocp => "mkocp",
            Self::Ofm => "mkofm",
            Self::Tex => "mktextex",
            _ => return None,
        };
        Some(command.split(' '))
    }
}

/// How the files of a format are named. A C program may change a format's own.
pub struct Suffixes {
    /// Those that a lookup appends.
    pub appended: Vec<Vec<u8>>,
    /// Those that only mark a name as complete.
    pub recognised: Vec<Vec<u8>>,
    /// Whether a name is never looked for without one of them.
    pub is_required: bool,
}

impl Suffixes {
    /// The format's own.
    pub fn of(format: Format) -> Self {
        Self {
            appended: format.suffixes().map(Vec::from).collect(),
            recognised: format.other_suffixes().map(Vec::from).collect(),
            is_required: format.row().suffix == Suffix::Required,
        }
    }

    /// The file names that a name may stand for, best first.
    pub fn candidates(&self, name: &[u8], suffix_first: bool) -> Vec<Vec<u8>> {
        let mut known = self.appended.iter().chain(&self.recognised);
        if known.any(|suffix| SYNTAX.ends_with(name, suffix)) {
            return vec![name.to_vec()];
        }
        let with_suffix = |suffix: &Vec<u8>| [name, suffix].concat();
        let mut names: Vec<_> = self.appended.iter().map(with_suffix).collect();
        if !self.is_required {
            names.insert(if suffix_first { names.len() } else { 0 }, name.to_vec());
        }
        names
    }
}
