//! Which glyphs a Type 1 font has. Their outlines are not looked at.

use std::collections::HashSet;

use memchr::memmem;

use super::encoding::Encoding;
use crate::format::cursor::{Cursor, EndOfInput};

const SEGMENT_MARK: u8 = 128;
const CUT_OFF: &str = "it is cut off";

/// A PFB or PFA file.
pub struct Type1 {
    clear: Vec<u8>,
    /// The `eexec` part, decrypted.
    private: Vec<u8>,
}

impl Type1 {
    pub fn parse(file: &[u8]) -> Result<Self, &'static str> {
        let text = match file {
            [SEGMENT_MARK, ..] => joined_segments(file).map_err(|_| CUT_OFF)?,
            _ => file.to_vec(),
        };
        let cipher = after(&text, b"currentfile eexec").ok_or("it is no Type 1 font")?;
        let start = cipher
            .iter()
            .take_while(|byte| b" \t\r\n".contains(byte))
            .count();
        let font = Self {
            clear: text[..text.len() - cipher.len()].to_vec(),
            private: decrypted(&cipher[start..]),
        };
        after(&font.private, b"closefile").ok_or(CUT_OFF)?;
        Ok(font)
    }

    pub fn glyph_names(&self) -> HashSet<&[u8]> {
        let mut names = HashSet::new();
        let mut rest = after(&self.private, b"/CharStrings").unwrap_or_default();
        while let Some(slash) = memchr::memchr(b'/', rest) {
            rest = &rest[slash + 1..];
            let mut ahead = rest;
            let [name, length, operator] = [(); 3].map(|()| next_word(&mut ahead));
            if let (Some(length), b"RD" | b"-|") = (number(length), operator) {
                names.insert(name);
                rest = ahead.get(length.saturating_add(1)..).unwrap_or_default();
            }
        }
        names
    }

    /// The encoding that applies when the map line names none.
    pub fn encoding(&self) -> Encoding<'_> {
        let mut rest = after(&self.clear, b"/Encoding")
            .unwrap_or_default()
            .trim_ascii_start();
        if rest.starts_with(b"StandardEncoding") {
            return Encoding::standard();
        }
        if rest.starts_with(b"[") {
            return Encoding::parse(rest).unwrap_or(Encoding::EMPTY);
        }
        let mut encoding = Encoding::EMPTY;
        while let Some(next) = after(rest, b"dup") {
            rest = next;
            let code = number(next_word(&mut rest)).filter(|&code| code < 256);
            if let (Some(code), Some(named)) = (code, rest.trim_ascii_start().strip_prefix(b"/")) {
                rest = named;
                encoding.0[code] = next_word(&mut rest);
            }
        }
        encoding
    }
}

fn joined_segments(file: &[u8]) -> Result<Vec<u8>, EndOfInput> {
    let (mut cursor, mut text) = (Cursor::new(file), Vec::with_capacity(file.len()));
    while let Ok([SEGMENT_MARK, 1 | 2]) = cursor.array() {
        let length = u32::from_le_bytes(cursor.array()?);
        text.extend_from_slice(cursor.take(length as usize)?);
    }
    Ok(text)
}

fn decrypted(cipher: &[u8]) -> Vec<u8> {
    let mut bytes = cipher.to_vec();
    if cipher.iter().take(4).all(u8::is_ascii_hexdigit) {
        let digits: Vec<_> = cipher
            .iter()
            .filter_map(|&byte| char::from(byte).to_digit(16))
            .collect();
        bytes = digits
            .chunks_exact(2)
            .map(|pair| (pair[0] << 4 | pair[1]) as u8)
            .collect();
    }
    let mut key = 55665u16;
    for byte in &mut bytes {
        let next = key
            .wrapping_add((*byte).into())
            .wrapping_mul(52845)
            .wrapping_add(22719);
        *byte ^= (key >> 8) as u8;
        key = next;
    }
    bytes
}

fn after<'a>(text: &'a [u8], mark: &[u8]) -> Option<&'a [u8]> {
    Some(&text[memmem::find(text, mark)? + mark.len()..])
}

/// A word ends before white space or a slash.
fn next_word<'a>(text: &mut &'a [u8]) -> &'a [u8] {
    let rest = text.trim_ascii_start();
    let end = rest
        .iter()
        .position(|&byte| byte == b'/' || byte.is_ascii_whitespace());
    let word;
    (word, *text) = rest.split_at(end.unwrap_or(rest.len()));
    word
}

fn number(word: &[u8]) -> Option<usize> {
    let word = str::from_utf8(word).ok()?;
    match word.strip_prefix("8#") {
        Some(octal) => usize::from_str_radix(octal, 8).ok(),
        None => word.parse().ok(),
    }
}
