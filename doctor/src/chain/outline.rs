//! From a map line to the encoding and the outlines.

use std::ffi::OsStr;

use kpse::Format;
use os::OsBytes;

use super::drawing::{Means, Need};
use super::files::{format_of, misnamed};
use super::link::{Link, LinkKind};
use super::problem::Problem;
use super::{bitmap, dvips};
use crate::read::map::{Entry, Syntax, has_suffix};
use crate::read::outline::Kind;
use crate::world::View;
use crate::world::contents::Glyphs;
use crate::world::drivers::{Driver, Embedding, MapLine};

/// The encodings for which dvipdfmx needs no file.
const BUILT_IN: [&str; 6] = [
    "Identity-H",
    "Identity-V",
    "unicode",
    "WinAnsiEncoding",
    "MacRomanEncoding",
    "MacExpertEncoding",
];

/// The files of a line that the driver has taken, and whether they have a glyph for each of `codes`.
pub fn follow_line(view: View, font: &OsStr, codes: &[u32], line: MapLine) -> Link {
    let need = Need {
        font,
        codes,
        magnification: 1.0,
        has_new_metrics: false,
    };
    follow(view, &need, line)
}

/// Whether the line gives the driver a glyph for each character that is needed.
pub fn follow(view: View, need: &Need, line: MapLine) -> Link {
    let (mut link, mut entry) = (Link::of_line(need.font, line), line.entry(view.driver));
    let names_file = entry.outline.is_some();
    let embedding = view.driver.embedding;
    if embedding == Embedding::ByContent && entry.syntax == Syntax::Dvips {
        entry.outline.get_or_insert(need.font.as_bytes());
    }
    link.links = files_of(view, &entry);
    let mut means = match embedding {
        Embedding::AsPostScript => dvips::inspect(view, need, &entry, &mut link),
        _ => inspect(view, need, &entry, &mut link.links),
    };
    if embedding == Embedding::ByContent && means.is_none() {
        if let Some(bitmap) = bitmap_instead(view, need, &entry, &mut link) {
            link.links.push(bitmap.decided_by(line));
            return link;
        }
        link.links
            .retain(|it| names_file || it.kind != LinkKind::Outline || it.file.is_some());
    }
    let outline = link.links.iter().find(|it| it.kind == LinkKind::Outline);
    let is_lost = outline.map(|outline| outline.file.is_none());
    if means.is_none() && is_lost.is_none() && link.links.iter().all(|it| it.file.is_some()) {
        let postscript_name = entry
            .postscript_name
            .map_or(need.font, OsStr::from_bytes)
            .into();
        means = Some(Means::NotEmbedded { postscript_name });
        link.problem = Some(Problem::NotEmbedded);
    }
    if let Some(slip) = entry
        .slip
        .filter(|_| is_lost.unwrap_or(link.problem.is_some()))
    {
        link.problem = Some(Problem::Mistaken(slip.into()));
        link.links.retain(|it| it.kind != LinkKind::Outline);
    }
    match means {
        Some(means) => link.drawn(need, means).decided_by(line),
        None => link,
    }
}

/// Without a map line, dvipdfmx tries the font's own name.
pub fn namesake(view: View, need: &Need) -> Option<Link> {
    if view.driver.embedding != Embedding::ByContent {
        return None;
    }
    let entry = Entry {
        outline: Some(need.font.as_bytes()),
        ..Entry::default()
    };
    let mut links = [outline_of(view, need.font, 0)];
    let means = inspect(view, need, &entry, &mut links)?;
    let [mut link] = links;
    link.name = link.file.as_ref()?.file_name()?.into();
    Some(link.drawn(need, means))
}

/// dvipdfmx's `pdf_font_load_font` tries a PK file when it finds no outline that it knows.
fn bitmap_instead(view: View, need: &Need, entry: &Entry, link: &mut Link) -> Option<Link> {
    let name = entry.outline?;
    let stem = &name[..name.len() - if has_suffix(name, &[".pfb"]) { 4 } else { 0 }];
    let bitmap = bitmap::follow(view, OsStr::from_bytes(stem), need)?;
    if bitmap.problem.is_some() {
        return None;
    }
    let outline = link.links.pop()?;
    if let Some(problem) = outline.problem {
        let name = outline.name.display();
        link.notes
            .push(format!("{name} {problem}, so a bitmap is used"));
    }
    Some(bitmap)
}

/// The files that a line names, with the outline last.
pub fn files_of(view: View, entry: &Entry) -> Vec<Link> {
    let name = OsStr::from_bytes;
    let (encoding, outline) = (entry.encoding.map(name), entry.outline.map(name));
    let headers = entry
        .headers
        .iter()
        .filter(|&&it| Some(it) != entry.encoding);
    let mut links = Vec::from_iter(headers.map(|header| dvips::header(view, name(header))));
    links.extend(encoding.and_then(|it| encoding_of(view, it, entry)));
    links.extend(outline.map(|it| outline_of(view, it, entry.index)));
    links
}

