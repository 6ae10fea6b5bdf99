//! From a map line to the encoding and the outlines.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::sync::Arc;

use kpse::Format;

use super::drawing::Means;
use super::driver::{Driver, OPENTYPE, TRUETYPE};
use super::glyphs::Glyphs;
use super::link::{Link, LinkKind};
use super::maps::MapLine;
use super::problem::Problem;
use super::real_font::Need;
use super::site::Site;
use super::{bitmap, dvips};
use crate::format::map::{Encoding, Entry, Reader, Syntax, has_suffix};
use crate::format::outline::Kind;
use crate::os::OsBytes;

/// The encodings for which dvipdfmx needs no file.
const BUILT_IN: [&str; 6] = [
    "Identity-H",
    "Identity-V",
    "unicode",
    "WinAnsiEncoding",
    "MacRomanEncoding",
    "MacExpertEncoding",
];

/// The files of a line that the driver has taken, and what is wrong with them whatever is set.
pub fn follow_line(site: &Site, font: &OsStr, line: MapLine) -> Link {
    follow_line_for(site, font, &[], line)
}

/// The same, and whether there is a glyph for each of `codes`.
pub fn follow_line_for(site: &Site, font: &OsStr, codes: &[u32], line: MapLine) -> Link {
    let need = Need {
        font,
        codes,
        magnification: 1.0,
        has_new_metrics: false,
    };
    follow(site, &need, line)
}

