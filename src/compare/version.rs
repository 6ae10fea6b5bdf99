//! One side of a comparison: a font, from its files' bytes.

use std::path::PathBuf;

use crate::audit::texts;
use crate::font::{Loaded, VirtualFont};
use crate::format::pl::Dialect;
use crate::metrics::compile::Settings;
use crate::package::{Trouble, suffix_of};

/// The suffixes of the files that give a font's metrics, with the compiled ones first.
pub const METRICS: [&str; 5] = ["tfm", "jfm", "vpl", "pl", "jpl"];

/// A file's path and content.
pub type Source = (PathBuf, Vec<u8>);

pub struct Version {
    pub metrics: Loaded,
    pub virtual_font: Option<VirtualFont>,
}

impl Version {
    /// `metrics` may be a property list, and a virtual one brings its own VF file.
    pub fn read(metrics: Source, mut vf: Option<Source>, is_strict: bool) -> Result<Self, Trouble> {
        let (path, mut tfm) = metrics;
        let dialect = match suffix_of(&path) {
            "vpl" => Some(Dialect::Vpl),
            "pl" | "jpl" => Some(Dialect::Pl),
            "tfm" | "jfm" => None,
            // A pipe has no suffix to go by.
            _ if !tfm.starts_with(b"(") || tfm.contains(&0) => None,
            _ if memchr::memmem::find(&tfm, b"(MAPFONT").is_some() => Some(Dialect::Vpl),
            _ => Some(Dialect::Pl),
        };
        if let Some(dialect) = dialect {
            let settings = Settings {
                dialect,
                is_lenient: !is_strict,
            };
            let made = texts::faultless(&tfm, settings).map_err(|it| Trouble::new(&path, it))?;
            vf = (dialect == Dialect::Vpl).then(|| (path.clone(), made.vf));
            tfm = made.tfm;
        }
        let virtual_font = vf.map(|(path, bytes)| {
            let damaged = |error| Trouble(path, format!("The VF file is damaged: {error}"));
            VirtualFont::parse(&bytes).map_err(damaged)
        });
        Ok(Self {
            virtual_font: virtual_font.transpose()?,
            metrics: Loaded::parse(&tfm).map_err(|reason| Trouble(path, reason))?,
        })
    }
}
