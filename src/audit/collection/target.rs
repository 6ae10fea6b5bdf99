//! A file to be audited.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileType {
    Tfm,
    Vf,
    Pl,
    Vpl,
    Afm,
    Gf,
    Pk,
    Map,
    Dvi,
}

impl FileType {
    /// Bitmap fonts may have their resolution in the suffix, as in `.600pk`.
    pub fn of(path: &Path) -> Option<Self> {
        let suffix = path.extension()?.to_str()?.to_ascii_lowercase();
        match (
            suffix.as_str(),
            suffix.trim_start_matches(|c: char| c.is_ascii_digit()),
        ) {
            ("tfm" | "jfm", _) => Some(Self::Tfm),
            ("vf", _) => Some(Self::Vf),
            ("pl" | "jpl", _) => Some(Self::Pl),
            ("vpl", _) => Some(Self::Vpl),
            ("afm", _) => Some(Self::Afm),
            ("map", _) => Some(Self::Map),
            (_, "gf") => Some(Self::Gf),
            (_, "pk") => Some(Self::Pk),
            _ => None,
        }
    }
}

pub struct Target {
    pub path: PathBuf,
    pub file_type: FileType,
    /// Whether the user named this very file.
    pub is_named: bool,
    /// Whether it was found through the distribution, and not by a path.
    pub is_installed: bool,
}

impl Target {
    /// A DVI file is no font, and counts only if it is named.
    pub fn new(path: PathBuf, is_named: bool) -> Option<Self> {
        let is_dvi = is_named
            && path
                .extension()
                .is_some_and(|suffix| suffix.eq_ignore_ascii_case("dvi"));
        Some(Self {
            file_type: FileType::of(&path).or(is_dvi.then_some(FileType::Dvi))?,
            path,
            is_named,
            is_installed: false,
        })
    }

    pub fn font_name(&self) -> &OsStr {
        self.path.file_stem().unwrap_or_default()
    }
}

/// Whether a file is not audited itself, but may be what an audited one needs.
pub fn is_part(path: &Path) -> bool {
    let suffix = path.extension().unwrap_or_default();
    ["pfb", "pfa", "ttf", "ttc", "otf", "enc", "mf"]
        .iter()
        .any(|part| suffix.eq_ignore_ascii_case(part))
}
