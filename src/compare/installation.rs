//! The TeX installation, which is consulted only if a comparison needs it.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::sync::OnceLock;

use kpse::Format;

use crate::font::Loaded;
use crate::package;
use crate::texmf::chain::{Driver, Setup, file_name};

pub struct Installation {
    is_strict: bool,
    pdftex: OnceLock<Setup>,
}

impl Installation {
    pub fn new(is_strict: bool) -> Self {
        Self {
            is_strict,
            pdftex: OnceLock::new(),
        }
    }

    pub fn pdftex(&self) -> &Setup {
        (self.pdftex).get_or_init(|| Setup::new(Driver::Pdftex, self.is_strict))
    }

    /// A font's TFM or VF file.
    pub fn find(&self, font: &OsStr, format: Format) -> Option<PathBuf> {
        self.pdftex().find(&file_name(font, format.name()), format)
    }

    pub fn metrics(&self, font: &str) -> Option<Loaded> {
        let file = package::read(&self.find(font.as_ref(), Format::Tfm)?).ok()?;
        Loaded::parse(&file).ok()
    }
}