fn outline_of(view: View, name: &OsStr, index: u32) -> Link {
    let link = view.require(LinkKind::Outline, name, format_of(name));
    if view.driver.embedding != Embedding::ByContent {
        return link;
    }
    let places = [
        (Format::Type1, Kind::Pfb),
        (Format::OpenType, Kind::OpenType),
        (Format::TrueType, Kind::TrueType),
    ];
    let known = places.into_iter().find_map(|(format, kind)| {
        let file = view.find(name, format)?;
        (view.world.contents.outline(&file, index).signature == Some(kind)).then_some(file)
    });
    let Some(file) = known.is_none().then_some(link.file.as_ref()).flatten() else {
        return known.map_or(link, |file| Link::new(LinkKind::Outline, name, Some(file)));
    };
    let problem = match view.world.contents.outline(file, index).glyphs {
        Ok(glyphs) if glyphs.kind == Kind::Pfa => Problem::Unsupported("a Type 1 font in PFA form"),
        Ok(glyphs) if glyphs.kind == Kind::Pfb => {
            Problem::Unsupported("a Type 1 font whose first line does not say so")
        }
        Ok(glyphs) => misnamed(&glyphs),
        Err(reason) => Problem::Damaged(reason),
    };
    link.with(problem)
}

fn encoding_of(view: View, name: &OsStr, entry: &Entry) -> Option<Link> {
    let link = || view.require(LinkKind::Encoding, name, Format::Enc);
    match view.driver.embedding {
        Embedding::AsPostScript => Some(dvips::encoding(view, name, entry)),
        Embedding::ByContent if BUILT_IN.iter().any(|&known| name == known) => None,
        Embedding::ByContent if !name.as_bytes().ends_with(b".enc") => {
            let cmap = view.require(LinkKind::Cmap, name, Format::Cmap);
            let vector = cmap.file.is_none().then(link);
            Some(vector.filter(|it| it.file.is_some()).unwrap_or(cmap))
        }
        _ => Some(link()),
    }
}

/// Reads the encoding and the outline, and marks what is wrong with them. Gives `None` if the
/// driver has no outline to open.
fn inspect(view: View, need: &Need, entry: &Entry, links: &mut [Link]) -> Option<Means> {
    let (mut encoding, mut encoding_file) = (None, None);
    if let Some(link) = links
        .iter_mut()
        .find(|link| link.kind == LinkKind::Encoding)
    {
        (encoding, encoding_file) = (view.read_encoding(link), link.file.clone());
    }
    let link = links.last_mut();
    let link = link.filter(|link| link.kind == LinkKind::Outline && link.problem.is_none())?;
    let file = link.file.clone()?;
    match view.world.contents.outline(&file, entry.index).glyphs {
        Err(reason) => link.problem = Some(Problem::Damaged(reason)),
        Ok(glyphs) => {
            link.problem = unusable(&glyphs, entry, view.driver);
            // With a CMap, or with an encoding that is lost, the glyphs have no names to go by.
            let own = glyphs.encoding.clone().filter(|_| entry.encoding.is_none());
            if let Some(encoding) = encoding.or(own).filter(|_| link.problem.is_none()) {
                view.compare(&glyphs, &encoding, need.codes, link);
            }
        }
    }
    Some(Means::outline(file, encoding_file, entry))
}

/// Why the driver cannot embed a sound font in the way that the line asks.
fn unusable(glyphs: &Glyphs, entry: &Entry, driver: Driver) -> Option<Problem> {
    let Embedding::BySuffix { subsets_opentype } = driver.embedding else {
        return Some(Problem::Unsupported(match glyphs.flaws {
            flaws if flaws.forbids_embedding => "a font whose licence forbids embedding",
            // dvipdfmx's `cff_encoding_lookup` stops at a predefined encoding.
            flaws if flaws.has_predefined_encoding && entry.encoding.is_none() => {
                "an OpenType font without an encoding file"
            }
            _ => return None,
        }));
    };
    let is_subfont = entry.font.contains(&b'@');
    Some(
        match (format_of(OsStr::from_bytes(entry.outline?)), glyphs.kind) {
            (Format::OpenType, Kind::OpenType) if !subsets_opentype && !entry.is_whole => {
                Problem::Unsupported("an OpenType font that is to be subsetted")
            }
            (Format::TrueType, Kind::TrueType) if entry.is_whole && glyphs.flaws.lacks_end => {
                Problem::Damaged("it is cut off".into())
            }
            (Format::TrueType, Kind::TrueType)
                if !entry.is_whole && entry.encoding.is_none() && !is_subfont =>
            {
                Problem::Unsupported("a TrueType font that is to be subsetted without an encoding")
            }
            (Format::OpenType, Kind::OpenType)
            | (Format::TrueType, Kind::TrueType)
            | (Format::Type1, Kind::Pfb | Kind::Pfa) => return None,
            _ => misnamed(glyphs),
        },
    )
}
