//! Reading configuration files: encodings, lines and words.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8};

use super::error::{Error, Result};
use crate::os::{SYNTAX, Syntax, from_code_page};

/// What a byte-order mark at the start of a file means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Marks {
    /// It names the encoding.
    #[default]
    Honoured,
    /// It is part of the first line, as in kpathsea.
    Literal,
}

/// How the bytes of a configuration file become its text.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reading {
    pub marks: Marks,
    /// Whether, on Windows, a file without a mark is in the system's code page and not in UTF-8.
    pub is_in_code_page: bool,
}

impl Reading {
    /// The text, if that is not just the bytes.
    pub fn converted(self, bytes: &[u8]) -> Option<Vec<u8>> {
        if self.marks == Marks::Honoured
            && let text @ Some(_) = unmarked(bytes)
        {
            return text;
        }
        let kept = before_end_mark(bytes);
        let text = match self.is_in_code_page {
            true => from_code_page(kept),
            false => kept.into(),
        };
        (matches!(text, Cow::Owned(_)) || kept.len() < bytes.len()).then(|| text.into_owned())
    }
}

/// On Windows, C takes a control-Z for the end of a text file.
fn before_end_mark(bytes: &[u8]) -> &[u8] {
    let end = (SYNTAX == Syntax::Windows).then(|| memchr::memchr(0x1a, bytes));
    &bytes[..end.flatten().unwrap_or(bytes.len())]
}

/// What a C program reads from a file that it has opened as text.
pub fn as_c_text(bytes: &[u8]) -> Cow<'_, [u8]> {
    if SYNTAX == Syntax::Unix {
        return bytes.into();
    }
    let lines = before_end_mark(bytes).split_inclusive(|&byte| byte == b'\n');
    let parts = lines.flat_map(|line| match line.strip_suffix(b"\r\n") {
        Some(content) => [content, b"\n"],
        None => [line, b""],
    });
    Vec::from_iter(parts).concat().into()
}

/// The text of a file of at most `limit` bytes.
pub fn read(path: &Path, limit: usize, reading: Reading) -> Result<Vec<u8>> {
    let text = File::open(path).and_then(|file| read_to_limit(file, limit));
    let text = text.map_err(|error| Error::unreadable(path, &error))?;
    Ok(reading.converted(&text).unwrap_or(text))
}

/// All the bytes of a file, which may be a device or a pipe, unless there are more than `limit`.
pub fn read_to_limit(file: File, limit: usize) -> io::Result<Vec<u8>> {
    let size = file.metadata()?.len();
    let mut text = Vec::new();
    if size <= limit as u64 {
        text.try_reserve_exact(size as usize + 1)?;
        if file.take(limit as u64 + 1).read_to_end(&mut text)? <= limit {
            return Ok(text);
        }
    }
    Err(io::ErrorKind::FileTooLarge.into())
}

/// The text in UTF-8 and without its byte-order mark, if it has one.
pub fn unmarked(bytes: &[u8]) -> Option<Vec<u8>> {
    let (encoding, mark) = Encoding::for_bom(bytes)?;
    // File names need not be valid UTF-8, so those bytes stay as they are.
    Some(match encoding == UTF_8 {
        true => bytes[mark..].into(),
        false => encoding.decode(bytes).0.into_owned().into(),
    })
}

/// The lines of a text. They end with LF, CR or both, and NUL bytes count for nothing.
pub fn lines(mut text: &[u8]) -> impl Iterator<Item = Cow<'_, [u8]>> {
    let has_nul = memchr::memchr(0, text).is_some();
    std::iter::from_fn(move || {
        let end = memchr::memchr2(b'\n', b'\r', text).unwrap_or(text.len());
        let (line, rest) = text.split_at(end);
        text = match rest {
            [b'\r', b'\n', rest @ ..] | [_, rest @ ..] => rest,
            [] => rest,
        };
        let line = match has_nul {
            true => line.iter().copied().filter(|&byte| byte != 0).collect(),
            false => Cow::Borrowed(line),
        };
        (!line.is_empty() || !rest.is_empty()).then_some(line)
    })
}

/// C's `isspace`, which unlike Rust's takes in the vertical tab.
pub fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

/// Splits before the first byte for which `stops` holds.
pub fn split_before(text: &[u8], stops: impl Fn(u8) -> bool) -> (&[u8], &[u8]) {
    text.split_at(
        text.iter()
            .position(|&byte| stops(byte))
            .unwrap_or(text.len()),
    )
}

pub fn trim_start(text: &[u8]) -> &[u8] {
    split_before(text, |byte| !is_space(byte)).1
}

pub fn trim_end(text: &[u8]) -> &[u8] {
    &text[..text
        .iter()
        .rposition(|&byte| !is_space(byte))
        .map_or(0, |last| last + 1)]
}

/// The first word, and what follows the space after it.
pub fn split_word(text: &[u8]) -> (&[u8], &[u8]) {
    let (word, rest) = split_before(trim_start(text), is_space);
    (word, trim_start(rest))
}

/// Whether a variable's value turns a switch on.
pub fn is_true(value: &[u8]) -> bool {
    !matches!(value, [] | [b'f' | b'0', ..])
}

/// The number that a text begins with, as `atoi` stored in an `unsigned` gives it.
pub fn leading_number(text: &[u8]) -> u32 {
    let text = trim_start(text);
    let unsigned = text
        .strip_prefix(b"-")
        .or(text.strip_prefix(b"+"))
        .unwrap_or(text);
    let (digits, _) = split_before(unsigned, |byte| !byte.is_ascii_digit());
    let sign = if text.starts_with(b"-") { -1 } else { 1 };
    let append = |value: i64, digit: &u8| {
        value
            .saturating_mul(10)
            .saturating_add(sign * i64::from(digit - b'0'))
    };
    digits.iter().fold(0, append) as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_end_counts_once() {
        let found: Vec<_> = lines(b"a\r\nb\rc\0d\n\ne\n\0").collect();
        assert_eq!(found, [&b"a"[..], b"b", b"cd", b"", b"e"]);
    }

    #[test]
    fn marks_name_the_encoding() {
        for marked in [
            &b"\xEF\xBB\xBF\xC3\xA9\n"[..],
            b"\xFF\xFE\xE9\0\n\0",
            b"\xFE\xFF\0\xE9\0\n",
        ] {
            assert_eq!(unmarked(marked).unwrap(), "é\n".as_bytes());
        }
    }

    #[test]
    fn numbers_end_at_the_first_other_byte() {
        assert_eq!(leading_number(b" +600pk"), 600);
        assert_eq!(leading_number(b"-1"), u32::MAX);
        assert_eq!(leading_number(b"pk"), 0);
    }
}
