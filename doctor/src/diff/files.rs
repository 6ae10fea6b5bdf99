//! Two versions of a file that TeX reads, other than a TFM font. A change that is not understood
//! is a difference of unknown effect.

use std::collections::{BTreeMap, HashSet};
use std::path::Path;

use super::change::{Changes, Kind};
use super::glyph_files::Widths;
use super::version::Source;
use super::{afm, glyph_files, macros, map_lines, opentype, role, shapes};
use crate::read::FileKind;
use crate::read::map::Reader;
use crate::read::map::postscript::Tokens;
use crate::world::package::Trouble;

/// Splitting a text takes many times its size, so a larger one counts with all its bytes.
const LARGEST_TEXT: usize = 4 << 20;

/// `remapped` has the fonts whose map lines have been accounted for.
pub fn compare(
    files: [Source; 2],
    remapped: &HashSet<String>,
    changes: &mut Changes,
) -> Result<(), Trouble> {
    let (path, texts) = (&files[0].0, files.each_ref().map(|it| &it.1[..]));
    let is_understood = match FileKind::of(path) {
        _ if texts[0] == texts[1] => true,
        FileKind::Type1 => return glyph_files::outlines(files, Widths::OfTfmFiles, changes),
        FileKind::Afm => return afm::compare(&files, changes),
        kind if kind.is_native() => return opentype::compare(files, changes),
        FileKind::Pk | FileKind::Gf => {
            changes.mention(Kind::GlyphFile, "");
            true
        }
        FileKind::Zip => {
            let why = "an archive within a package has to be compared by itself";
            changes.coverage.miss(files[1].0.display(), why);
            true
        }
        FileKind::Map => map_lines::differ_only_for(remapped, texts),
        _ if texts.iter().any(|text| text.len() > LARGEST_TEXT) => false,
        FileKind::Encoding => encodings(&files, changes)?,
        FileKind::Fd => font_definitions(texts),
        _ => have_same_code(path, texts),
    };
    if !is_understood {
        changes.mention(Kind::FileChanged, "");
    }
    Ok(())
}

fn encodings(files: &[Source; 2], changes: &mut Changes) -> Result<bool, Trouble> {
    let texts = files.each_ref().map(|it| &it.1[..]);
    match texts.map(glyph_files::glyph_names) {
        [Ok(old), Ok(new)] => {
            glyph_files::encodings([&old, &new], changes);
            // dvips also goes by the name that the file defines, and pdfTeX by its spacing.
            let for_pdftex = texts.map(|it| glyph_files::names_for(it, Reader::Pdftex).ok());
            let [before, after] = texts.map(Tokens);
            Ok(old != new || before.eq(after) && for_pdftex[0] == for_pdftex[1])
        }
        [Err(reason), Ok(_)] => Err(Trouble::new(&files[0].0, reason)),
        [Ok(_), Err(reason)] => Err(Trouble::new(&files[1].0, reason)),
        // Other programs' files end in `.enc` too.
        [Err(_), Err(_)] => Ok(texts[0] == texts[1]),
    }
}

/// The shapes that select other fonts are reported for the package as a whole.
fn font_definitions(texts: [&[u8]; 2]) -> bool {
    let [old, new] = texts.map(|it| macros::tokens(it, macros::Reading::FontDefinitions));
    let [before, after] = texts.map(|text| {
        let mut shapes = BTreeMap::new();
        shapes::add(text, &mut shapes).map(|()| shapes)
    });
    old == new || before != after && macros::without_shapes(&old) == macros::without_shapes(&new)
}

fn have_same_code(path: &Path, texts: [&[u8]; 2]) -> bool {
    if let Some(reading) = role::reading_of(path) {
        return macros::tokens(texts[0], reading) == macros::tokens(texts[1], reading);
    }
    role::comment_mark(path)
        .is_some_and(|mark| code_lines(path, texts[0], mark) == code_lines(path, texts[1], mark))
}

fn code_lines<'a>(path: &Path, text: &'a [u8], mark: &str) -> Vec<&'a [u8]> {
    // Lua's long strings and comments run over lines.
    let has_long_brackets = [b"[[", b"[="]
        .iter()
        .any(|it| memchr::memmem::find(text, *it).is_some());
    if mark == "--" && has_long_brackets {
        return macros::lines(text).collect();
    }
    let quotes: &[u8] = match FileKind::of(path) {
        FileKind::Metafont => b"\"",
        _ => b"\"'(",
    };
    let code = macros::lines(text).map(|line| {
        let start = memchr::memmem::find(line, mark.as_bytes()).unwrap_or(line.len());
        let may_be_string = line[..start].iter().any(|it| quotes.contains(it));
        let end = if may_be_string { line.len() } else { start };
        line[..end].trim_ascii_end()
    });
    code.filter(|line| !line.is_empty()).collect()
}
