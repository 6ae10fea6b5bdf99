//! From a map line to the encoding and the outlines.

use std::ffi::OsStr;

use kpse::Format;

use super::driver::Driver;
use super::link::{Link, Problem, Role};
use super::maps::MapLine;
use super::site::{Depth, Site};
use crate::format::map::encoding::{BLANK, Encoding};
use crate::format::map::type1::Type1;
use crate::format::map::{Entry, Syntax};
use crate::os::OsBytes;
use crate::texmf::disk;

const TRUETYPE: &[&str] = &[".ttf", ".ttc"];
const OUTLINE_FORMATS: [Format; 3] = [Format::Type1, Format::OpenType, Format::TrueType];
/// How a TrueType or OpenType file starts.
const SIGNATURES: [&[u8]; 4] = [b"\0\x01\0\0", b"true", b"OTTO", b"ttcf"];

pub fn link_of(font: &OsStr, line: MapLine) -> Link {
    let mut link = Link::new(Role::Map, font, Some(line.file.into()));
    link.line = Some((line.number, OsStr::from_bytes(line.text).into()));
    link
}

/// Whether the line gives the driver a glyph for each of `codes`.
pub fn follow_line(site: &Site, font: &OsStr, line: MapLine, codes: &[u32]) -> Link {
    let (mut link, entry) = (link_of(font, line), site.driver().entry(line.text));
    link.links = files_of(site, &entry);
    if entry.outline.is_none() {
        match namesake(site, font, codes).filter(|_| entry.syntax == Syntax::Dvips) {
            Some(outline) => link.links.push(outline),
            None => link.problem = Some(Problem::NotEmbedded),
        }
    } else if site.depth == Depth::Glyphs {
        inspect(&mut link.links, &entry, site.driver(), codes);
    }
    link
}

/// Without a file to go by, dvipdfmx tries the font's own name.
pub fn namesake(site: &Site, font: &OsStr, codes: &[u32]) -> Option<Link> {
    let formats = OUTLINE_FORMATS
        .iter()
        .filter(|_| site.driver() == Driver::Dvipdfmx);
    let file = formats
        .into_iter()
        .find_map(|&format| site.find(font, format))?;
    let name = file.file_name()?.to_owned();
    let mut links = [Link::new(Role::Outline, &name, Some(file))];
    if site.depth == Depth::Glyphs {
        let entry = Entry {
            outline: Some(name.as_bytes()),
            ..Entry::default()
        };
        inspect(&mut links, &entry, site.driver(), codes);
    }
    links.into_iter().next()
}

/// The files that a line names, with the outline last.
pub fn files_of(site: &Site, entry: &Entry) -> Vec<Link> {
    let name = OsStr::from_bytes;
    let headers = entry
        .headers
        .iter()
        .filter(|_| site.driver() == Driver::Dvips);
    let mut links: Vec<_> = headers
        .map(|header| site.require(Role::Header, name(header), Format::PostScriptHeader))
        .collect();
    links.extend(
        entry
            .encoding
            .and_then(|encoding| encoding_of(site, name(encoding), entry.syntax)),
    );
    links.extend(entry.outline.map(|outline| {
        let expected = match () {
            () if entry.outline_ends_in(TRUETYPE) => Format::TrueType,
            () if entry.outline_ends_in(&[".otf"]) => Format::OpenType,
            () => Format::Type1,
        };
        let others = OUTLINE_FORMATS
            .iter()
            .filter(|_| site.driver() == Driver::Dvipdfmx);
        let link = site.require(Role::Outline, name(outline), expected);
        let other = others
            .filter(|_| link.file.is_none())
            .find_map(|&format| site.find(name(outline), format));
        other.map_or(link, |file| {
            Link::new(Role::Outline, name(outline), Some(file))
        })
    }));
    links
}

fn encoding_of(site: &Site, name: &OsStr, syntax: Syntax) -> Option<Link> {
    if name == "Identity-H" || name == "Identity-V" {
        return None;
    }
    let link = site.require(Role::Encoding, name, Format::Enc);
    let may_be_cmap =
        syntax == Syntax::Dvipdfm && link.file.is_none() && !name.as_bytes().ends_with(b".enc");
    Some(if may_be_cmap {
        site.require(Role::Cmap, name, Format::Cmap)
    } else {
        link
    })
}

/// Reads the encoding and the outline, and marks what is wrong with them.
fn inspect(links: &mut [Link], entry: &Entry, driver: Driver, codes: &[u32]) {
    let Some((outline, others)) = links.split_last_mut() else {
        return;
    };
    let encoding_link = others.iter_mut().find(|link| link.role == Role::Encoding);
    let text = encoding_link
        .as_ref()
        .and_then(|link| link.file.as_deref())
        .map(disk::read_font);
    let parsed = text
        .as_ref()
        .map(|text| Ok::<_, String>(Encoding::parse(text.as_ref()?)?));
    if let (Some(link), Some(Err(reason))) = (encoding_link, &parsed) {
        link.problem = Some(Problem::Damaged(reason.clone()));
    }
    let encoding = parsed.and_then(Result::ok);
    // With a CMap, or with an encoding that is lost, the glyphs have no names to go by.
    let codes = if entry.encoding.is_some() && encoding.is_none() {
        &[]
    } else {
        codes
    };
    if let Some(kind) = unsupported(entry, driver) {
        outline.problem = Some(Problem::Unsupported(kind));
    } else if let Some(file) = &outline.file {
        let read = disk::read_font(file).map_err(Problem::Damaged);
        outline.problem = read
            .and_then(|bytes| inspect_glyphs(&bytes, encoding, codes, &mut outline.notes))
            .err();
    }
}

fn unsupported(entry: &Entry, driver: Driver) -> Option<&'static str> {
    let is_opentype = entry.outline_ends_in(&[".otf"]);
    match driver {
        Driver::Dvips if is_opentype || entry.outline_ends_in(TRUETYPE) => {
            Some("a TrueType or OpenType font")
        }
        Driver::Pdftex if is_opentype && !entry.is_whole => Some("a part of an OpenType font"),
        Driver::Dvipdfmx if entry.outline_ends_in(&[".pfa"]) => Some("a Type 1 font in PFA form"),
        _ => None,
    }
}

fn inspect_glyphs(
    file: &[u8],
    encoding: Option<Encoding>,
    codes: &[u32],
    notes: &mut Vec<String>,
) -> Result<(), Problem> {
    if SIGNATURES
        .iter()
        .any(|signature| file.starts_with(signature))
    {
        return Ok(());
    }
    let font = Type1::parse(file).map_err(|reason| Problem::Damaged(reason.into()))?;
    let (present, encoding) = (
        font.glyph_names(),
        encoding.unwrap_or_else(|| font.encoding()),
    );
    let names = codes
        .iter()
        .filter_map(|&code| encoding.0.get(code as usize).copied());
    let (blank, mut named): (Vec<_>, Vec<_>) = names.partition(|&name| name == BLANK);
    if !blank.is_empty() {
        notes.push(format!(
            "the encoding leaves {} of the characters blank",
            blank.len()
        ));
    }
    named.retain(|name| !present.contains(name));
    match named.is_empty() {
        true => Ok(()),
        false => Err(Problem::MissingGlyphs(
            named
                .iter()
                .map(|name| String::from_utf8_lossy(name).into())
                .collect(),
        )),
    }
}
