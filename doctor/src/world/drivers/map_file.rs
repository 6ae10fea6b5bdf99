//! Finds a font's lines in a map file.

use std::ffi::OsStr;
use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use memchr::memmem;
use os::OsBytes;
use rustc_hash::FxBuildHasher;

use super::profile::Driver;
use crate::read::map::{Entry, Reader, Syntax, entry_name};

/// After this many scans, an index pays.
const SCANS: usize = 16;

/// What a map line does about an earlier one for the same font.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// It gives way. This is pdfTeX's `+`.
    Add,
    /// It takes its place. This is pdfTeX's `=`, and dvips's `+`.
    Replace,
    Remove,
    /// Without a sign: the engines and dvips then leave out their main map file.
    Only,
}

impl Mode {
    /// Takes the sign off the argument of `\pdfmapfile`, `\pdfmapline` or a special like them.
    pub fn split(item: &[u8]) -> (Self, &[u8]) {
        let (mode, rest) = match item.trim_ascii() {
            [b'+', rest @ ..] => (Self::Add, rest),
            [b'=', rest @ ..] => (Self::Replace, rest),
            [b'-', rest @ ..] => (Self::Remove, rest),
            rest => (Self::Only, rest),
        };
        (mode, rest.trim_ascii_start())
    }
}

/// Its clones share the text and the index, since three drivers read the same large file.
#[derive(Clone)]
pub struct MapFile {
    pub path: PathBuf,
    /// dvipdfmx reads a whole file in the syntax of the first line that shows one.
    syntax: Syntax,
    text: Arc<Vec<u8>>,
    known: Arc<Known>,
}

/// What has been worked out from a text.
#[derive(Default)]
struct Known {
    scans: AtomicUsize,
    /// The hash of each line's font with the line's start and number, in order.
    index: OnceLock<Vec<(u32, u32, u32)>>,
    subfont_lines: OnceLock<Vec<(usize, usize)>>,
    /// The start, number and fault of the first line that dvipdfmx cannot read.
    end: OnceLock<Option<(usize, usize, &'static str)>>,
}

#[derive(Clone, Copy)]
pub struct MapLine<'a> {
    pub file: &'a Path,
    pub number: usize,
    pub text: &'a [u8],
    /// The syntax of its file.
    pub(super) syntax: Syntax,
}

impl<'a> MapLine<'a> {
    /// A line by itself.
    pub fn new(file: &'a Path, number: usize, text: &'a [u8]) -> Self {
        Self {
            file,
            number,
            text,
            syntax: Syntax::of(text).unwrap_or_default(),
        }
    }

    pub fn entry(self, driver: Driver) -> Entry<'a> {
        Entry::read(self.text, driver.reader, self.syntax)
    }
}

impl MapFile {
    pub fn new(text: Vec<u8>, path: PathBuf) -> Self {
        Self {
            path,
            syntax: text
                .split(|&byte| byte == b'\n')
                .find_map(Syntax::of)
                .unwrap_or_default(),
            text: Arc::new(text),
            known: Arc::default(),
        }
    }

    /// Each line that is for a font, with that font's name.
    pub fn lines(&self) -> impl Iterator<Item = (&[u8], MapLine<'_>)> {
        let lines = self
            .starts()
            .map(|(start, number)| self.line_at(start, number));
        lines.filter_map(|line| Some((entry_name(line.text)?, line)))
    }

