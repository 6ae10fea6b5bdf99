//! The metrics of a font that another file relies on.

use std::ffi::OsStr;

use fonts::metrics::decompile::MappedFile;

use super::findings::Findings;
use crate::diagnostic::Code;

pub enum Base {
    File(MappedFile),
    /// mktextfm would make them.
    OnDemand,
    Missing,
}

impl Base {
    /// Notes a font that is missing.
    pub fn into_file(self, name: &OsStr, findings: &mut Findings) -> Option<MappedFile> {
        match self {
            Self::File(file) => return Some(file),
            Self::OnDemand => {}
            Self::Missing => findings.add(Code::VfFontMissing, name.display()),
        }
        None
    }
}

/// Zero asks for no comparison.
pub fn check_sums_differ(one: u32, other: u32) -> bool {
    one != other && one != 0 && other != 0
}
