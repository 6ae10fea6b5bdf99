//! The metrics of a font that another file relies on.

use std::ffi::OsStr;

use super::findings::Findings;
use super::kind::Kind;
use crate::metrics::decompile::MappedFile;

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
            Self::Missing => findings.add(Kind::VfFontMissing, name.display()),
        }
        None
    }
}

/// Zero asks for no comparison.
pub fn check_sums_differ(one: u32, other: u32) -> bool {
    one != other && one != 0 && other != 0
}
