//! The PostScript of a Type 1 font. Drivers run or copy all of it, and not only the glyphs.

use memchr::memmem;

use super::abridge::READERS;
use super::eexec::Decrypter;
use super::type1::{EEXEC, joined_segments, without_hex};
use crate::read::map::postscript::{Token, Tokens};

/// The entries that only describe a release.
const NOTES: [&[u8]; 3] = [b"/version", b"/Notice", b"/Copyright"];
/// The encrypted part starts with so many random bytes.
const SALT: usize = 4;

/// Its lines without comments, notes, the bytes of the glyphs, and the order of their lists.
pub fn statements(file: &[u8]) -> Option<Vec<Vec<u8>>> {
    let text = match file {
        [128, ..] => joined_segments(file).ok()?,
        _ => file.into(),
    };
    let (clear, rest) = text.split_at(memmem::find(&text, EEXEC)? + EEXEC.len());
    let start = rest.iter().take_while(|it| b" \t\r\n".contains(it)).count();
    let private = Vec::from_iter(Decrypter::new(&without_hex(&rest[start..])));
    let private = private.get(SALT..memmem::rfind(&private, b"closefile")?)?;
    let text = [clear, b"\n", &without_glyphs(private)].concat();
    let lines = text.split(|byte| b"\r\n".contains(byte)).map(words);
    let mut lines = Vec::from_iter(lines.filter(|line| !line.is_empty()));
    let is_item = |line: &Vec<u8>| line.starts_with(b"dup ") || reader_at(line).is_some();
    (lines.chunk_by_mut(|a, b| is_item(a) && is_item(b))).for_each(<[_]>::sort);
    Some(lines)
}

fn reader_at(text: &[u8]) -> Option<usize> {
    text.array_windows().position(|it| READERS.contains(it))
}

/// Leaves out each `LENGTH` and `BYTES` of `LENGTH RD BYTES`.
fn without_glyphs(mut rest: &[u8]) -> Vec<u8> {
    let mut text = Vec::new();
    while let Some(at) = reader_at(rest) {
        let digits = rest[..at].iter().rev().take_while(|it| it.is_ascii_digit());
        let (start, end) = (at - digits.count(), at + READERS[0].len());
        let length = String::from_utf8_lossy(&rest[start..at]).parse();
        text.extend([&rest[..start], &rest[at..end]].concat());
        rest = (rest.get(end.saturating_add(length.unwrap_or(0))..)).unwrap_or_default();
    }
    [&text, rest].concat()
}

fn words(line: &[u8]) -> Vec<u8> {
    let line = line.trim_ascii_start();
    let mut line = line.to_vec();
    let [open, close] = [memchr::memchr(b'(', &line), memchr::memrchr(b')', &line)];
    if let (Some(open), Some(close)) = (open, close)
        && open < close
        && NOTES.iter().any(|key| line.starts_with(key))
    {
        // A parenthesis too many or too few would swallow the code after the string.
        let count = |wanted| {
            line[open..=close]
                .iter()
                .filter(|&&it| it == wanted)
                .count()
        };
        if count(b'(') == count(b')') && line[close - 1] != b'\\' {
            line.drain(open..=close);
        }
    }
    let (mut words, mut is_identifier) = (Vec::new(), false);
    for token in Tokens(&line) {
        match token {
            Token::Word(word) if is_identifier && word.iter().all(u8::is_ascii_digit) => {}
            Token::Word(word) => words.extend(word),
            Token::Name(name) => words.extend(b"/".iter().chain(name)),
            Token::Delimiter(byte) => words.push(byte),
        }
        words.push(b' ');
        is_identifier = token == Token::Name(b"UniqueID");
    }
    // PostScript takes some control characters for spaces, but the engines do not.
    let code = line.iter().take_while(|&&byte| byte != b'%');
    words.extend(code.filter(|&&byte| byte.is_ascii_control() && byte != b'\t'));
    words
}
