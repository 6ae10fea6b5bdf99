//! The last resort of every driver: a PK file, or the means to make one.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use kpse::internals::nearest_magstep;

use super::drawing::Means;
use super::link::{Link, LinkKind};
use super::problem::Problem;
use super::real_font::Need;
use super::site::{Site, file_name};
use crate::format::map::Reader;
use crate::format::pk::Summary;
use crate::texmf::disk;

/// The resolution of the bitmap that mktextfm leaves behind.
const BY_PRODUCT: u32 = 600;

/// `font` is the name that is sought, which for dvipdfmx need not be that of the metrics.
pub fn follow(site: &Site, font: &OsStr, need: &Need) -> Option<Link> {
    let base = site.setup.dpi;
    let (dpi, _) = nearest_magstep((f64::from(base) * need.magnification).round() as u32, base);
    let name = file_name(font, &format!("{dpi}pk"));
    let of_file = |file: PathBuf| Link {
        problem: inspect(&file, need.codes).err(),
        ..Link::new(LinkKind::Pk, &name, Some(file))
    };
    let (exact, stand_in) = match site.find_near(&name) {
        None => installed(site, font, dpi),
        near => (near, None),
    };
    let link = exact.map(of_file).or_else(|| {
        let mut link = Link::new(LinkKind::Pk, &name, None);
        if need.has_new_metrics
            && font == need.font
            && dpi == BY_PRODUCT
            && !site.setup.runs("mktexpk")
        {
            link.notes.push("made on demand by mktextfm".into());
            return Some(link);
        }
        let made = site.made_by("mktexpk", font, link);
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

/// The font itself, or else what kpathsea offers in its place: another size or an alias. The
/// engines refuse that and dvips complains, but dvipdfmx takes it.
fn installed(site: &Site, font: &OsStr, dpi: u32) -> (Option<PathBuf>, Option<PathBuf>) {
    let Some(glyph) = site.setup.find_bitmap(font, dpi) else {
        return (None, None);
    };
    // This is `kpse_bitmap_tolerance`.
    let is_near = glyph.dpi.abs_diff(dpi) <= dpi / 500 + 1;
    let stem = glyph.path.file_stem().unwrap_or_default();
    if is_near && stem.eq_ignore_ascii_case(Path::new(font).file_name().unwrap_or_default()) {
        return (Some(glyph.path), None);
    }
    let is_taken = site.driver().reader() == Reader::Dvipdfmx;
    (None, is_taken.then_some(glyph.path))
}

fn inspect(file: &Path, codes: &[u32]) -> Result<(), Problem> {
    let contents = Summary::of(&disk::read_font(file).map_err(Problem::Damaged)?);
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