    /// The lines for `font`, in the file's order.
    pub fn lines_for(&self, font: &[u8]) -> Vec<MapLine<'_>> {
        let count = |scans| (scans < SCANS).then_some(scans + 1);
        let scans = &self.known.scans;
        let mut lines = match scans.try_update(Ordering::Relaxed, Ordering::Relaxed, count) {
            Ok(_) => Vec::from_iter(
                self.places_of(font)
                    .into_iter()
                    .map(|(start, number)| self.line_at(start, number)),
            ),
            Err(_) => self.look_up(font),
        };
        lines.retain(|line| entry_name(line.text) == Some(font));
        lines
    }

    /// The first line that dvipdfmx cannot read, and why. `pdf_load_fontmap_file` gives up the rest
    /// of the file there, though it says that it only ignores the line.
    pub fn end_for_dvipdfmx(&self) -> Option<(MapLine<'_>, &'static str)> {
        let fault = |(start, number)| {
            let line = self.bytes_at(start);
            let line = line.strip_suffix(b"\r").unwrap_or(line);
            let fault = Entry::read(line, Reader::Dvipdfmx, self.syntax).fault?;
            let is_read = Syntax::of(line).is_none_or(|syntax| syntax == self.syntax);
            is_read.then_some((start, number, fault))
        };
        let end = self.known.end.get_or_init(|| self.starts().find_map(fault));
        let (start, number, fault) = (*end)?;
        Some((self.line_at(start, number), fault))
    }

    /// The first line that ends an engine's run, and why.
    pub fn fatal_line(&self, driver: Driver) -> Option<(MapLine<'_>, &'static str)> {
        let longest = driver.longest_map_line?;
        let fault = |line: &[u8]| {
            // In the buffer, a run of blanks takes one byte.
            let is_blank = |pair: &&[u8]| pair.trim_ascii().is_empty();
            let repeats = || line.windows(2).filter(is_blank).count();
            if line.len() > longest && line.len() - repeats() > longest {
                return Some("it is longer than 1023 bytes");
            }
            let is_nameless = || matches!(line.trim_ascii_start(), [b'<' | b'"', ..]);
            // LuaTeX only warns of such a line if it has no font file, or another fault.
            let has_outline = || {
                let named = [b"font ", line].concat();
                let entry = Entry::read(&named, Reader::Luatex, self.syntax);
                entry.outline.is_some() && entry.fault.is_none()
            };
            (driver.dies_of_nameless_line && is_nameless() && has_outline())
                .then_some("it starts with no font's name")
        };
        let ends = memchr::memchr_iter(b'\n', &self.text).chain([self.text.len()]);
        let mut start = 0;
        ends.zip(1..).find_map(|(end, number)| {
            let start = std::mem::replace(&mut start, end + 1);
            fault(&self.text[start..end]).map(|why| (self.line_at(start, number), why))
        })
    }

    pub(super) fn end_lines_at_returns(&mut self) {
        let mut from = 0;
        while let Some(at) = memchr::memchr(b'\r', &self.text[from..]) {
            from += at + 1;
            if self.text.get(from) != Some(&b'\n') {
                Arc::make_mut(&mut self.text)[from - 1] = b'\n';
                self.known = Arc::default();
            }
        }
    }

    /// The line `family@DEFINITION@` whose subfont definition file has the rest of this name.
    pub(super) fn subfont_line_for(
        &self,
        font: &[u8],
        read: impl Fn(&OsStr) -> Option<Vec<u8>>,
    ) -> Option<MapLine<'_>> {
        let has_font = |line: &MapLine| {
            let mut parts = entry_name(line.text)?.split(|&byte| byte == b'@');
            let (start, definition, end) = (parts.next()?, parts.next()?, parts.next()?);
            let subfont = font.strip_prefix(start)?.strip_suffix(end)?;
            let text = read(OsStr::from_bytes(definition))?;
            Some(
                text.split(|&byte| byte == b'\n')
                    .any(|line| entry_name(line) == Some(subfont)),
            )
        };
        let lines = (self.known.subfont_lines).get_or_init(|| self.places_of(b"@"));
        let mut lines = lines
            .iter()
            .map(|&(start, number)| self.line_at(start, number));
        lines.find(|line| has_font(line) == Some(true))
    }

    /// The start and number of each line in which `word` occurs.
    fn places_of(&self, word: &[u8]) -> Vec<(usize, usize)> {
        let (mut places, mut seen, mut last) = (Vec::new(), 0, (0, 1));
        for at in memmem::find_iter(&self.text, word) {
            let between = &self.text[seen..at];
            if let Some(end) = memchr::memrchr(b'\n', between) {
                let lines = memchr::memchr_iter(b'\n', between).count();
                last = (seen + end + 1, last.1 + lines);
            }
            if places.last() != Some(&last) {
                places.push(last);
            }
            seen = at;
        }
        places
    }

    fn look_up(&self, font: &[u8]) -> Vec<MapLine<'_>> {
        let hash = |font: &[u8]| FxBuildHasher.hash_one(font) as u32;
        let index = self.known.index.get_or_init(|| {
            let key = |(start, number)| {
                let name = entry_name(self.line_at(start, number).text)?;
                Some((hash(name), start.try_into().ok()?, number.try_into().ok()?))
            };
            let mut index: Vec<_> = self.starts().filter_map(key).collect();
            index.sort_unstable();
            index
        });
        let hash = hash(font);
        let equal = index[index.partition_point(|key| key.0 < hash)..]
            .iter()
            .take_while(|key| key.0 == hash);
        equal
            .map(|&(_, start, number)| self.line_at(start as usize, number as usize))
            .collect()
    }

    fn starts(&self) -> impl Iterator<Item = (usize, usize)> {
        std::iter::once(0)
            .chain(memchr::memchr_iter(b'\n', &self.text).map(|end| end + 1))
            .zip(1..)
    }

    fn line_at(&self, start: usize, number: usize) -> MapLine<'_> {
        MapLine {
            file: &self.path,
            number,
            text: self.bytes_at(start).trim_ascii_end(),
            syntax: self.syntax,
        }
    }

    fn bytes_at(&self, start: usize) -> &[u8] {
        let rest = &self.text[start..];
        &rest[..memchr::memchr(b'\n', rest).unwrap_or(rest.len())]
    }
}