/// Whether the line gives the driver a glyph for each character that is needed.
pub fn follow(site: &Site, need: &Need, line: MapLine) -> Link {
    let (mut link, mut entry) = (line.link(need.font), line.entry(site.driver()));
    let names_file = entry.outline.is_some();
    let reader = site.driver().reader();
    if reader == Reader::Dvipdfmx && entry.syntax == Syntax::Dvips {
        entry.outline.get_or_insert(need.font.as_bytes());
    }
    link.links = files_of(site, &entry);
    let mut means = match reader {
        Reader::Dvips => dvips::inspect(site, need, &entry, &mut link),
        _ => inspect(site, need, &entry, &mut link.links),
    };
    if reader == Reader::Dvipdfmx && means.is_none() {
        if let Some(bitmap) = bitmap_instead(site, need, &entry, &mut link) {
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
pub fn namesake(site: &Site, need: &Need) -> Option<Link> {
    if site.driver().reader() != Reader::Dvipdfmx {
        return None;
    }
    let entry = Entry {
        outline: Some(need.font.as_bytes()),
        ..Entry::default()
    };
    let mut links = [outline_of(site, need.font, 0)];
    let means = inspect(site, need, &entry, &mut links)?;
    let [mut link] = links;
    link.name = link.file.as_ref()?.file_name()?.into();
    Some(link.drawn(need, means))
}

/// dvipdfmx's `pdf_font_load_font` tries a PK file when it finds no outline that it knows.
fn bitmap_instead(site: &Site, need: &Need, entry: &Entry, link: &mut Link) -> Option<Link> {
    let name = entry.outline?;
    let stem = &name[..name.len() - if has_suffix(name, &[".pfb"]) { 4 } else { 0 }];
    let bitmap = bitmap::follow(site, OsStr::from_bytes(stem), need)?;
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
pub fn files_of(site: &Site, entry: &Entry) -> Vec<Link> {
    let name = OsStr::from_bytes;
    let mut links: Vec<_> = entry
        .headers
        .iter()
        .filter(|&&header| Some(header) != entry.encoding)
        .map(|header| dvips::header(site, name(header)))
        .collect();
    links.extend(
        entry
            .encoding
            .and_then(|it| encoding_of(site, name(it), entry)),
    );
    links.extend(
        entry
            .outline
            .map(|it| outline_of(site, name(it), entry.index)),
    );
    links
}

/// The kind of outline that a file's name promises.
pub fn format_of(name: &OsStr) -> Format {
    match name.as_bytes() {
        name if has_suffix(name, TRUETYPE) => Format::TrueType,
        name if has_suffix(name, OPENTYPE) => Format::OpenType,
        _ => Format::Type1,
    }
}

/// The others go by the suffix, but dvipdfmx tries each path and looks at the file's first bytes.
fn outline_of(site: &Site, name: &OsStr, index: u32) -> Link {
    let link = site.require(LinkKind::Outline, name, format_of(name));
    if site.driver().reader() != Reader::Dvipdfmx {
        return link;
    }
    let places = [
        (Format::Type1, Kind::Pfb),
        (Format::OpenType, Kind::OpenType),
        (Format::TrueType, Kind::TrueType),
    ];
    let known = places.into_iter().find_map(|(format, kind)| {
        let file = site.find(name, format)?;
        (site.setup.cache.outline(&file, index).signature == Some(kind)).then_some(file)
    });
    let Some(file) = known.is_none().then_some(link.file.as_ref()).flatten() else {
        return known.map_or(link, |file| Link::new(LinkKind::Outline, name, Some(file)));
    };
    let problem = match site.setup.cache.outline(file, index).glyphs {
        Ok(glyphs) if glyphs.kind == Kind::Pfa => Problem::Unsupported("a Type 1 font in PFA form"),
        Ok(glyphs) if glyphs.kind == Kind::Pfb => {
            Problem::Unsupported("a Type 1 font whose first line does not say so")
        }
        Ok(glyphs) => misnamed(&glyphs),
        Err(reason) => Problem::Damaged(reason),
    };
    link.with(problem)
}

fn encoding_of(site: &Site, name: &OsStr, entry: &Entry) -> Option<Link> {
    let link = || site.require(LinkKind::Encoding, name, Format::Enc);
    match site.driver().reader() {
        Reader::Dvips => Some(dvips::encoding(site, name, entry)),
        Reader::Dvipdfmx if BUILT_IN.iter().any(|&known| name == known) => None,
        Reader::Dvipdfmx if !name.as_bytes().ends_with(b".enc") => {
            let cmap = site.require(LinkKind::Cmap, name, Format::Cmap);
            let vector = cmap.file.is_none().then(link);
            Some(vector.filter(|it| it.file.is_some()).unwrap_or(cmap))
        }
        _ => Some(link()),
    }
}

/// Reads the file of an encoding's link as the driver does, and marks the link if that fails.
pub fn read_encoding(site: &Site, link: &mut Link) -> Option<Arc<Encoding>> {
    let reader = site.driver().reader();
    let read = site.setup.cache.encoding(link.file.as_ref()?, reader);
    read.map_err(|reason| link.problem = Some(Problem::Damaged(reason)))
        .ok()
}

pub fn misnamed(glyphs: &Glyphs) -> Problem {
    let kind = glyphs.kind.name();
    Problem::Damaged(format!(
        "it is really {kind}, although its suffix says otherwise"
    ))
}

/// Reads the encoding and the outline, and marks what is wrong with them. Gives `None` if the
/// driver has no outline to open.
fn inspect(site: &Site, need: &Need, entry: &Entry, links: &mut [Link]) -> Option<Means> {
    let (mut encoding, mut encoding_file) = (None, None);
    if let Some(link) = links
        .iter_mut()
        .find(|link| link.kind == LinkKind::Encoding)
    {
        (encoding, encoding_file) = (read_encoding(site, link), link.file.clone());
    }
    let link = links.last_mut();
    let link = link.filter(|link| link.kind == LinkKind::Outline && link.problem.is_none())?;
    let file = link.file.clone()?;
    match site.setup.cache.outline(&file, entry.index).glyphs {
        Err(reason) => link.problem = Some(Problem::Damaged(reason)),
        Ok(glyphs) => {
            link.problem = unusable(&glyphs, entry, site.driver());
            // With a CMap, or with an encoding that is lost, the glyphs have no names to go by.
            let own = glyphs.encoding.clone().filter(|_| entry.encoding.is_none());
            if let Some(encoding) = encoding.or(own).filter(|_| link.problem.is_none()) {
                glyphs.compare(&encoding, need.codes, site.driver().reader(), link);
            }
        }
    }
    Some(outline_means(file, encoding_file, entry))
}

pub fn outline_means(file: PathBuf, encoding: Option<PathBuf>, entry: &Entry) -> Means {
    Means::Outline {
        file,
        index: entry.index,
        encoding,
        slant: entry.slant,
        extension: entry.extension,
    }
}

/// Why the driver cannot embed a sound font in the way that the line asks.
fn unusable(glyphs: &Glyphs, entry: &Entry, driver: Driver) -> Option<Problem> {
    if !driver.is_engine() {
        return Some(Problem::Unsupported(match glyphs.flaws {
            flaws if flaws.forbids_embedding => "a font whose licence forbids embedding",
            // dvipdfmx's `cff_encoding_lookup` stops at those.
            flaws if flaws.has_predefined_encoding && entry.encoding.is_none() => {
                "an OpenType font without an encoding file"
            }
            _ => return None,
        }));
    }
    let is_subfont = entry.font.contains(&b'@');
    Some(
        match (format_of(OsStr::from_bytes(entry.outline?)), glyphs.kind) {
            (Format::OpenType, Kind::OpenType) if driver == Driver::Pdftex && !entry.is_whole => {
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
