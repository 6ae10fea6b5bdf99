//! What dvips writes for a map line, and what a PostScript interpreter then makes of it.

use std::ffi::OsStr;
use std::sync::Arc;

use kpse::Format;
use memchr::memmem;
use os::OsBytes;

use super::doubt::Doubt;
use super::drawing::{Means, Need};
use super::files::{format_of, misnamed};
use super::link::{Link, LinkKind};
use super::problem::Problem;
use crate::read::FileKind;
use crate::read::map::postscript::{self, Halt};
use crate::read::map::{BLANK, Encoding, Entry};
use crate::world::View;
use crate::world::contents::Glyphs;

/// The link for a file that dvips copies as it is.
pub fn header(view: View, name: &OsStr) -> Link {
    match FileKind::of(name) {
        FileKind::Type1 => copied(view, LinkKind::Outline, name, Format::Type1),
        kind if kind.is_outline() => {
            let file = view.find(name, format_of(name));
            let problem = Problem::Unsupported("a TrueType or OpenType font");
            Link::new(LinkKind::Outline, name, file).with(problem)
        }
        FileKind::Encoding => copied(view, LinkKind::Encoding, name, Format::Enc),
        _ => view.require(LinkKind::Header, name, Format::PostScriptHeader),
    }
}

/// dvips copies what a line calls an encoding, even if it is a font. For a subset it also reads it,
/// and then looks in another path.
pub fn encoding(view: View, name: &OsStr, entry: &Entry) -> Link {
    if FileKind::of(name) == FileKind::Type1 && !is_subset(view, entry) {
        return header(view, name);
    }
    let read = view.require(LinkKind::Encoding, name, Format::Enc);
    match read.file.is_none() && is_subset(view, entry) {
        true => read,
        false => copied(view, LinkKind::Encoding, name, Format::Enc),
    }
}

fn is_subset(view: View, entry: &Entry) -> bool {
    entry.outline.is_some() && !view.settings.embeds_whole_fonts
}

/// `home` is where such a file belongs. Without its own prologue, dvips is not installed, and its
/// path for headers tells nothing.
fn copied(view: View, kind: LinkKind, name: &OsStr, home: Format) -> Link {
    let link = view.require(kind, name, Format::PostScriptHeader);
    let is_installed = || {
        view.find("tex.pro".as_ref(), Format::PostScriptHeader)
            .is_some()
    };
    match link.file.is_some() || view.find(name, home).is_some() && is_installed() {
        true => link,
        false => view.require(kind, name, home),
    }
}

/// Marks what is wrong on the line's `link` and those below it, and tells how the font is drawn.
pub fn inspect(view: View, need: &Need, entry: &Entry, link: &mut Link) -> Option<Means> {
    let name = entry.postscript_name.unwrap_or(need.font.as_bytes());
    let is_subset = is_subset(view, entry);
    let subset = link
        .below_mut(LinkKind::Encoding)
        .filter(|_| is_subset)
        .and_then(|it| view.read_encoding(it));
    let chosen = run(view, entry, link);
    let encoding = link
        .below(LinkKind::Encoding)
        .and_then(|it| it.file.clone());
    let Some(outline) = link.below_mut(LinkKind::Outline) else {
        return link.links.iter().find_map(|it| program(view, it, name));
    };
    let file = outline.file.clone().filter(|_| outline.problem.is_none())?;
    match read_type1(view, outline) {
        Err(problem) => outline.problem = Some(problem),
        Ok(glyphs) => {
            let shown = chosen
                .as_ref()
                .ok()
                .and_then(|it| it.as_ref().or(glyphs.encoding.as_ref()));
            let mistake = wrong_name(&glyphs, name, outline)
                .or_else(|| unused_encoding(subset.as_deref()?, shown?, need.codes));
            if let Some(encoding) = subset.as_ref().or(shown) {
                view.compare(&glyphs, encoding, need.codes, outline);
            }
            link.problem = link.problem.take().or(mistake.map(Problem::Mistaken));
        }
    }
    Some(Means::outline(file, encoding, entry))
}

