//! The fonts that XeTeX and LuaTeX load without a TFM file.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use kpse::Format;

use super::link::{Link, LinkKind};
use super::problem::Problem;
use crate::read::FileKind;
use crate::read::outline::Outline;
use crate::world::World;
use crate::world::drivers::Driver;

/// An OpenType or TrueType file, whose suffix may be left out.
pub fn find_native(world: &World, name: &OsStr) -> Option<PathBuf> {
    // The search for TrueType fonts also takes a name as it is.
    let mut found = [Format::OpenType, Format::TrueType]
        .into_iter()
        .filter_map(|it| world.latex().first(name, it));
    found.find(|file| FileKind::of(file).is_native())
}

pub fn follow(world: &World, driver: Driver, name: &OsStr, index: u32) -> Link {
    // XeTeX takes a Type 1 font too, and a path with any suffix.
    let file = find_native(world, name).or_else(|| world.latex().first(name, Format::Type1));
    let parse = |file| Outline::parse(world.contents.read_font(file)?, index);
    let mut link = Link::new(LinkKind::Outline, name, file.clone());
    match file.as_deref().map(parse) {
        None => link.problem = Some(Problem::Missing(Format::OpenType)),
        Some(Err(reason)) => link.problem = Some(Problem::Damaged(reason)),
        Some(Ok(_)) if !driver.is_unicode => {
            link.problem = Some(Problem::Unsupported("a font without a TFM file"))
        }
        Some(Ok(outline)) => {
            let kind = outline.kind().name();
            link.notes.push(format!(
                "{kind}, which XeTeX and LuaTeX load without a TFM file"
            ));
        }
    }
    Link {
        links: vec![link],
        ..Link::new(
            LinkKind::Font,
            Path::new(name).file_stem().unwrap_or(name),
            None,
        )
    }
}
