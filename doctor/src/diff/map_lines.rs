//! What map lines say, whatever their order, their spacing and the file that they stand in.

use std::collections::HashSet;

use super::change::{Changes, Kind};
use super::macros;
use crate::read::FileKind;
use crate::read::map::{Entry, entry_name};

const FIELDS: [&str; 6] = ["name", "encoding", "outline", "slant", "extend", "headers"];
const ENCODING: usize = 1;

/// What one line says.
#[derive(Clone, Debug)]
pub struct Meaning {
    /// One for each of [`FIELDS`].
    fields: [Option<String>; 6],
    /// The encoding's glyph names, if the directory has the file.
    glyphs: Option<Glyphs>,
}

pub type Glyphs = std::sync::Arc<[String]>;

impl Meaning {
    /// `glyphs` reads an encoding file.
    pub fn of(line: &[u8], glyphs: impl FnOnce(&[u8]) -> Option<Glyphs>) -> Self {
        let entry = Entry::in_any_syntax(line);
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self {
            fields: [
                entry.postscript_name.map(text),
                entry.encoding.map(text),
                entry.outline.map(text),
                entry.slant.map(|slant| slant.to_string()),
                entry.extension.map(|factor| factor.to_string()),
                (!entry.headers.is_empty()).then(|| text(&entry.headers.join(&b' '))),
            ],
            glyphs: entry.encoding.and_then(glyphs),
        }
    }

    /// An encoding file under another name is the same encoding.
    fn differing_fields(&self, other: &Self) -> Vec<usize> {
        let has_same_glyphs = self.glyphs.is_some() && self.glyphs == other.glyphs;
        let differs = |&field: &usize| {
            self.fields[field] != other.fields[field] && !(field == ENCODING && has_same_glyphs)
        };
        (0..FIELDS.len()).filter(differs).collect()
    }

    fn describe(&self, fields: &[usize]) -> String {
        let field = |&field: &usize| {
            let value = self.fields[field].as_deref().unwrap_or("none");
            format!("{} {value}", FIELDS[field])
        };
        fields.iter().map(field).collect::<Vec<_>>().join(", ")
    }

    fn describe_whole(&self) -> String {
        let given = (0..FIELDS.len()).filter(|&field| self.fields[field].is_some());
        self.describe(&Vec::from_iter(given))
    }

    /// Compares all the lines that each side has for a font, and tells whether they differ.
    pub fn compare(font: &str, lines: [&[Self]; 2], changes: &mut Changes) -> bool {
        let unmatched = [0, 1].map(|side| {
            let others = lines[1 - side];
            let is_new =
                |line: &&Self| !others.iter().any(|it| line.differing_fields(it).is_empty());
            lines[side].iter().find(is_new)
        });
        let texts = match unmatched {
            [Some(old), Some(new)] => {
                [old, new].map(|line| Some(line.describe(&old.differing_fields(new))))
            }
            lines => lines.map(|line| line.map(Self::describe_whole)),
        };
        let differs = texts[0] != texts[1];
        changes.texts(Kind::MapLine, font, texts);
        differs
    }
}

/// Whether two map files have the same words for all other fonts than these. A line has more to
/// say than its [`Meaning`], such as flags and PostScript.
pub fn differ_only_for(fonts: &HashSet<String>, files: [&[u8]; 2]) -> bool {
    let [old, new] = files.map(|file| {
        let named = macros::lines(file).filter_map(|line| Some((entry_name(line)?, line)));
        let others = named.filter(|(font, _)| !fonts.contains(&*String::from_utf8_lossy(font)));
        let mut lines = Vec::from_iter(others);
        // Among the lines for one font, the order decides which counts.
        lines.sort_by_key(|&(font, _)| font);
        lines
    });
    let is_same = |(old, new): (&(_, &[u8]), &(_, &[u8]))| words(old.1) == words(new.1);
    old.len() == new.len() && old.iter().zip(&new).all(is_same)
}

/// The words of a line in their order, and apart from them the files that it includes.
fn words(line: &[u8]) -> [Vec<&[u8]>; 2] {
    let (mut words, mut files) = (Vec::new(), Vec::new());
    for (index, part) in line.split(|&byte| byte == b'"').enumerate() {
        words.extend((index > 0).then_some(&b"\""[..]));
        for word in (part.split(u8::is_ascii_whitespace)).filter(|word| !word.is_empty()) {
            match word {
                [b'<', b'[', file @ ..] if file.ends_with(b".enc") => files.push(file),
                [b'<', file @ ..] if index % 2 == 0 && !file.is_empty() => files.push(file),
                _ => words.push(word),
            }
        }
    }
    files.sort_by_key(|&file| FileKind::of(&*String::from_utf8_lossy(file)));
    [words, files]
}
