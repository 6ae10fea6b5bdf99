//! The fonts that XeTeX and LuaTeX load without a TFM file.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use kpse::Format;

use super::doubt::Doubt;
use super::link::{Link, LinkKind};
use super::problem::Problem;
use crate::read::FileKind;
use crate::read::outline::Outline;
use crate::words::name_of;
use crate::world::World;
use crate::world::drivers::Driver;
use crate::world::fonts::{Face, Shape, XETEX_USES_CORE_TEXT};

/// An OpenType or TrueType file, whose suffix may be left out.
pub fn find_native(world: &World, name: &OsStr) -> Option<PathBuf> {
    // The search for TrueType fonts also takes a name as it is.
    let mut found = [Format::OpenType, Format::TrueType]
        .into_iter()
        .filter_map(|it| world.latex().first(name, it));
    found.find(|file| FileKind::of(file).is_native())
}

pub fn follow(world: &World, driver: Driver, name: &OsStr, index: u32) -> Link {
    let link = match world.fonts().by_file(driver, name) {
        Some(file) => outline(world, driver, name, &file, index),
        None => Link::new(LinkKind::Outline, name, None).with(Problem::Missing(Format::OpenType)),
    };
    let name = Path::new(name).file_stem().unwrap_or(name);
    Link {
        links: vec![link],
        ..Link::new(LinkKind::Font, name, None)
    }
}

/// The link below the font's own has the file, and the font's number in it.
pub fn follow_name(world: &World, driver: Driver, given: &str) -> Link {
    let (name, shape) = Shape::split(given);
    let mut font = Link::new(LinkKind::Font, given.as_ref(), None);
    font.doubt = (XETEX_USES_CORE_TEXT && driver == Driver::Xetex).then_some(Doubt::CoreText);
    let find = |driver, shape| world.fonts().by_name(driver, name, shape);
    // Another driver is told of a font that either engine knows.
    let of_luatex = || find(Driver::Luatex, shape).filter(|_| !driver.is_unicode);
    let Some(face) = find(driver, shape).or_else(of_luatex) else {
        font.problem = font
            .doubt
            .is_none()
            .then_some(Problem::Missing(Format::OpenType));
        return font;
    };
    let mut link = outline(
        world,
        driver,
        face.file_name().as_ref(),
        &face.file,
        face.index,
    );
    let is_upright = !face.style().is_bold && !face.style().leans();
    if is_upright && shape == Shape::Regular && link.problem.is_none() {
        let mut seen = vec![face];
        for shape in Shape::ALL.into_iter().skip(1) {
            let face = find(driver, shape).filter(|it| !seen.contains(it));
            link.notes.push(match &face {
                Some(face) => format!("{shape}: {}", name_of(&face.file)),
                None => format!("no {shape}"),
            });
            seen.extend(face);
        }
    }
    Link {
        links: vec![link],
        ..font
    }
}

/// Why a driver cannot put a sound face into a document.
pub fn obstacle(face: &Face, driver: Driver) -> Option<&'static str> {
    match driver {
        _ if !driver.is_unicode => Some("a font without a TFM file"),
        Driver::Xetex if face.has_cff2() => Some("a variable font with PostScript outlines"),
        Driver::Xetex if face.has_only_pictures() => Some("a colour font without outlines"),
        _ => None,
    }
}

fn outline(world: &World, driver: Driver, name: &OsStr, file: &Path, index: u32) -> Link {
    let mut link = Link::new(LinkKind::Outline, name, Some(file.into()));
    link.index = index;
    match examine(world, file, index) {
        Err(reason) => link.with(Problem::Damaged(reason)),
        Ok((face, _)) if let Some(what) = obstacle(&face, driver) => {
            link.with(Problem::Unsupported(what))
        }
        Ok((face, kind)) => {
            let traits = [
                (index > 0, format!("font {index} of the collection")),
                (face.is_variable(), "variable".into()),
                (face.is_coloured(), "in colour".into()),
                (face.is_math(), "for math".into()),
            ];
            let traits = traits
                .into_iter()
                .filter_map(|(is_so, words)| is_so.then_some(words));
            let all = Vec::from_iter([kind.to_owned()].into_iter().chain(traits));
            link.notes.push(all.join(", "));
            link
        }
    }
}

/// The face and the name of its format, or what is wrong with it.
fn examine(world: &World, file: &Path, index: u32) -> Result<(Face, &'static str), String> {
    let faces = world.fonts().in_file(file)?;
    let face = faces.get(index as usize).cloned();
    let face = face.ok_or_else(|| format!("it has no font with the index {index}"))?;
    // The drivers of TFM fonts, for which outlines are parsed, know neither of these kinds.
    if face.has_cff2() || face.has_only_pictures() {
        return match face.is_cut_off() {
            true => Err("it is cut off".into()),
            false => Ok((face, "OpenType")),
        };
    }
    let outline = Outline::parse(world.contents.read_font(file)?, index)?;
    Ok((face, outline.kind().name()))
}
