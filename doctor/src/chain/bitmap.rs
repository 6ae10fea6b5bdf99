//! The last resort of every driver: a PK file, or the means to make one.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use fonts::format::pk::Summary;
use kpse::internals::nearest_magstep;

use super::drawing::{Means, Need};
use super::link::{Link, LinkKind};
use super::problem::Problem;
use crate::read::file_name;
use crate::world::View;
use crate::world::scripts::Script;

/// The resolution of the bitmap that mktextfm leaves behind.
const BY_PRODUCT: u32 = 600;

/// `font` is the name that is sought, which for dvipdfmx need not be that of the metrics.
pub fn follow(view: View, font: &OsStr, need: &Need) -> Option<Link> {
    let base = view.settings.dpi;
    let (dpi, _) = nearest_magstep((f64::from(base) * need.magnification).round() as u32, base);
    let name = file_name(font, &format!("{dpi}pk"));
    let of_file = |file: PathBuf| Link {
        problem: inspect(view, &file, need.codes).err(),
        ..Link::new(LinkKind::Pk, &name, Some(file))
    };
    let (exact, stand_in) = match view.world.laid_over(&name) {
        None => installed(view, font, dpi),
        near => (near, None),
    };
    let link = exact.map(of_file).or_else(|| {
        let link = Link::new(LinkKind::Pk, &name, None);
        let is_by_product = need.has_new_metrics && font == need.font && dpi == BY_PRODUCT;
        if is_by_product && !view.runs(Script::Mktexpk) {
            return Some(link.made_on_demand(Script::Mktextfm));
        }
        let made = view.made_by(Script::Mktexpk, font, link);
        match stand_in {
            Some(file) if made.as_ref().is_none_or(|it| it.problem.is_some()) => {
                Some(of_file(file))
            }
            _ => made,
        }
    })?;
    let file = link.file.clone();
    Some(link.drawn(need, Means::Bitmap { file, dpi }))
}

/// The font itself, or else what kpathsea offers in its place: another size or an alias.
fn installed(view: View, font: &OsStr, dpi: u32) -> (Option<PathBuf>, Option<PathBuf>) {
    let Some(glyph) = view.find_bitmap(font, dpi) else {
        return (None, None);
    };
    // This is `kpse_bitmap_tolerance`.
    let is_near = glyph.dpi.abs_diff(dpi) <= dpi / 500 + 1;
    let stem = glyph.path.file_stem().unwrap_or_default();
    if is_near && stem.eq_ignore_ascii_case(Path::new(font).file_name().unwrap_or_default()) {
        return (Some(glyph.path), None);
    }
    (None, view.driver.takes_any_bitmap.then_some(glyph.path))
}

fn inspect(view: View, file: &Path, codes: &[u32]) -> Result<(), Problem> {
    let bytes = view.world.contents.read_font(file);
    let contents = Summary::of(&bytes.map_err(Problem::Damaged)?);
    if let Some(fault) = contents.fault {
        return Err(Problem::Damaged(fault));
    }
    let mut lacking = codes.to_vec();
    lacking.retain(|code| !contents.codes.contains(code));
    match lacking.is_empty() {
        true => Ok(()),
        false => Err(Problem::MissingCharacters(lacking)),
    }
}
