//! A font that is not virtual: a map line draws it, or else a bitmap.

use std::ffi::OsStr;

use super::driver::Driver;
use super::lines::Choice;
use super::link::{Link, LinkKind};
use super::problem::Problem;
use super::site::Site;
use super::{bitmap, outline};

/// What is asked of a real font.
pub struct Need<'a> {
    pub font: &'a OsStr,
    pub codes: &'a [u32],
    pub magnification: f64,
    /// Whether TeX has just had mktextfm make them.
    pub has_new_metrics: bool,
}

pub fn follow(site: &Site, need: &Need, choice: Option<Choice>) -> Vec<Link> {
    let (driver, mut links) = (site.driver(), Vec::new());
    let refused = match choice {
        Some(Choice::Taken(line)) => {
            // To pdfTeX, a line that names no font only gives names to the glyphs of a bitmap.
            let entry = line.entry(driver);
            if driver != Driver::Pdftex
                || entry.slip.is_some()
                || entry.outline.or(entry.postscript_name).is_some()
            {
                return vec![outline::follow(site, need, line)];
            }
            links = outline::files_of(site, &entry);
            links
                .iter_mut()
                .for_each(|it| _ = outline::read_encoding(site, it));
            None
        }
        Some(Choice::PassedOver(line, why)) => {
            Some(line.link(need.font).with(Problem::BadLine(why)))
        }
        Some(Choice::Unread(end, why)) => Some(end.link(need.font).with(Problem::MapCutShort(why))),
        None => None,
    };
    let unmapped = outline::namesake(site, need).or_else(|| bitmap::follow(site, need.font, need));
    match (unmapped, refused) {
        (Some(link), None) => links.push(link),
        // A font that works without its line only has a note about it.
        (Some(link), Some(mut line)) if link.problem.is_none() => {
            line.notes
                .extend(line.problem.take().map(|it| it.to_string()));
            links.extend([line, link]);
        }
        (link, Some(line)) => links.extend([line].into_iter().chain(link)),
        (None, None) => {
            let lost = site.setup.lost_maps.iter();
            links.extend(lost.filter(|_| site.setup.maps.is_empty()).cloned());
            links.push(Link::new(LinkKind::Map, need.font, None).with(Problem::Unmapped));
        }
    }
    links
}
