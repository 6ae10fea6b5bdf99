//! One side of a comparison: a font, from its files' bytes.

use std::path::PathBuf;

use fonts::font::{Loaded, VirtualFont};
use fonts::format::pl::Dialect;
use fonts::metrics::compile::Settings;
use kpse::Format;

use crate::check::texts;
use crate::read::FileKind;
use crate::world::World;
use crate::world::drivers::Driver;
use crate::world::package::Trouble;

/// A file's path and content.
pub type Source = (PathBuf, Vec<u8>);

pub struct Version {
    pub metrics: Loaded,
    pub virtual_font: Option<VirtualFont>,
}

impl Version {
    /// `metrics` may be a property list, and a virtual one brings its own VF file.
    pub fn read(metrics: Source, mut vf: Option<Source>, world: &World) -> Result<Self, Trouble> {
        let (path, mut tfm) = metrics;
        let dialect = match FileKind::of(&path) {
            FileKind::Vpl => Some(Dialect::Vpl),
            FileKind::Pl | FileKind::Jpl => Some(Dialect::Pl),
            FileKind::Tfm | FileKind::Jfm => None,
            // A pipe has no suffix to go by.
            _ if !tfm.starts_with(b"(") || tfm.contains(&0) => None,
            _ if memchr::memmem::find(&tfm, b"(MAPFONT").is_some() => Some(Dialect::Vpl),
            _ => Some(Dialect::Pl),
        };
        if let Some(dialect) = dialect {
            let settings = Settings {
                dialect,
                is_lenient: !world.is_strict,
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

pub fn installed_metrics(font: &str, world: &World) -> Option<Loaded> {
    let file = world
        .seen_by(Driver::Pdftex)
        .find_font(font.as_ref(), Format::Tfm)?;
    Loaded::parse(&world.disk.read(&file).ok()?).ok()
}
