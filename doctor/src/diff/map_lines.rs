//! What map lines say, whatever their order, their spacing and the file that they stand in.

use super::change::{Changes, Kind};
use crate::read::map::Entry;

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

    /// Compares all the lines that each side has for a font.
    pub fn compare(font: &str, lines: [&[Self]; 2], changes: &mut Changes) {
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
        changes.texts(Kind::MapLine, font, texts);
    }
}
