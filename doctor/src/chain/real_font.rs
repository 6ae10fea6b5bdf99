//! A font that is not virtual: a map line draws it, or else a bitmap.

use kpse::Format;

use super::drawing::Need;
use super::link::{Link, LinkKind};
use super::problem::Problem;
use super::{bitmap, outline};
use crate::world::View;
use crate::world::drivers::{Choice, MapRequest};

pub fn follow(view: View, need: &Need, choice: Option<Choice>) -> Vec<Link> {
    let (driver, mut links) = (view.driver, Vec::new());
    let refused = match choice {
        Some(Choice::Taken(line)) => {
            let entry = line.entry(driver);
            if !driver.names_bitmap_glyphs
                || entry.slip.is_some()
                || entry.outline.or(entry.postscript_name).is_some()
            {
                return vec![outline::follow(view, need, line)];
            }
            links = outline::files_of(view, &entry);
            links.iter_mut().for_each(|it| _ = view.read_encoding(it));
            None
        }
        Some(Choice::PassedOver(line, why)) => {
            Some(Link::of_line(need.font, line).with(Problem::BadLine(why)))
        }
        Some(Choice::Unread(end, why)) => {
            Some(Link::of_line(need.font, end).with(Problem::MapCutShort(why)))
        }
        None => None,
    };
    let unmapped = outline::namesake(view, need).or_else(|| bitmap::follow(view, need.font, need));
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
            let lost = view.lost_maps.iter();
            links.extend(lost.filter(|_| view.maps.is_empty()).map(lost_map));
            links.push(Link::new(LinkKind::Map, need.font, None).with(Problem::Unmapped));
        }
    }
    links
}

fn lost_map((request, reason): &(MapRequest, Option<String>)) -> Link {
    let problem = reason
        .clone()
        .map_or(Problem::Missing(Format::FontMap), Problem::Damaged);
    Link::new(LinkKind::Map, &request.name, request.file.clone()).with(problem)
}
