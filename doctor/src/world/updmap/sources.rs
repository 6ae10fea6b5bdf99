//! The map files that packages bring, read as `read_map_file` in updmap.pl reads them.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use kpse::Format;
use memchr::memmem;

use crate::world::disk::Disk;
use crate::world::memo::Memo;
use crate::world::searcher::Searcher;

/// A map file. To updmap a line is a font's name and some text, which it does not look into.
pub struct Source {
    pub path: PathBuf,
    text: Vec<u8>,
}

/// A line of a [`Source`].
#[derive(Clone, Copy)]
pub struct Definition<'a> {
    pub file: &'a Path,
    pub number: usize,
    pub font: &'a [u8],
    /// `None` if not even a space follows the name. updmap then writes no line.
    pub(super) rest: Option<&'a [u8]>,
}

impl Definition<'_> {
    pub fn text(&self) -> Vec<u8> {
        [self.font, self.rest.unwrap_or_default()].join(&b' ')
    }
}

impl Source {
    pub fn read(path: PathBuf, disk: &Disk) -> Option<Self> {
        let text = disk.read(&path).ok()?;
        Some(Self { path, text })
    }

    /// Every line with its number, comments too.
    pub fn lines(&self) -> impl Iterator<Item = (&[u8], usize)> {
        let ends = memchr::memchr_iter(b'\n', &self.text).chain([self.text.len()]);
        let lines = ends.scan(0, |start, end| {
            Some(&self.text[std::mem::replace(start, end + 1)..end])
        });
        lines.zip(1..)
    }

    pub fn definitions(&self) -> impl Iterator<Item = Definition<'_>> {
        self.lines().filter_map(|(line, number)| {
            let line = without_leading_space(line);
            let font = words(line)
                .next()
                .filter(|font| !b"#%".contains(&font[0]))?;
            let rest = Some(&line[font.len()..]).filter(|rest| !rest.is_empty());
            Some(Definition {
                file: &self.path,
                number,
                font,
                rest: rest.map(without_leading_space),
            })
        })
    }

    /// Whether `word` stands anywhere in the file, which is far quicker to tell than its lines.
    pub fn mentions(&self, word: &[u8]) -> bool {
        memmem::find(&self.text, word).is_some()
    }

    /// Of several lines for a font, updmap takes the last.
    pub fn definition_of(&self, font: &[u8]) -> Option<Definition<'_>> {
        let lines = self.mentions(font).then(|| self.definitions())?;
        lines.filter(|line| line.font == font).last()
    }
}

/// Finds map files as updmap does, and reads each once.
pub struct Sources {
    pub kpse: Arc<Searcher>,
    known: Memo<OsString, Option<Arc<Source>>>,
}

impl Sources {
    pub fn new(kpse: Arc<Searcher>) -> Self {
        Self {
            kpse,
            known: Memo::default(),
        }
    }

    pub fn named(&self, name: &OsStr) -> Option<Arc<Source>> {
        let read = || Source::read(self.kpse.first(name, Format::FontMap)?, &self.kpse.disk);
        self.known.get_or_make(name.into(), || read().map(Arc::new))
    }
}

/// Perl's `\s`, which takes in the vertical tab.
pub(super) fn is_space(byte: &u8) -> bool {
    byte.is_ascii_whitespace() || *byte == 0x0b
}

pub(super) fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(is_space).filter(|word| !word.is_empty())
}

fn without_leading_space(text: &[u8]) -> &[u8] {
    &text[text.iter().take_while(|byte| is_space(byte)).count()..]
}

pub(super) fn replaced_once(text: &[u8], old: impl AsRef<[u8]>, new: impl AsRef<[u8]>) -> Vec<u8> {
    match memmem::find(text, old.as_ref()) {
        Some(at) => [&text[..at], new.as_ref(), &text[at + old.as_ref().len()..]].concat(),
        None => text.into(),
    }
}
