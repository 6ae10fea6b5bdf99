//! Finds a font's lines in a map file.

use std::ffi::OsStr;
use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use kpse::{Format, Kpse};
use memchr::memmem;
use rustc_hash::FxBuildHasher;

use crate::format::map::entry_name;
use crate::os::OsBytes;
use crate::texmf::disk;

/// After this many scans, an index pays.
const SCANS: usize = 16;

pub struct MapFile {
    pub path: PathBuf,
    pub last_line_wins: bool,
    text: Vec<u8>,
    scans: AtomicUsize,
    /// The hash of each line's font with the line's start and number, in order.
    index: OnceLock<Vec<(u64, usize, usize)>>,
    subfont_lines: OnceLock<Vec<(usize, usize)>>,
}

#[derive(Clone, Copy)]
pub struct MapLine<'a> {
    pub file: &'a Path,
    pub number: usize,
    pub text: &'a [u8],
}

impl MapFile {
    pub fn read(path: PathBuf) -> Result<Self, String> {
        Ok(Self::new(disk::read(&path)?, path))
    }

    pub fn new(text: Vec<u8>, path: PathBuf) -> Self {
        Self {
            path,
            last_line_wins: false,
            text,
            scans: AtomicUsize::new(0),
            index: OnceLock::new(),
            subfont_lines: OnceLock::new(),
        }
    }

    /// Each line that is for a font, with that font's name.
    pub fn lines(&self) -> impl Iterator<Item = (&[u8], MapLine<'_>)> {
        let lines = self
            .starts()
            .map(|(start, number)| self.line_at(start, number));
        lines.filter_map(|line| Some((entry_name(line.text)?, line)))
    }

    /// The lines for `font`, strongest first.
    pub fn lines_for(&self, font: &[u8]) -> Vec<MapLine<'_>> {
        let mut lines = match self.scans.fetch_add(1, Ordering::Relaxed) {
            ..SCANS => self.scan(font),
            _ => self.look_up(font),
        };
        lines.retain(|line| entry_name(line.text) == Some(font));
        if self.last_line_wins {
            lines.reverse();
        }
        lines
    }

    /// The line `family@DEFINITION@` whose subfont definition file has the rest of this name.
    pub fn subfont_line_for(&self, font: &[u8], kpse: &Kpse) -> Option<MapLine<'_>> {
        let has_font = |line: &MapLine| {
            let mut parts = entry_name(line.text)?.split(|&byte| byte == b'@');
            let (start, definition, end) = (parts.next()?, parts.next()?, parts.next()?);
            let subfont = font.strip_prefix(start)?.strip_suffix(end)?;
            let file = kpse
                .find(OsStr::from_bytes(definition), Format::Sfd)
                .ok()??;
            let text = disk::read(&file).ok()?;
            Some(
                text.split(|&byte| byte == b'\n')
                    .any(|line| entry_name(line) == Some(subfont)),
            )
        };
        let lines = self.subfont_lines.get_or_init(|| self.places_of(b"@"));
        let mut lines = lines
            .iter()
            .map(|&(start, number)| self.line_at(start, number));
        lines.find(|line| has_font(line) == Some(true))
    }

    fn scan(&self, font: &[u8]) -> Vec<MapLine<'_>> {
        let places = self.places_of(font).into_iter();
        places
            .map(|(start, number)| self.line_at(start, number))
            .collect()
    }

    /// The start and number of each line in which `word` occurs.
    fn places_of(&self, word: &[u8]) -> Vec<(usize, usize)> {
        let (mut places, mut seen, mut last) = (Vec::new(), 0, (0, 1));
        for at in memmem::find_iter(&self.text, word) {
            let between = &self.text[seen..at];
            if let Some(end) = memchr::memrchr(b'\n', between) {
                last = (
                    seen + end + 1,
                    last.1 + memchr::memchr_iter(b'\n', between).count(),
                );
            }
            if places.last() != Some(&last) {
                places.push(last);
            }
            seen = at;
        }
        places
    }

    fn look_up(&self, font: &[u8]) -> Vec<MapLine<'_>> {
        let index = self.index.get_or_init(|| {
            let key = |(start, number)| {
                let name = entry_name(self.line_at(start, number).text)?;
                Some((FxBuildHasher.hash_one(name), start, number))
            };
            let mut index: Vec<_> = self.starts().filter_map(key).collect();
            index.sort_unstable();
            index
        });
        let hash = FxBuildHasher.hash_one(font);
        let equal = index[index.partition_point(|key| key.0 < hash)..]
            .iter()
            .take_while(|key| key.0 == hash);
        equal
            .map(|&(_, start, number)| self.line_at(start, number))
            .collect()
    }

    fn starts(&self) -> impl Iterator<Item = (usize, usize)> {
        std::iter::once(0)
            .chain(memchr::memchr_iter(b'\n', &self.text).map(|end| end + 1))
            .zip(1..)
    }

    fn line_at(&self, start: usize, number: usize) -> MapLine<'_> {
        let rest = &self.text[start..];
        let text = rest[..memchr::memchr(b'\n', rest).unwrap_or(rest.len())].trim_ascii_end();
        MapLine {
            file: &self.path,
            number,
            text,
        }
    }
}