/// Runs the encodings and then the line's code. Gives the encoding that the code chooses, if any,
/// unless the run fails or cannot be followed.
fn run(view: View, entry: &Entry, link: &mut Link) -> Result<Option<Arc<Encoding>>, ()> {
    let (mut vectors, mut is_known) = (Vec::new(), true);
    for header in link
        .links
        .iter_mut()
        .filter(|it| it.kind != LinkKind::Outline)
    {
        let (Some(file), None) = (&header.file, &header.problem) else {
            return Err(());
        };
        let outcome = match header.kind {
            LinkKind::Encoding => view.world.contents.header(file),
            _ => Err(Halt::Beyond),
        };
        let reason = match outcome {
            Ok(defined) => {
                vectors.extend(defined);
                continue;
            }
            Err(Halt::Beyond) => {
                is_known = false;
                continue;
            }
            Err(Halt::Undefined(word)) => format!("PostScript does not know the word {word}"),
            Err(Halt::Error(reason)) => reason,
        };
        header.problem = Some(Problem::Damaged(reason));
        return Err(());
    }
    let first = vectors
        .first()
        .map(|it| String::from_utf8_lossy(&it.name).into_owned());
    let mistake = match postscript::run_code(&entry.code, vectors) {
        // `texps.pro` takes one width off the stack for each name.
        Ok(Some(encoding)) if encoding.len() != 256 => {
            let count = encoding.len();
            let problem = Problem::Damaged(format!("it has {count} names, and not 256"));
            let file = link.below_mut(LinkKind::Encoding);
            file.ok_or(())?.problem = Some(problem);
            return Err(());
        }
        Ok(encoding) => return Ok(encoding),
        Err(Halt::Undefined(word)) if is_known => match first {
            Some(name) => format!("nothing defines {word}, and the encoding is called {name}"),
            None => format!("nothing defines {word}"),
        },
        Err(Halt::Error(reason)) => reason,
        Err(Halt::Beyond | Halt::Undefined(_)) => {
            link.doubt = Some(Doubt::PostScript);
            return Err(());
        }
    };
    link.problem = Some(Problem::Mistaken(mistake));
    Err(())
}

fn read_type1(view: View, outline: &Link) -> Result<Arc<Glyphs>, Problem> {
    let lost = Problem::Missing(Format::Type1);
    let file = outline.file.as_deref().ok_or(lost)?;
    let glyphs = view.world.contents.outline(file, 0).glyphs;
    let glyphs = glyphs.map_err(Problem::Damaged)?;
    match () {
        () if !glyphs.kind.is_type1() => Err(misnamed(&glyphs)),
        // Only dvips copies the zeros and `cleartomark` at the end.
        () if glyphs.flaws.lacks_end => Err(Problem::Damaged("it is cut off".into())),
        () => Ok(glyphs),
    }
}

/// The interpreter looks the font up by the line's name for it, and puts another in its place.
fn wrong_name(glyphs: &Glyphs, name: &[u8], outline: &Link) -> Option<String> {
    let own = glyphs
        .postscript_name
        .as_ref()
        .filter(|own| own.as_bytes() != name)?;
    let (name, file) = (String::from_utf8_lossy(name), outline.name.display());
    Some(format!(
        "it calls the font {name}, but {file} calls it {own}"
    ))
}

/// dvips keeps the glyphs that the encoding file names, but only the line's code puts them in
/// place.
fn unused_encoding(subset: &Encoding, shown: &Encoding, codes: &[u32]) -> Option<String> {
    let is_lost = |&code: &u32| ![BLANK, shown.name(code)].contains(&subset.name(code));
    codes
        .iter()
        .any(is_lost)
        .then(|| "no ReEncodeFont puts its encoding to use".into())
}

/// A header that defines the font is a Type 3 font, or a TrueType font in PostScript's wrapping.
fn program(view: View, header: &Link, name: &[u8]) -> Option<Means> {
    let file = header
        .file
        .clone()
        .filter(|_| header.kind == LinkKind::Header)?;
    let text = view.world.contents.read(&file).ok()?;
    let has = |word: &[u8]| memmem::find(&text, word).is_some();
    let is_named = memmem::find_iter(&text, &[b"/", name].concat()).any(|at| {
        text.get(at + name.len() + 1)
            .is_some_and(u8::is_ascii_whitespace)
    });
    (is_named && has(b"definefont")).then(|| match has(b"/FontType 3") {
        true => Means::Type3 { file },
        false => Means::outline(file, None, &Entry::default()),
    })
}
