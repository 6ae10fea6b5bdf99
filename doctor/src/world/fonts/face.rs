//! One face of a font file, which is read as far as the questions call for.

use std::fs::File;
use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use crate::read::face::{self, Header, Layout, NameKind, Style};
use crate::world::disk::Disk;

/// A clone is cheap. Two are equal if they are copies of one font.
#[derive(Clone)]
pub struct Face(Arc<Facts>);

pub struct Facts {
    pub file: PathBuf,
    /// Its number in a collection, from 0.
    pub index: u32,
    pub keys: Keys,
    header: Header,
    style: OnceLock<Style>,
    layout: OnceLock<Layout>,
    disk: Disk,
}

/// Its chief names, each taken [`loosely`].
pub struct Keys {
    pub family: String,
    pub full: String,
    pub postscript: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Genre {
    Serif,
    Sans,
    Mono,
}

/// A name's letters and digits, in lower case.
pub fn loosely(name: &str) -> String {
    let letters = name.chars().filter(|it| it.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}

impl Genre {
    /// What a font's name tells, if anything.
    pub fn of_name(name: &str) -> Option<Self> {
        const MONO: &[&str] = &["mono", "code", "typewriter", "courier", "cursor", "consol"];
        const SANS: &[&str] = &["sans", "gothic", "grotes", "heros", "helvet", "arial"];
        let name = loosely(name);
        let genres = [
            (Self::Mono, MONO),
            (Self::Sans, SANS),
            (Self::Serif, &["serif", "roman"]),
        ];
        let is_told = |(_, words): &(_, &[&str])| words.iter().any(|it| name.contains(it));
        Some(genres.into_iter().find(is_told)?.0)
    }
}

impl Face {
    pub(super) fn all_in(file: &Path, disk: &Disk) -> Result<Arc<[Self]>, String> {
        // To open a named pipe would be to wait for ever.
        if !disk.is_file(file) {
            return Err("it is not a file".into());
        }
        let face = |(header, index): (Header, u32)| {
            let name = |kind| header.names.first(kind);
            let full = name(NameKind::MacintoshFull).or(name(NameKind::Full));
            Self(Arc::new(Facts {
                file: file.into(),
                index,
                keys: Keys {
                    family: loosely(header.names.family()),
                    full: loosely(full.unwrap_or_default()),
                    postscript: loosely(name(NameKind::PostScript).unwrap_or_default()),
                },
                header,
                style: OnceLock::new(),
                layout: OnceLock::new(),
                disk: disk.clone(),
            }))
        };
        let headers = face::headers(&mut disk.open(file)?)?;
        Ok(headers.into_iter().zip(0..).map(face).collect())
    }

    fn read<T: Default>(&self, read: impl FnOnce(&mut File) -> T) -> T {
        let file = self.disk.open(&self.file);
        file.map(|mut it| read(&mut it)).unwrap_or_default()
    }

    pub fn style(&self) -> &Style {
        (self.0.style).get_or_init(|| self.read(|file| self.header.style(file)))
    }

    pub fn layout(&self) -> &Layout {
        (self.0.layout).get_or_init(|| self.read(|file| self.header.layout(file)))
    }

    /// Those of `characters` that it has.
    pub fn having(&self, characters: &[char]) -> Vec<char> {
        self.read(|file| self.header.having(characters, file))
    }

    pub fn has_all(&self, characters: &[char]) -> bool {
        characters.is_empty() || self.having(characters).len() == characters.len()
    }

    pub fn is_cut_off(&self) -> bool {
        self.is_cut_off_at(self.read(|file| file.metadata().map_or(0, |it| it.len())))
    }

    pub fn genre(&self) -> Genre {
        Genre::of_name(self.names.family()).unwrap_or_else(|| match self.style() {
            style if style.is_monospaced => Genre::Mono,
            style if style.is_sans => Genre::Sans,
            _ => Genre::Serif,
        })
    }

    /// The file's name without its directory, if that is text.
    pub fn file_name(&self) -> &str {
        let name = self.file.file_name().and_then(|it| it.to_str());
        name.unwrap_or_default()
    }

    pub fn file_stem(&self) -> &str {
        let name = self.file_name();
        name.rsplit_once('.').map_or(name, |it| it.0)
    }

    pub fn full_name(&self) -> &str {
        self.names.first(NameKind::Full).unwrap_or(self.file_stem())
    }
}

impl PartialEq for Face {
    fn eq(&self, other: &Self) -> bool {
        self.keys.postscript == other.keys.postscript && self.keys.full == other.keys.full
    }
}

impl Deref for Face {
    type Target = Facts;

    fn deref(&self) -> &Facts {
        &self.0
    }
}

impl Deref for Facts {
    type Target = Header;

    fn deref(&self) -> &Header {
        &self.header
    }
}
