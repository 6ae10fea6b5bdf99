//! The limits on those kinds of file that cost far more to judge than to read.

use std::path::Path;

use crate::read::FileKind;

/// The most mebibytes of one file.
const OF_ONE_FILE: [(&str, u64); 2] = [("vf", 32), ("map", 64)];
const MAP_LINES: usize = 500_000;

/// The most mebibytes that an archive's files of one kind may have together.
const OF_AN_ARCHIVE: [(&str, u64); 5] = [
    ("fd", 16),
    ("map", 16),
    ("enc", 64),
    ("afm", 256),
    ("vf", 256),
];
const ARCHIVE_MAP_LINES: usize = 100_000;

/// Refuses a file that is past the limits of its kind.
pub fn admit(path: &Path, content: &[u8]) -> Result<(), String> {
    admit_size(path, content.len() as u64)?;
    match FileKind::of(path) == FileKind::Map && lines(content) > MAP_LINES {
        true => Err(format!(
            "Longer than the limit of {MAP_LINES} lines for a map file"
        )),
        false => Ok(()),
    }
}

pub(super) fn admit_size(path: &Path, size: u64) -> Result<(), String> {
    match OF_ONE_FILE.iter().find(|it| has_suffix(path, it.0)) {
        Some((suffix, limit)) if size > limit << 20 => Err(format!(
            "Larger than the limit of {limit} MiB for a .{suffix} file"
        )),
        _ => Ok(()),
    }
}

fn has_suffix(path: &Path, suffix: &str) -> bool {
    (path.extension()).is_some_and(|own| own.eq_ignore_ascii_case(suffix))
}

/// Lines may end with LF, CR or both.
fn lines(text: &[u8]) -> usize {
    let count = |end| memchr::memchr_iter(end, text).count();
    count(b'\n').max(count(b'\r'))
}

/// What the entries of an archive have added up to.
#[derive(Default)]
pub(super) struct Totals {
    bytes: [u64; OF_AN_ARCHIVE.len()],
    map_lines: usize,
}

impl Totals {
    pub fn add_size(&mut self, path: &Path, size: u64) -> Result<(), String> {
        let mut kinds = OF_AN_ARCHIVE.into_iter().zip(&mut self.bytes);
        let Some(((suffix, limit), total)) = kinds.find(|(it, _)| has_suffix(path, it.0)) else {
            return Ok(());
        };
        *total += size;
        match *total > limit << 20 {
            true => Err(format!(
                "Unpacked, the archive's .{suffix} files are past the limit of {limit} MiB"
            )),
            false => Ok(()),
        }
    }

    pub fn add_map(&mut self, text: &[u8]) -> Result<(), String> {
        self.map_lines += lines(text);
        match self.map_lines > ARCHIVE_MAP_LINES {
            true => Err(format!(
                "The archive's map files are past the limit of {ARCHIVE_MAP_LINES} lines"
            )),
            false => Ok(()),
        }
    }
}
