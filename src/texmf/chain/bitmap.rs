//! The last resort of every driver: a PK file, or the means to make one.

use std::ffi::OsStr;
use std::path::Path;

use kpse::Format;

use super::link::{Link, Problem, Role};
use super::site::{Depth, Site, file_name};
use crate::format::pk::Summary;
use crate::texmf::disk;

pub fn follow(site: &Site, font: &OsStr, magnification: f64, codes: &[u32]) -> Option<Link> {
    let dpi = (f64::from(site.setup.dpi) * magnification).round() as u32;
    let name = file_name(font, &format!("{dpi}pk"));
    let installed = || {
        Some(
            site.setup
                .kpse
                .find_glyph(font, dpi, Format::Pk)
                .ok()??
                .path,
        )
    };
    let Some(file) = site.find_near(&name).or_else(installed) else {
        return site.made_by("mktexpk", font, Link::new(Role::Pk, &name, None));
    };
    let problem = (site.depth == Depth::Glyphs).then(|| inspect(&file, codes).err());
    Some(Link {
        problem: problem.flatten(),
        ..Link::new(Role::Pk, &name, Some(file))
    })
}

fn inspect(file: &Path, codes: &[u32]) -> Result<(), Problem> {
    let bytes = disk::read_font(file).map_err(Problem::Damaged)?;
    let contents = Summary::of(&bytes);
    if let Some(fault) = contents.fault {
        return Err(Problem::Damaged(fault));
    }
    let lacking: Vec<_> = codes
        .iter()
        .copied()
        .filter(|code| !contents.codes.contains(code))
        .collect();
    if lacking.is_empty() {
        Ok(())
    } else {
        Err(Problem::MissingCharacters(lacking))
    }
}
